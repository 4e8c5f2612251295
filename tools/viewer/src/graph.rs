//! The graph of frame times.

use std::collections::VecDeque;

use egui::{Align2, Color32, FontId, Sense, Shape, Stroke, Ui, pos2, vec2};

pub(crate) const FRAMES: usize = 120;
pub(crate) const COLORS: [Color32; 2] =
    [Color32::from_rgb(255, 176, 72), Color32::from_rgb(110, 180, 255)];

/// A line for each of the two times, with the newest frame on the right.
pub(crate) fn draw(ui: &mut Ui, times: &VecDeque<[f32; 2]>) {
    let (area, painter) = ui.allocate_painter(vec2(ui.available_width(), 64.0), Sense::hover());
    let (area, top) = (area.rect, round_up(times.iter().flatten().copied().fold(0.1, f32::max)));
    painter.rect_filled(area, 2.0, Color32::from_black_alpha(140));
    painter.hline(area.x_range(), area.center().y, Stroke::new(1.0_f32, Color32::from_gray(50)));
    for (line, color) in COLORS.into_iter().enumerate() {
        let point = |(age, frame): (usize, &[f32; 2])| {
            let x = area.right() - area.width() * age as f32 / (FRAMES - 1) as f32;
            pos2(x, area.bottom() - area.height() * frame[line] / top)
        };
        painter.add(Shape::line(
            times.iter().rev().enumerate().map(point).collect(),
            Stroke::new(1.2_f32, color),
        ));
    }
    let (corner, font) = (area.left_top() + vec2(3.0, 1.0), FontId::monospace(10.0));
    painter.text(corner, Align2::LEFT_TOP, format!("{top} ms"), font, Color32::GRAY);
}

/// The next of 1, 2, 5, 10, 20, ...
fn round_up(value: f32) -> f32 {
    let decade = 10_f32.powi(value.log10().floor() as i32);
    [1.0, 2.0, 5.0]
        .map(|it| it * decade)
        .into_iter()
        .find(|&it| it >= value)
        .unwrap_or(10.0 * decade)
}
