//! Lays the panels out over the picture.

use std::time::Instant;

use egui::{
    Align2, Area, Color32, Context, Frame, FullOutput, Grid, RawInput, RichText, Ui, Window, vec2,
};

use crate::{
    actions::{Action, HELP},
    controls::Controls,
    figures::{self, Figures},
    host::Host,
    panels,
};
use render::text::plain;

const MARGIN: f32 = 8.0;
const PANEL_WIDTH: f32 = 256.0;
const NEWS_SECONDS: u64 = 5;

pub(crate) fn set_style(egui: &Context) {
    egui.set_theme(egui::Theme::Dark);
    egui.style_mut(|style| {
        style.visuals.window_fill = Color32::from_rgba_unmultiplied(18, 20, 24, 232);
        style.visuals.window_shadow = egui::Shadow::NONE;
        style.visuals.widgets.noninteractive.fg_stroke.color = Color32::from_gray(200);
        style.interaction.selectable_labels = false;
        style.spacing.slider_width = 180.0;
        style.spacing.item_spacing = vec2(6.0, 3.0);
        style.text_styles.insert(egui::TextStyle::Heading, egui::FontId::proportional(14.0));
    });
}

/// Returns what to draw, and what the user has clicked.
pub(crate) fn run(
    egui: &Context,
    input: RawInput,
    controls: &mut Controls<'_>,
    (figures, host): (&Figures, &dyn Host),
    news: &(String, Instant),
) -> (FullOutput, Vec<Action>) {
    let mut actions = Vec::new();
    let output = egui.run(input, |egui| {
        if controls.shows_panels {
            let name = plain(controls.stage.name());
            panel(egui, "controls", &name, Align2::LEFT_TOP, |ui| {
                panels::controls(ui, controls, &mut actions)
            });
            panel(egui, "figures", "Figures", Align2::RIGHT_TOP, |ui| {
                ui.weak(host.device());
                ui.spacing_mut().interact_size.y = 15.0;
                figures::validation(ui, host.validation());
                figures.ui(ui, controls.stage.scene().instances().len());
            });
        }
        status(egui, controls, news);
        help(egui, &mut controls.shows_help);
    });
    (output, actions)
}

fn panel(egui: &Context, id: &str, title: &str, corner: Align2, content: impl FnOnce(&mut Ui)) {
    let room = egui.content_rect().size();
    let window =
        Window::new(title).id(egui::Id::new(id)).anchor(corner, -corner.to_sign() * MARGIN);
    // In a small window the panels start folded, or they would hide the picture.
    window.default_open(room.x >= 3.0 * PANEL_WIDTH).resizable(false).show(egui, |ui| {
        ui.set_width(PANEL_WIDTH);
        let height = (room.y - 2.0 * MARGIN - 44.0).max(0.0);
        egui::ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, content);
    });
}

/// The legend, the state and the news, along the bottom.
fn status(egui: &Context, controls: &Controls<'_>, news: &(String, Instant)) {
    let news = Some(news).filter(|news| news.1.elapsed().as_secs() < NEWS_SECONDS);
    let recorded = controls.recording.as_ref().map(|it| format!("recording {:.0} s", it.seconds()));
    let frozen = controls.frozen.map(|_| "culling camera frozen".to_owned());
    let lines = [
        (news.map(|news| plain(&news.0)), Color32::WHITE),
        (recorded, Color32::LIGHT_RED),
        (frozen.filter(|_| controls.shows_panels), Color32::YELLOW),
    ];
    let area = Area::new("status".into()).anchor(Align2::CENTER_BOTTOM, [0.0, -MARGIN]);
    area.interactable(false).show(egui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let plate = Frame::window(ui.style());
        for (text, color) in lines {
            if let Some(text) = text {
                plate.show(ui, |ui| ui.colored_label(color, text));
            }
        }
        if controls.shows_panels && controls.show != render::Show::Shaded {
            plate.show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.strong(controls.show.summary());
                    panels::legend(ui, controls.show);
                })
            });
        }
    });
}

fn help(egui: &Context, is_open: &mut bool) {
    let window = Window::new("Keys").anchor(Align2::CENTER_CENTER, [0.0; 2]).open(is_open);
    window.order(egui::Order::Foreground).collapsible(false).resizable(false).show(egui, |ui| {
        Grid::new("keys").striped(true).spacing([16.0, 2.0]).show(ui, |ui| {
            for &(keys, meaning) in HELP {
                ui.label(RichText::new(keys).monospace().strong());
                ui.label(meaning);
                ui.end_row();
            }
        });
    });
}
