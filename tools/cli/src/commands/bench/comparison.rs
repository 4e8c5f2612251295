//! The chart of the whole run: each method's mean time over all scenes.

use vk_core::DeviceKind;

use super::{
    Trial,
    tables::{milliseconds, over_scenes},
};
use crate::{
    gpu::DeviceSummary,
    report::{self, Bar, Chart, Segment},
};

/// `trials` is not empty.
pub fn chart(trials: &[Trial<'_>]) -> Chart {
    let bar = |(index, method): (usize, &render::Method)| {
        let (length, speed_up) = over_scenes(trials, 0, index);
        let tooltip = format!("{} ms", milliseconds(length));
        let figure = if index == 0 { tooltip.clone() } else { format!("{tooltip}, {speed_up}") };
        let segments = vec![Segment { name: "", tooltip, length, color: report::color(index) }];
        Bar { name: method.to_string(), figure, segments }
    };
    let bars: Vec<_> = trials[0].methods.iter().enumerate().map(bar).collect();
    let slowest = bars.iter().map(|bar| bar.segments[0].length).fold(0.0, f64::max);
    report::bars(&bars, slowest, &format!("ms a frame by the {} clock", trials[0].clock.name()))
}

/// What was timed, and on what.
pub fn caption(device: &DeviceSummary, trials: &[Trial<'_>]) -> [String; 2] {
    let scenes = match trials {
        [only] => only.name(),
        _ => format!("Geometric means of {} scenes", trials.len()),
    };
    let caveat = if device.kind == DeviceKind::Cpu { ": a software driver, not a GPU" } else { "" };
    let Trial { plan, methods, .. } = &trials[0];
    [format!("{scenes}; {plan}; speed-ups over {}", methods[0]), format!("{}{caveat}", device.name)]
}
