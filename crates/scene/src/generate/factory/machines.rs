//! Plant that stands in a place 3 m square and at most 7 m high, and faces the aisle at +z.

use glam::{Vec3, vec3};

use super::hall::{STEEL, WARNING};
use crate::{
    generate::{
        round::aimed,
        shape::{Shape, about, at, spaced},
    },
    random::Random,
};

pub(super) type Model = fn(&mut Shape, &mut Random);

const ENAMEL: [u32; 6] = [0x4c8c6c, 0x3f74ac, 0xd8d4c4, 0xc45a38, 0x5c9ca4, 0x8894a0];
const METAL: u32 = 0xc8ced4;
const DARK: u32 = 0x34383c;

/// An upright tank with hoops and a ladder.
pub(super) fn tank(shape: &mut Shape, random: &mut Random) {
    let (radius, top) = (random.between(1.05, 1.3), random.between(3.6, 6.0));
    let dome = [[radius, 0.4], [radius, top], [0.8 * radius, top + 0.4], [0.0, top + 0.65]];
    shape.paint(random.pick(&[METAL, 0xe8e6dc, 0x7ca4c4])).lathe(&dome, 16);
    shape.paint(DARK).lathe(&[[radius + 0.08, 0.0], [radius + 0.08, 0.4], [radius, 0.4]], 16);
    shape.paint(random.pick(&ENAMEL));
    for y in spaced(2, [1.0, top]) {
        shape.lathe(&[[radius, y - 0.15], [radius + 0.05, y], [radius, y + 0.15]], 16);
    }
    let z = radius + 0.12;
    for x in [-0.25, 0.25] {
        shape.paint(WARNING).strut([x, 0.0, z], [x, top, z], 0.035);
    }
    for y in spaced(12, [0.2, top]) {
        shape.strut([-0.25, y, z], [0.25, y, z], 0.025);
    }
    shape.shade_below(3.0);
}

/// A lying drum on saddles, with a flue and a gauge.
pub(super) fn boiler(shape: &mut Shape, random: &mut Random) {
    let end = [[1.0, 1.05], [0.6, 1.35], [0.0, 1.45]];
    shape.paint(random.pick(&ENAMEL));
    shape.with(aimed([0.0, 1.6, 0.0], Vec3::X), |shape| shape.drum(&end, 16));
    for x in [-0.7, 0.7] {
        shape.paint(DARK).block(about(x, 0.15), [0.0, 1.2], [-0.85, 0.85]);
        shape.paint(METAL).rod([x - 0.05, 1.6, 0.0], [x + 0.05, 1.6, 0.0], 1.04, 16);
    }
    shape.rod([0.3, 2.4, -0.3], [0.3, 7.0, -0.3], 0.3, 10);
    shape.paint(0xf8f8f0).rod([-0.2, 1.8, 0.8], [-0.2, 1.8, 1.1], 0.17, 10);
    shape.shade_below(2.5);
}

/// A bin on braced legs, over a conveyor.
pub(super) fn hopper(shape: &mut Shape, random: &mut Random) {
    let top = random.between(4.0, 5.5);
    let bin = [[0.0, 1.4], [0.2, 1.4], [0.2, 1.7], [1.25, 3.0], [1.25, top], [0.0, top + 0.4]];
    shape.paint(random.pick(&ENAMEL)).lathe(&bin, 14);
    shape.around(4, |shape, _| {
        shape.paint(STEEL).block([0.85, 1.0], [0.0, 3.4], [0.85, 1.0]);
        shape.strut([-0.92, 1.2, 0.92], [0.92, 2.8, 0.92], 0.04);
    });
    shape.paint(DARK).block([-1.4, 1.4], [0.6, 0.8], [-0.4, 0.4]);
    for x in spaced(3, [-1.5, 1.5]) {
        shape.paint(METAL).block(about(x, 0.08), [0.0, 0.7], [-0.46, 0.46]);
        shape.paint(0xb88c54).block(about(x, 0.25), [0.8, 1.15], [-0.25, 0.25]);
    }
    shape.shade_below(3.0);
}

/// A hydraulic press with a flywheel.
pub(super) fn press(shape: &mut Shape, random: &mut Random) {
    let (color, head) = (random.pick(&ENAMEL), random.between(2.6, 3.2));
    shape.paint(color).block([-1.3, 1.3], [0.0, 1.0], [-1.1, 0.9]);
    shape.block([-1.2, 1.2], [1.0, head], [-1.05, -0.6]);
    shape.with(at(0.0, head, -0.1), |shape| shape.taper([1.3, 1.0], [1.0, 0.8], [0.0, 1.1]));
    shape.paint(WARNING).block([-0.85, 0.85], [1.7, 2.05], [-0.5, 0.7]);
    for (x, radius, foot) in [(-1.05, 0.13, 1.0), (1.05, 0.13, 1.0), (0.0, 0.3, 2.0)] {
        shape.paint(METAL).rod([x, foot, 0.35], [x, head, 0.35], radius, 10);
    }
    shape.paint(DARK).rod([0.4, head + 0.6, 0.7], [0.4, head + 0.6, 1.05], 0.6, 16);
    shape.with(at(-0.6, 0.6, 0.9), |shape| controls(shape, random));
    shape.shade_below(2.5);
}

/// A finned motor that drives a pump, on a plinth.
pub(super) fn pump(shape: &mut Shape, random: &mut Random) {
    shape.paint(0x8c8c88).block([-1.4, 1.4], [0.0, 0.5], [-0.9, 0.9]);
    shape.paint(random.pick(&ENAMEL)).rod([-1.3, 1.05, 0.0], [0.0, 1.05, 0.0], 0.55, 12);
    shape.with(aimed([-1.2, 1.05, 0.0], Vec3::X), |shape| {
        shape.around(10, |shape, _| shape.block([-0.02, 0.02], [0.0, 1.1], [0.5, 0.65]));
    });
    shape.paint(METAL).rod([0.0, 1.05, 0.0], [0.5, 1.05, 0.0], 0.12, 8);
    let outlet = [[1.3, -0.4], [2.8, -0.4], [3.3, -0.6], [3.5, -1.1], [3.5, -1.3]];
    shape.pipe(&outlet.map(|[y, z]| vec3(0.8, y, z)), 0.24, 10);
    shape.rod([0.8, 0.0, -1.4], [0.8, 4.0, -1.4], 0.3, 10);
    shape.paint(random.pick(&ENAMEL)).ball([0.8, 1.15, 0.0], [0.42, 0.8, 0.8], 12);
    shape.shade_below(2.0);
}

/// A jointed arm over a work table, before a screen.
pub(super) fn robot(shape: &mut Shape, random: &mut Random) {
    let elbow = vec3(random.between(-1.1, -0.6), random.between(2.2, 2.7), -0.2);
    let wrist = vec3(random.between(0.5, 0.9), random.between(1.7, 2.3), 0.4);
    let joints = [vec3(-0.6, 0.9, 0.0), elbow, wrist];
    shape.paint(DARK).rod([-0.6, 0.0, 0.0], [-0.6, 0.7, 0.0], 0.55, 12);
    for joint in joints {
        shape.rod(joint - Vec3::Z * 0.28, joint + Vec3::Z * 0.28, 0.27, 12);
    }
    shape.paint(random.pick(&[0xf08424, WARNING]));
    joints.array_windows().for_each(|&[from, to]| shape.rod(from, to, 0.2, 8));
    shape.paint(METAL).rod(wrist, wrist - Vec3::Y * 0.65, 0.07, 6);
    shape.paint(STEEL).block([0.2, 1.3], [0.0, 0.9], [-0.3, 0.9]);
    shape.paint(0xb4bcc0).block([-1.4, 1.4], [0.0, 2.8], [-1.4, -1.3]);
    shape.with(at(0.75, 0.55, 0.9), |shape| controls(shape, random));
    shape.shade_below(2.0);
}

/// A row of switch cabinets under a cable duct.
pub(super) fn cabinets(shape: &mut Shape, random: &mut Random) {
    let color = random.pick(&[0xd4d6cc, 0x9caab4, 0x7c9c8c]);
    for x in spaced(3, [-1.4, 1.4]) {
        shape.paint(color).block(about(x, 0.45), [0.0, 2.6], [-0.6, 0.8]);
        shape.paint(METAL).rod([x, 2.6, 0.0], [x, 3.5, 0.0], 0.1, 6);
        shape.with(at(x, 1.8, 0.8), |shape| controls(shape, random));
        for y in spaced(5, [0.3, 0.9]) {
            shape.paint(DARK).pane(about(x, 0.3), about(y, 0.025), 0.81);
        }
    }
    shape.paint(METAL).block([-1.45, 1.45], [3.5, 4.1], [-0.4, 0.4]);
    shape.shade_below(2.0);
}

/// Pallet racking with crates and drums.
pub(super) fn shelves(shape: &mut Shape, random: &mut Random) {
    for (x, z) in [(-1.35, -0.7), (-1.35, 0.7), (1.35, -0.7), (1.35, 0.7)] {
        shape.paint(0x2f5fa8).block(about(x, 0.06), [0.0, 4.3], about(z, 0.06));
    }
    for y in [0.2, 1.6, 3.0] {
        shape.paint(0xe0762c).block([-1.35, 1.35], [y - 0.12, y], [-0.72, 0.72]);
        for x in spaced(3, [-1.3, 1.3]) {
            if random.chance(0.35) {
                shape.paint(random.pick(&ENAMEL)).rod([x, y, 0.2], [x, y + 1.0, 0.2], 0.38, 10);
            } else {
                shape.paint(random.pick(&[0xc09860, 0xa88050, 0xd4b484]));
                shape.block(about(x, 0.39), [y, y + random.between(0.6, 1.15)], [-0.6, 0.6]);
            }
        }
    }
    shape.shade_below(2.0);
}

/// A panel with a display and lamps, on a wall at z = 0.
fn controls(shape: &mut Shape, random: &mut Random) {
    shape.paint(DARK).block([-0.32, 0.32], [-0.25, 0.25], [0.0, 0.06]);
    shape.paint(0x7ce0c0).pane([-0.25, 0.25], [0.0, 0.18], 0.07);
    for x in spaced(4, [-0.28, 0.28]) {
        shape.paint(random.pick(&[0xf04030, 0x40d050, WARNING]));
        shape.pane(about(x, 0.04), [-0.17, -0.09], 0.07);
    }
}
