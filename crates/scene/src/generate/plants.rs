//! Trees and bushes, shared by the scenes that have any.

use std::f32::consts::TAU;

use glam::{Affine3A, Vec3, vec3};

use super::shape::{Shape, at, blend};
use crate::random::Random;

const BARK: u32 = 0x6b5139;
const LEAVES: [u32; 6] = [0x5d9440, 0x4c8a3c, 0x79a544, 0x3f7d40, 0x6b9c3a, 0xa9a63c];

/// A broadleaf tree about 6 m high and 4.5 m wide, of some 44 triangles for each bough.
pub(super) fn tree(shape: &mut Shape, random: &mut Random, boughs: usize) {
    let leaves = random.pick(&LEAVES);
    shape.paint(BARK).lathe(&[[0.3, 0.0], [0.18, 0.6], [0.13, 4.2]], 5);
    shape.paint(leaves).clump(vec3(0.0, 4.8, 0.0), 1.6, 6, random);
    for bough in 0..boughs {
        let rise = (bough as f32 + 0.5) / boughs as f32;
        // The golden angle spreads any number of boughs evenly.
        let (sin, cos) = (bough as f32 * 2.4).sin_cos();
        let reach = random.between(1.2, 1.6) * (1.0 - 0.6 * rise * rise);
        let tip = vec3(sin * reach, 3.5 + 2.4 * rise, cos * reach);
        shape.paint(BARK).strut([0.0, 2.2 + rise, 0.0], tip, 0.07);
        shape.paint(blend(leaves, 0xc4d66a, random.between(0.0, 0.3)));
        shape.clump(tip, random.between(0.55, 0.8) + 1.0 / boughs as f32, 6, random);
    }
    shape.shade_below(6.0);
}

/// A fir about 10 m high.
pub(super) fn fir(shape: &mut Shape, random: &mut Random) {
    let needles = random.pick(&[0x2f6238, 0x386e45, 0x2b5a3f]);
    shape.paint(BARK).lathe(&[[0.35, 0.0], [0.22, 0.7], [0.1, 8.0]], 8);
    for tier in 0..9 {
        let (y, reach) = (1.6 + 0.9 * tier as f32, 2.4 - 0.23 * tier as f32);
        shape.paint(needles).lathe(&[[0.0, y + 0.2], [reach * 0.7, y], [0.0, y + 1.7]], 8);
        shape.with(
            at(0.0, y, 0.0) * Affine3A::from_rotation_y(random.between(0.0, TAU)),
            |shape| {
                shape.around(8, |shape, _| {
                    let length = reach * random.between(0.9, 1.15);
                    shape.paint(blend(needles, 0x79a85a, random.between(0.0, 0.35)));
                    shape.with(at(0.0, 0.7, 0.0) * Affine3A::from_rotation_x(1.95), |shape| {
                        shape.lathe(&[[0.0, 0.0], [0.3 * length, 0.55 * length], [0.0, length]], 4);
                    });
                });
            },
        );
    }
    shape.shade_below(9.0);
}

/// A bush about 2 m wide, in flower if it has a `blossom` colour.
pub(super) fn bush(shape: &mut Shape, random: &mut Random, blossom: Option<u32>) {
    let leaves = random.pick(&LEAVES[..5]);
    shape.paint(leaves).clump(Vec3::Y * 0.7, 0.8, 8, random);
    shape.around(7, |shape, _| {
        let centre = vec3(random.between(0.5, 0.7), random.between(0.3, 0.7), 0.0);
        shape.paint(blend(leaves, 0xc4d66a, random.between(0.0, 0.3)));
        shape.clump(centre, 0.5, 8, random);
        if let Some(color) = blossom {
            shape.paint(color).clump(centre + vec3(0.15, 0.38, 0.1), 0.17, 4, random);
        }
    });
    shape.shade_below(1.2);
}
