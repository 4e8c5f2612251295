//! The sections of the panel of controls.

use egui::{CollapsingHeader, Color32, Sense, Slider, Ui};
use render::Show;

use crate::{actions::Action, controls::Controls};
use render::text::plain;

type Section = fn(&mut Ui, &mut Controls<'_>, &mut Vec<Action>);

pub(crate) fn controls(ui: &mut Ui, controls: &mut Controls<'_>, actions: &mut Vec<Action>) {
    let sections: [(&str, Section); 5] = [
        ("View", view),
        ("Method", method),
        ("Camera", camera),
        ("Path", path),
        ("Output", output),
    ];
    for (title, section) in sections {
        CollapsingHeader::new(egui::RichText::new(title).strong())
            .default_open(true)
            .show_unindented(ui, |ui| section(ui, controls, actions));
    }
}

/// A button that is lit while `is_on`.
fn toggle(ui: &mut Ui, is_on: bool, text: &str, hint: &str) -> bool {
    ui.add(egui::Button::new(text).selected(is_on)).on_hover_text(hint).clicked()
}

fn view(ui: &mut Ui, controls: &mut Controls<'_>, actions: &mut Vec<Action>) {
    ui.horizontal_wrapped(|ui| {
        let method = controls.method.current().info();
        for (key, &show) in (1..).zip(Show::ALL).filter(|it| method.offers(*it.1)) {
            let button = ui.selectable_label(show == controls.show, show.name());
            let button = button.on_hover_text(format!("{} ({key})", show.summary()));
            actions.extend(button.clicked().then_some(Action::Show(show)));
        }
    });
}

pub(crate) fn legend(ui: &mut Ui, show: Show) {
    for &(meaning, [r, g, b]) in show.legend() {
        let (patch, _) = ui.allocate_exact_size(egui::Vec2::splat(11.0), Sense::hover());
        ui.painter().rect_filled(patch, 2.0, Color32::from_rgb(r, g, b));
        ui.label(meaning);
    }
}

fn method(ui: &mut Ui, controls: &mut Controls<'_>, actions: &mut Vec<Action>) {
    actions.extend(controls.method.ui(ui).map(Action::UseMethod));
}

fn camera(ui: &mut Ui, controls: &mut Controls<'_>, actions: &mut Vec<Action>) {
    let (free, is_frozen) = (&mut controls.free, controls.frozen.is_some());
    ui.horizontal(|ui| {
        ui.selectable_value(&mut free.orbits, false, "fly").on_hover_text("O");
        ui.selectable_value(&mut free.orbits, true, "orbit").on_hover_text("O");
        actions.extend(toggle(ui, false, "see all", "Z").then_some(Action::SeeAll));
        let hint = "fly around what the culling camera keeps (F)";
        actions.extend(toggle(ui, is_frozen, "freeze culling", hint).then_some(Action::Freeze));
    });
    let [x, y, z] = free.camera.eye.to_array();
    // Enough digits to see a second of flight.
    let digits = (2.0 - free.speed.log10()).clamp(0.0, 9.0) as usize;
    ui.weak(format!("at {x:.digits$}, {y:.digits$}, {z:.digits$}; speed {:.digits$}", free.speed));
}

fn path(ui: &mut Ui, controls: &mut Controls<'_>, actions: &mut Vec<Action>) {
    let playback = &controls.playback;
    ui.horizontal_wrapped(|ui| {
        for (index, name) in playback.names().enumerate() {
            let button = ui.selectable_label(index == playback.chosen().0, plain(name));
            actions.extend(button.clicked().then_some(Action::UsePath(index)));
        }
    });
    let (mut passed, length) = playback.progress();
    if length > 0.0 {
        // A slider that clamps also rounds, and would report that as a change.
        let slider = Slider::new(&mut passed, 0.0..=length).clamping(egui::SliderClamping::Edits);
        if ui.add(slider.suffix(" s").fixed_decimals(2)).changed() {
            actions.push(Action::Seek(passed / length));
        }
    }
    ui.horizontal(|ui| {
        for (is_on, text, hint, action) in [
            (false, "back", "Left", Action::Step(-1.0)),
            (playback.is_playing, "play", "Space", Action::Play),
            (false, "step", "Right", Action::Step(1.0)),
            (
                controls.recording.is_some(),
                "record",
                "save your flight for --path (R)",
                Action::Record,
            ),
        ] {
            actions.extend(toggle(ui, is_on, text, hint).then_some(action));
        }
    });
}

fn output(ui: &mut Ui, controls: &mut Controls<'_>, actions: &mut Vec<Action>) {
    ui.horizontal(|ui| {
        ui.label("resolution");
        for percent in [25, 50, 75, 100] {
            ui.selectable_value(&mut controls.resolution, percent, format!("{percent}%"));
        }
    });
    ui.horizontal(|ui| {
        for (is_on, text, hint, action) in [
            (controls.vsync, "vsync", "V", Action::Vsync),
            (false, "screenshot", "F2", Action::Screenshot),
            (false, "RenderDoc", "capture a frame (F12)", Action::Capture),
            (controls.shows_help, "keys", "H", Action::Help),
        ] {
            actions.extend(toggle(ui, is_on, text, hint).then_some(action));
        }
    });
}
