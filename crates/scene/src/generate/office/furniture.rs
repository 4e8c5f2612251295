//! Furniture, as finely modelled as makers' catalogues have it. Its user is towards +z.

use glam::{Affine3A, vec3};

use super::METAL;
use crate::{
    generate::shape::{Shape, about, at, blend, spaced},
    random::Random,
};

pub(super) const DESK_HEIGHT: f32 = 0.74;
const CHROME: u32 = 0xc4c8cc;
const PLASTIC: u32 = 0x2c2e32;
const WOODS: [u32; 3] = [0xd8bc90, 0xf0eee8, 0xb89468];
const COLORS: [u32; 6] = [0x2f5fa8, 0xc2462f, 0x3c7d5a, 0xe0a830, 0x50555c, 0x7c4c8c];

pub(super) fn desk(shape: &mut Shape, random: &mut Random) {
    let top = [DESK_HEIGHT - 0.03, DESK_HEIGHT];
    shape.paint(random.pick(&WOODS)).block(about(0.0, 0.82), top, [0.02, 0.8]);
    shape.block([0.32, 0.72], [0.06, 0.62], [0.15, 0.74]);
    for y in spaced(3, [0.06, 0.62]) {
        shape.paint(0xe4e2dc).block([0.33, 0.71], about(y, 0.085), [0.74, 0.755]);
        shape.paint(CHROME).rod([0.44, y, 0.77], [0.6, y, 0.77], 0.008, 8);
    }
    for x in [-0.77, 0.77] {
        for z in [0.08, 0.74] {
            shape.paint(METAL).rod([x, 0.0, z], [x, top[0], z], 0.025, 12);
        }
    }
    shape.paint(random.pick(&COLORS)).block(about(0.0, 0.8), [0.6, 1.05], [0.0, 0.02]);
}

/// A swivel chair on five castors.
pub(super) fn chair(shape: &mut Shape, random: &mut Random) {
    shape.around(5, |shape, _| {
        shape.paint(CHROME).rod([0.0, 0.13, 0.0], [0.0, 0.07, 0.3], 0.018, 8);
        shape.paint(PLASTIC).rod([-0.025, 0.03, 0.3], [0.025, 0.03, 0.3], 0.03, 10);
    });
    shape.paint(CHROME).rod([0.0, 0.1, 0.0], [0.0, 0.44, 0.0], 0.028, 12);
    shape.paint(PLASTIC).block(about(0.0, 0.03), [0.42, 0.8], [0.26, 0.28]);
    for x in [-0.27, 0.27] {
        let arm = [[0.7 * x, 0.46, 0.1], [x, 0.52, 0.1], [x, 0.66, 0.08], [x, 0.68, -0.16]];
        shape.pipe(&arm.map(Into::into), 0.018, 8);
    }
    shape.paint(random.pick(&COLORS)).ball([0.0, 0.47, 0.0], [0.26, 0.055, 0.26], 18);
    shape.ball([0.0, 0.84, 0.23], [0.23, random.between(0.24, 0.32), 0.045], 18);
}

/// A screen, a keyboard with all its keys, a mouse and a mug.
pub(super) fn computer(shape: &mut Shape, random: &mut Random) {
    let screen = at(random.between(-0.2, 0.2), 0.0, 0.22);
    shape.with(screen * Affine3A::from_rotation_y(random.between(-0.25, 0.25)), |shape| {
        let foot = [[0.11, 0.0], [0.1, 0.012], [0.02, 0.02], [0.02, 0.25], [0.0, 0.25]];
        shape.paint(PLASTIC).lathe(&foot, 14);
        shape.block(about(0.0, 0.29), [0.13, 0.48], [0.02, 0.045]);
        shape.paint(blend(0x88b8e0, 0x1c2838, random.between(0.0, 1.0)));
        shape.pane(about(0.0, 0.275), [0.15, 0.465], 0.048);
    });
    shape.paint(PLASTIC).block([-0.25, 0.19], [0.0, 0.012], [0.5, 0.64]);
    for x in spaced(13, [-0.24, 0.18]) {
        for z in spaced(4, [0.51, 0.63]) {
            shape.paint(0x70747c).block(about(x, 0.013), [0.012, 0.02], about(z, 0.012));
        }
    }
    shape.ball([0.32, 0.012, 0.58], [0.03, 0.02, 0.05], 10);
    shape.with(at(random.between(-0.7, -0.45), 0.0, random.between(0.3, 0.6)), |shape| {
        let mug = [[0.035, 0.0], [0.04, 0.1], [0.034, 0.1], [0.03, 0.02], [0.0, 0.02]];
        shape.paint(random.pick(&COLORS)).lathe(&mug, 12);
    });
}

/// Shelves of binders, with their back at z = 0.
pub(super) fn shelves(shape: &mut Shape, random: &mut Random) {
    let (wood, depth) = (random.pick(&WOODS), [0.0, 0.36]);
    for x in [-0.59, 0.59] {
        shape.paint(wood).block(about(x, 0.01), [0.0, 1.94], depth);
    }
    for level in 0..6_u8 {
        let y = 0.04 + 0.38 * f32::from(level);
        shape.paint(wood).block(about(0.0, 0.58), [y - 0.02, y], depth);
        for x in spaced(14, about(0.0, 0.57)).take(if level < 5 { 6 + random.below(9) } else { 0 })
        {
            let height = [y, y + random.between(0.24, 0.33)];
            shape.paint(random.pick(&COLORS)).block(about(x, 0.036), height, [0.04, 0.32]);
        }
    }
}

pub(super) fn plant(shape: &mut Shape, random: &mut Random) {
    shape.paint(0xdcd8d0).lathe(&[[0.15, 0.0], [0.21, 0.42], [0.18, 0.42], [0.0, 0.38]], 16);
    shape.around(9, |shape, _| {
        let tip = vec3(0.0, random.between(0.75, 1.5), random.between(0.08, 0.3));
        shape.paint(0x5c6c38).strut([0.0, 0.38, 0.02], tip, 0.008);
        shape.paint(blend(0x3c7c3c, 0x7cac4c, random.between(0.0, 1.0)));
        shape.clump(tip, random.between(0.1, 0.17), 7, random);
    });
}

pub(super) fn bin(shape: &mut Shape) {
    shape
        .paint(METAL)
        .lathe(&[[0.12, 0.0], [0.16, 0.35], [0.15, 0.35], [0.11, 0.02], [0.0, 0.02]], 20);
}

/// A meeting table along x.
pub(super) fn table(shape: &mut Shape) {
    shape.paint(WOODS[2]).block(about(0.0, 1.8), [0.7, DESK_HEIGHT], about(0.0, 0.7));
    for x in [-1.1, 1.1] {
        let foot = [[0.35, 0.0], [0.34, 0.02], [0.06, 0.05], [0.05, 0.66], [0.2, 0.7]];
        shape.with(at(x, 0.0, 0.0), |shape| shape.paint(CHROME).lathe(&foot, 24));
    }
}

/// The levers on both sides of a door in the plane z = 0.
pub(super) fn handle(shape: &mut Shape) {
    shape.paint(CHROME).rod([0.0, 0.0, -0.03], [0.0, 0.0, 0.03], 0.028, 16);
    shape.rod([0.0, 0.0, -0.07], [0.0, 0.0, 0.07], 0.01, 10);
    for z in [-0.065, 0.065] {
        shape.rod([0.01, 0.0, z], [-0.13, 0.0, z], 0.01, 10);
    }
}
