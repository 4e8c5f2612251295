//! The traversals, driven without Vulkan.

mod chc;
mod exactness;
mod nohc;
mod stage;

use cull::Object;
use stage::{WIDTH, card};

use crate::Calibration;

/// A query costs as much as two cards, and its result takes as long as four queries.
const TIMES: Calibration = Calibration {
    draw_setup: 100.0,
    triangle: 1.0,
    fragment: 1.0,
    query_setup: 2000.0,
    query_fragment: 1.0,
    query_latency: 8000.0,
    query_overhead: 1900.0,
};

/// Cards side by side that fill the screen.
fn fence(depth: f32) -> impl Iterator<Item = Option<Object>> {
    (0..WIDTH).map(move |column| card(column as f32, 1.0, depth))
}

/// A wall in slot 0, and four fences behind it.
fn walled_yard() -> impl Iterator<Item = Option<Object>> {
    let fences = [100.0, 101.0, 102.0, 103.0].into_iter().flat_map(fence);
    [card(0.0, WIDTH as f32, 1.0)].into_iter().chain(fences)
}
