//! Air, water, heat and light. What runs through a room runs along x, centred on it.

use glam::Vec3;

use super::{HALF, METAL};
use crate::generate::{
    round::aimed,
    shape::{Shape, about, at, spaced},
};

const ZINC: u32 = 0xb4bcc4;
const ENAMEL: u32 = 0xf2f2ee;

/// A round duct with a flange and a hanger at each joint.
pub(super) fn duct(shape: &mut Shape) {
    let mut profile = vec![[0.18, -HALF]];
    for x in spaced(4, about(0.0, HALF)) {
        profile.extend([[0.18, x - 0.03], [0.2, x - 0.03], [0.2, x + 0.03], [0.18, x + 0.03]]);
        shape.paint(METAL).strut([x, 0.18, 0.0], [x, 0.3, 0.0], 0.01);
    }
    profile.extend([[0.18, HALF], [0.0, HALF]]);
    profile.insert(0, [0.0, -HALF]);
    shape.with(aimed(Vec3::ZERO, Vec3::X), |shape| shape.paint(ZINC).lathe(&profile, 20));
}

/// A bend from a duct down to a diffuser.
pub(super) fn outlet(shape: &mut Shape) {
    let bend = (0..=6_u8).map(|step| {
        let (along, up) = (f32::from(step) * 15.0).to_radians().sin_cos();
        Vec3::new(0.0, 0.2 * up - 0.2, 0.6 + 0.2 * along)
    });
    shape.paint(ZINC).pipe(&[Vec3::ZERO].into_iter().chain(bend).collect::<Vec<_>>(), 0.08, 14);
    shape.with(at(0.0, -0.3, 0.8), |shape| {
        shape.paint(ENAMEL).lathe(&[[0.0, 0.0], [0.26, 0.0], [0.26, 0.02], [0.08, 0.12]], 20);
        for radius in [0.08, 0.14, 0.2] {
            let vane = [[radius - 0.02, 0.0], [radius, -0.02], [radius + 0.01, 0.0]];
            shape.paint(ZINC).lathe(&vane, 20);
        }
    });
}

pub(super) fn sprinklers(shape: &mut Shape) {
    shape.paint(0xc03830).rod([-HALF, 0.0, 0.0], [HALF, 0.0, 0.0], 0.025, 12);
    for x in spaced(3, about(0.0, HALF)) {
        shape.paint(0xc03830).rod([x - 0.05, 0.0, 0.0], [x + 0.05, 0.0, 0.0], 0.034, 12);
        let head = [[0.0, -0.16], [0.03, -0.16], [0.006, -0.14], [0.014, -0.1], [0.014, 0.0]];
        shape.with(at(x, 0.0, 0.0), |shape| shape.paint(0xc8a850).lathe(&head, 10));
    }
}

/// A ladder of cables.
pub(super) fn tray(shape: &mut Shape) {
    for z in [-0.2, 0.2] {
        shape.paint(ZINC).block(about(0.0, HALF), [0.0, 0.06], about(z, 0.005));
    }
    for x in spaced(20, about(0.0, HALF)) {
        shape.block(about(x, 0.015), [0.0, 0.01], about(0.0, 0.2));
    }
    for z in spaced(6, about(0.0, 0.18)) {
        shape.paint(0x3860a0).rod([-HALF, 0.025, z], [HALF, 0.025, z], 0.014, 8);
    }
}

pub(super) fn radiator(shape: &mut Shape) {
    for x in spaced(18, about(0.0, 0.6)) {
        shape.paint(ENAMEL).rod([x, 0.0, 0.0], [x, 0.6, 0.0], 0.024, 8);
    }
    for y in [0.04, 0.56] {
        shape.rod([-0.68, y, 0.0], [0.62, y, 0.0], 0.018, 8);
    }
}

/// A louvred light on two wires.
pub(super) fn light(shape: &mut Shape) {
    shape.paint(0xfffbe4).block(about(0.0, 0.6), [0.02, 0.07], about(0.0, 0.1));
    for x in spaced(12, about(0.0, 0.6)) {
        shape.paint(ENAMEL).block(about(x, 0.004), [0.0, 0.02], about(0.0, 0.09));
    }
    for x in [-0.5, 0.5] {
        shape.paint(METAL).strut([x, 0.07, 0.0], [x, 0.55, 0.0], 0.004);
    }
}
