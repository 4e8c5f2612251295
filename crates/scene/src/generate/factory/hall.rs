//! The building round a bay, centred on it.

use super::BAY;
use crate::generate::shape::{Shape, about, at, quarter_turns, spaced};

const HALF: f32 = BAY / 2.0;
const HEIGHT: f32 = 8.0;
pub(super) const STEEL: u32 = 0x5c7288;
pub(super) const WARNING: u32 = 0xeec22e;

/// Concrete slabs with a painted aisle along x, and one along z if `crossed`.
pub(super) fn floor(shape: &mut Shape, crossed: bool) {
    let across = about(0.0, HALF);
    shape.paint(0x6c6c6a).patch(across, 0.0, across);
    for (column, x) in spaced(8, across).enumerate() {
        for (row, z) in spaced(8, across).enumerate() {
            shape.paint([0xa4a49e, 0x9c9c98, 0xaaa9a2][(row * 2 + column) % 3]);
            shape.patch(about(x, 0.735), 0.005, about(z, 0.735));
        }
    }
    for aisle in 0..=usize::from(crossed) {
        shape.with(quarter_turns(aisle), |shape| {
            shape.paint(0x5f8c78).patch(across, 0.02 + 0.005 * aisle as f32, [-1.2, 1.2]);
            for z in [-1.3, 1.3] {
                shape.paint(WARNING).patch(across, 0.01 + 0.005 * aisle as f32, about(z, 0.08));
            }
        });
    }
}

/// The wall on a bay's -z side: brick below, sheet metal and windows above.
pub(super) fn wall(shape: &mut Shape, door: bool) {
    let (across, thickness) = (about(0.0, HALF), [-HALF, 0.2 - HALF]);
    let solid: &[[f32; 2]] = if door { &[[-HALF, -1.6], [1.6, HALF]] } else { &[across] };
    for &span in solid {
        shape.paint(0xa8644c).block(span, [0.0, 3.6], thickness);
    }
    shape.paint(0xd4d6d2).block(across, [3.6, HEIGHT], thickness);
    for x in [-5.7, -1.8, 1.8, 5.7] {
        shape.paint(if door && x * x < 4.0 { WARNING } else { STEEL });
        shape.block(about(x, 0.22), [0.0, HEIGHT - 0.1], [0.2 - HALF, 0.4 - HALF]);
    }
    for (turns, z) in [(0, 0.22 - HALF), (2, HALF + 0.02)] {
        shape.with(quarter_turns(turns), |shape| {
            for x in spaced(9, about(0.0, 5.5)) {
                for y in [5.4, 6.6] {
                    shape.paint(0x9cc4e0).pane(about(x, 0.5), about(y, 0.55), z);
                }
            }
        });
    }
    shape.shade_below(5.0);
}

/// One tooth of a saw-tooth roof on a truss. Its north light is open to the sky.
pub(super) fn roof(shape: &mut Shape) {
    shape.with(at(0.0, HEIGHT, 0.0), |shape| {
        let sheet = [[-HALF, 0.0], [3.0, 2.4], [3.0, 2.55], [-HALF, 0.15]];
        shape.paint(0xdfe2e2).prism(&sheet, about(0.0, HALF));
        shape.paint(STEEL).block([-HALF, 0.2 - HALF], [-0.35, 0.0], about(0.0, HALF));
        for z in [-3.0, 3.0] {
            shape.block(about(0.0, HALF), [-0.2, 0.0], about(z, 0.08));
            shape.strut([3.0, 2.4, z], [HALF, -0.1, z], 0.09);
            for x in [-3.0, 0.0, 3.0] {
                let top = [x, (x + HALF) * 2.4 / 9.0, z];
                shape.strut([x, -0.1, z], top, 0.06);
                shape.strut([x - 3.0, -0.1, z], top, 0.06);
            }
        }
        for x in [-3.0, 3.0] {
            shape.with(at(x - 1.0, -0.7, x), |shape| {
                shape.paint(0x3c4a44).lathe(&[[0.5, 0.0], [0.15, 0.3], [0.04, 0.55]], 8);
                shape.paint(0xfff8d8).lathe(&[[0.0, -0.15], [0.5, 0.0]], 8);
            });
        }
    });
}

/// A steel column with knee braces, on a striped foot.
pub(super) fn column(shape: &mut Shape) {
    shape.paint(STEEL).block([-0.04, 0.04], [0.0, HEIGHT], [-0.2, 0.2]);
    shape.around(2, |shape, _| shape.block([-0.2, 0.2], [0.0, HEIGHT], [0.2, 0.25]));
    shape.around(2, |shape, _| shape.strut([0.0, 6.4, 0.2], [0.0, HEIGHT - 0.2, 1.6], 0.08));
    for (band, y) in spaced(5, [0.0, 1.5]).enumerate() {
        shape.paint([WARNING, 0x28282a][band % 2]).taper([0.3; 2], [0.3; 2], about(y, 0.15));
    }
}
