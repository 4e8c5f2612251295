//! The figures of the last frames.

use std::collections::VecDeque;

use egui::{Align, Color32, Layout, Rect, RichText, ScrollArea, Ui};
use render::{FrameRecord, Measured};
use vk_core::Messages;

use crate::graph;
use render::text::{count, mebibytes};

/// Times are means over this long, so that they can be read.
const MEAN_MILLISECONDS: f64 = 500.0;
const BAR: Color32 = Color32::from_rgb(38, 70, 112);

#[derive(Default)]
pub(crate) struct Figures {
    /// For each frame, the milliseconds since the one before and those on the device.
    times: VecDeque<[f32; 2]>,
    gathering: (Measured, f64),
    /// The last full period's frames, and its milliseconds.
    shown: (Measured, f64),
    pub(crate) last: FrameRecord,
    last_interval_ms: f64,
}

impl Figures {
    /// Takes the length of the last frame, and the record of the one before it.
    pub(crate) fn add(&mut self, last_interval_ms: f64, frame: Option<FrameRecord>) {
        let interval_ms = std::mem::replace(&mut self.last_interval_ms, last_interval_ms);
        // A frame before a rest has no length.
        let Some(frame) = frame.filter(|_| interval_ms > 0.0) else { return };
        if self.times.len() == graph::FRAMES {
            self.times.pop_front();
        }
        self.times.push_back([interval_ms as f32, frame.milliseconds as f32]);
        self.last = frame.clone();
        self.gathering.0.frames.push(frame);
        self.gathering.1 += interval_ms;
        if self.gathering.1 >= MEAN_MILLISECONDS || self.shown.0.frames.is_empty() {
            self.shown = std::mem::take(&mut self.gathering);
        }
    }

    /// Keeps the graph, so that two methods can be seen side by side in it.
    pub(crate) fn forget_means(&mut self) {
        *self = Self { times: std::mem::take(&mut self.times), ..Self::default() };
    }

    pub(crate) fn ui(&self, ui: &mut Ui, objects: usize) {
        let (period, stats) = (&self.shown.0, &self.last.stats);
        let frame_ms = self.shown.1 / period.frames.len().max(1) as f64;
        let device_ms = period.milliseconds().mean;
        let rate = if frame_ms > 0.0 { 1e3 / frame_ms } else { 0.0 };
        row(
            ui,
            RichText::new("frame").color(graph::COLORS[0]),
            format!("{rate:.0}/s  {frame_ms:.2} ms"),
        );
        row(ui, RichText::new("device").color(graph::COLORS[1]), format!("{device_ms:.2} ms"));
        graph::draw(ui, &self.times);
        for (stage, milliseconds) in period.stages() {
            let share = (milliseconds / device_ms.max(f64::MIN_POSITIVE)) as f32;
            let size = egui::vec2(ui.available_width() * share, ui.spacing().interact_size.y);
            ui.painter().rect_filled(Rect::from_min_size(ui.cursor().min, size), 2.0, BAR);
            row(ui, stage, format!("{milliseconds:.2} ms"));
        }
        ui.separator();
        let [drawn, all] = [stats.drawn_objects, objects as u64].map(|it| count(it as f64));
        row(ui, "objects drawn", format!("{drawn} of {all}"));
        row(ui, "triangles drawn", count(stats.drawn_triangles as f64));
        for &(name, value) in &stats.counters {
            row(ui, name.replace('_', " "), count(value as f64));
        }
        row(ui, "culler memory", format!("{} MiB", mebibytes(stats.bytes)));
    }
}

/// `None` without the validation layers.
pub(crate) fn validation(ui: &mut Ui, messages: Option<&Messages>) {
    let Some(messages) = messages else { return row(ui, "validation", "off".into()) };
    row(ui, "validation messages", count(messages.count() as f64));
    ScrollArea::vertical().id_salt("messages").max_height(160.0).show(ui, |ui| {
        for message in messages.first() {
            ui.colored_label(ui.visuals().error_fg_color, message);
        }
    });
}

fn row(ui: &mut Ui, name: impl Into<egui::WidgetText>, value: String) {
    ui.horizontal(|ui| {
        ui.label(name);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.monospace(value));
    });
}
