//! The village's smaller things.

use glam::{Affine3A, Vec3, vec3};

use super::buildings::roof;
use crate::{
    generate::{
        round::aimed,
        shape::{Shape, about, at, blend, spaced},
    },
    random::Random,
};

const WOOD: u32 = 0x96703f;
const DARK_WOOD: u32 = 0x5e452c;
const STRAW: u32 = 0xdcbc5c;

/// 13 m of picket fence along x, with a gap for a gate.
pub(super) fn fence(shape: &mut Shape, random: &mut Random) {
    let color = random.pick(&[0xf2efe6, WOOD, 0xb09468]);
    for run in [[-6.5, -0.7], [0.7, 6.5]] {
        for y in [0.3, 0.75] {
            shape.paint(color).block(run, about(y, 0.04), [-0.06, 0.0]);
        }
        for x in run {
            shape.block(about(x, 0.08), [-0.1, 1.25], [-0.1, 0.06]);
        }
        for x in spaced(20, run) {
            let ([left, right], top) = (about(x, 0.07), random.between(0.95, 1.05));
            shape.paint(blend(color, DARK_WOOD, random.between(0.0, 0.2)));
            let picket = [[left, 0.0], [right, 0.0], [right, top], [x, top + 0.1], [left, top]];
            shape.prism(&picket, [0.0, 0.03]);
        }
    }
    shape.shade_below(1.0);
}

/// A four-wheeled cart along x, loaded with hay or barrels.
pub(super) fn cart(shape: &mut Shape, random: &mut Random) {
    shape.paint(WOOD).block([-1.5, 1.5], [0.7, 0.8], [-0.65, 0.65]);
    shape.paint(DARK_WOOD).rod([1.4, 0.7, 0.0], [3.4, 0.1, 0.0], 0.05, 6);
    shape.on_walls([1.5, 0.65], |shape, wall, half| {
        for y in [0.95, 1.2] {
            shape.paint(WOOD).block(about(0.0, half), about(y, 0.09), [0.0, 0.04]);
        }
        for x in spaced(2, about(0.0, half * 1.3)) {
            shape.paint(DARK_WOOD).block(about(x, 0.04), [0.5, 1.35], [-0.04, 0.07]);
            if wall % 2 == 0 {
                shape.with(aimed([x, 0.55, 0.12], Vec3::Z), wheel);
            }
        }
    });
    let hay = random.chance(0.5);
    for x in [-0.9, 0.0, 0.9] {
        if hay {
            shape.paint(STRAW).clump(vec3(x, 1.35, 0.0), 0.7, 8, random);
        } else {
            let staves = [[0.3, 0.0], [0.39, 0.3], [0.39, 0.6], [0.3, 0.9], [0.0, 0.9]];
            shape.with(at(x, 0.8, 0.0), |shape| shape.paint(0x82562f).lathe(&staves, 10));
        }
    }
}

fn wheel(shape: &mut Shape) {
    let rim = [[0.46, 0.0], [0.55, 0.0], [0.55, 0.08], [0.46, 0.08], [0.46, 0.0]];
    shape.paint(DARK_WOOD).lathe(&rim, 14);
    shape.rod([0.0, -0.1, 0.0], [0.0, 0.14, 0.0], 0.09, 6);
    shape.around(8, |shape, _| shape.paint(WOOD).strut([0.0, 0.04, 0.0], [0.5, 0.04, 0.0], 0.03));
}

/// A ring of stones under a little roof, with a windlass and a bucket.
pub(super) fn well(shape: &mut Shape, random: &mut Random) {
    for course in 0..4 {
        let y = course as f32 * 0.25;
        shape.with(Affine3A::from_rotation_y(course as f32 * 0.26), |shape| {
            shape.around(12, |shape, _| {
                shape.paint(blend(0x8c877c, 0xc4bdae, random.between(0.0, 1.0)));
                shape.block([-0.28, 0.28], [y - 0.03, y + 0.22], [0.8, random.between(1.08, 1.14)]);
            });
        });
    }
    shape.paint(0x2c4858).lathe(&[[0.9, 0.4], [0.0, 0.4]], 12);
    for x in [-0.95, 0.95] {
        shape.paint(DARK_WOOD).block(about(x, 0.08), [0.9, 2.5], [-0.08, 0.08]);
    }
    shape.paint(WOOD).rod([-1.25, 1.9, 0.0], [1.25, 1.9, 0.0], 0.09, 8);
    shape.strut([0.0, 1.2, 0.0], [0.0, 1.9, 0.0], 0.02);
    shape.lathe(&[[0.0, 1.1], [0.13, 1.1], [0.18, 1.4], [0.0, 1.4]], 8);
    shape.with(at(0.0, 2.5, 0.0), |shape| roof(shape, random, [1.2, 0.9], 0.8, [WOOD, 0xa04a34]));
}

/// Hay heaped round a pole.
pub(super) fn haystack(shape: &mut Shape, random: &mut Random) {
    let heap = [[1.3, 0.0], [1.5, 0.6], [1.45, 1.3], [1.1, 2.1], [0.5, 2.7], [0.0, 3.0]];
    shape.paint(STRAW).lathe(&heap, 16);
    shape.paint(DARK_WOOD).rod([0.0, 2.8, 0.0], [0.0, 3.7, 0.0], 0.05, 6);
    shape.around(11, |shape, _| {
        shape.paint(blend(STRAW, 0xa88a3c, random.between(0.0, 0.6)));
        shape.clump(vec3(1.35, 0.15, 0.0), random.between(0.3, 0.5), 6, random);
    });
    shape.shade_below(2.5);
}
