//! Pipework. Pipes are white, to be tinted.

use std::f32::consts::FRAC_PI_2;

use glam::{Vec3, vec3};

use super::{
    BAY,
    hall::{STEEL, WARNING},
};
use crate::{
    generate::{
        round::aimed,
        shape::{Shape, about, spaced},
    },
    random::Random,
};

const FLANGE: u32 = 0xa8a8a8;

/// A flanged pipe along x, one bay long.
pub(super) fn run(shape: &mut Shape, random: &mut Random) {
    let radius = random.between(0.12, 0.32);
    shape.paint(0xffffff).rod([-BAY / 2.0, 0.0, 0.0], [BAY / 2.0, 0.0, 0.0], radius, 12);
    for x in spaced(2 + random.below(2), about(0.0, BAY / 2.0)) {
        shape.paint(FLANGE).rod([x - 0.08, 0.0, 0.0], [x + 0.08, 0.0, 0.0], radius + 0.07, 12);
    }
}

/// A pipe that comes down from the rack, through a valve, and bends to -z near the floor.
pub(super) fn drop(shape: &mut Shape, random: &mut Random) {
    let (radius, low) = (random.between(0.07, 0.13), random.between(0.35, 0.6));
    let bend = (0..=4).map(|step| (step as f32 / 4.0 * FRAC_PI_2).sin_cos());
    let bend = bend.map(|(sin, cos)| vec3(0.0, low + 0.4 * (1.0 - sin), 0.4 * (cos - 1.0)));
    let end = vec3(0.0, low, -3.1);
    let points: Vec<Vec3> = [Vec3::Y * 4.9].into_iter().chain(bend).chain([end]).collect();
    shape.paint(0xffffff).pipe(&points, radius, 8);
    shape.paint(FLANGE).rod(end.with_y(0.0), end.with_y(1.0), radius + 0.04, 8);
    let y = random.between(1.3, 1.8);
    shape.rod([0.0, y - 0.2, 0.0], [0.0, y + 0.2, 0.0], radius + 0.06, 8);
    shape.with(aimed([0.0, y, 0.0], Vec3::Z), |shape| {
        shape.paint(0x707070).strut(Vec3::ZERO, [0.0, 0.33, 0.0], 0.03);
        shape.lathe(&[[0.17, 0.3], [0.23, 0.3], [0.2, 0.35], [0.17, 0.3]], 10);
        shape.around(3, |shape, _| shape.strut([0.0, 0.32, 0.0], [0.19, 0.32, 0.0], 0.018));
    });
}

/// A portal over an aisle that carries two tiers of pipes.
pub(super) fn rack(shape: &mut Shape) {
    for y in [4.55, 5.55] {
        shape.paint(STEEL).block([-1.08, -0.92], about(y, 0.1), [-2.6, 2.6]);
    }
    for z in [-1.65, 1.65] {
        shape.paint(STEEL).block([-1.1, -0.9], [0.0, 5.7], about(z, 0.08));
        shape.strut([-1.0, 3.7, z], [-1.0, 4.5, z * 0.5], 0.05);
        shape.strut([-1.0, 3.7, z], [-1.0, 4.5, z * 1.5], 0.05);
        shape.paint(WARNING).block([-1.14, -0.86], [0.0, 1.0], about(z, 0.12));
    }
}
