//! Spacecraft that reach at most 8 m from their centres, with their panels facing z.

use glam::{Affine3A, Vec3, vec3};

use crate::{
    generate::{
        round::aimed,
        shape::{Shape, about, at, blend, spaced},
    },
    random::Random,
};

const FOILS: [u32; 4] = [0xe8b440, 0xd89a34, 0xd4d8dc, 0xc8783c];
const CELLS: [u32; 4] = [0x2c4c9c, 0x24386c, 0x3460b0, 0x40408c];
const WHITE: u32 = 0xf2f2ee;
const FRAME: u32 = 0xb4b8c0;
const BLACK: u32 = 0x24262c;

/// A box in foil with two wings and three dishes.
pub(super) fn relay(shape: &mut Shape, random: &mut Random) {
    let half = [random.between(1.0, 1.3), random.between(0.9, 1.2)];
    foil_box(shape, random, half, 1.6);
    wings(shape, random, half[0], 1.9);
    shape.paint(FRAME).rod([0.0, 1.6, 0.0], [0.0, 2.5, 0.0], 0.12, 6);
    dish(shape, aimed([0.0, 2.4, 0.0], vec3(0.0, 1.0, 0.8)), random.between(1.2, 1.6));
    for z in [-1.0, 1.0] {
        dish(shape, aimed([0.0, -0.6, z * half[1]], vec3(0.2, -0.3, z)), 0.7);
    }
    nozzle(shape, -1.6);
}

/// A tube with an open lid, on a service module.
pub(super) fn telescope(shape: &mut Shape, random: &mut Random) {
    let (radius, top) = (random.between(0.95, 1.2), random.between(2.6, 3.3));
    shape.paint(0xd8dce4).lathe(&[[radius, -0.6], [radius, top], [radius - 0.1, top]], 24);
    shape.paint(BLACK).lathe(&[[radius - 0.1, top], [radius - 0.1, 1.0], [0.0, 1.0]], 24);
    for y in spaced(3, [-0.4, top]) {
        shape.paint(FRAME).lathe(&[[radius, y - 0.08], [radius + 0.07, y], [radius, y + 0.08]], 24);
    }
    shape.paint(WHITE).rod(
        [0.0, top + 0.9, -radius],
        [0.0, top + 0.93, -radius - 0.08],
        radius,
        20,
    );
    shape.with(at(0.0, -1.6, 0.0), |shape| foil_box(shape, random, [radius + 0.15; 2], 1.0));
    wings(shape, random, radius, 2.4);
    dish(shape, aimed([0.0, -1.6, radius + 0.15], vec3(0.0, -0.4, 1.0)), 0.8);
}

/// A great dish on a drum with fuel spheres, between short wings.
pub(super) fn probe(shape: &mut Shape, random: &mut Random) {
    shape.paint(random.pick(&FOILS)).rod([0.0, 0.0, -1.4], [0.0, 0.0, 0.4], 1.2, 8);
    dish(shape, aimed([0.0, 0.0, 0.4], Vec3::Z), random.between(2.2, 2.7));
    shape.with(aimed(Vec3::ZERO, Vec3::Z), |shape| {
        shape.around(4, |shape, _| shape.paint(WHITE).ball([1.0, -0.9, 1.0], [0.55; 3], 10));
        nozzle(shape, -1.4);
    });
    shape.with(at(0.0, 0.0, -0.4), |shape| {
        wings(shape, random, 1.1, 1.7);
        truss(shape, [1.0, 4.2], 0.2);
        shape.paint(0xc8483c).rod([0.0, 4.2, 0.0], [0.0, 4.8, 0.0], 0.35, 10);
    });
}

/// Crew modules on a truss, with two pairs of wings.
pub(super) fn station(shape: &mut Shape, random: &mut Random) {
    let hull = [[1.0, 1.6], [0.5, 2.2], [0.0, 2.2]];
    shape.with(aimed(Vec3::ZERO, Vec3::X), |shape| {
        shape.paint(WHITE).drum(&hull, 20);
        shape.paint(random.pick(&[0xc8483c, 0x3c78c0, FOILS[0]]));
        for y in [-1.2, 1.2] {
            shape.lathe(&[[1.0, y - 0.2], [1.05, y], [1.0, y + 0.2]], 20);
        }
    });
    shape.paint(FRAME).ball([0.0, 0.0, 1.1], [0.7; 3], 12);
    truss(shape, [-3.2, 3.2], 0.3);
    let seed = random.below(1 << 30) as u64;
    for y in [-2.3, 2.3] {
        // The same stream gives both pairs the same cells.
        shape.with(at(0.0, y, 0.0), |shape| wings(shape, &mut Random::new(seed, &[]), 0.3, 1.1));
    }
}

/// A box wrapped in crinkled foil.
fn foil_box(shape: &mut Shape, random: &mut Random, half: [f32; 2], height: f32) {
    let foil = random.pick(&FOILS);
    shape.paint(FRAME).taper(half, half, about(0.0, height));
    shape.on_walls(half, |shape, _, width| {
        for x in spaced(3, about(0.0, width)) {
            for y in spaced(3, about(0.0, height)) {
                shape.paint(blend(foil, 0x6c4818, random.between(0.0, 0.3)));
                let (size, depth) = ([width / 3.1, height / 3.1], random.between(0.04, 0.14));
                shape.with(aimed([x, y, 0.0], Vec3::Z), |shape| {
                    shape.taper(size, [0.0; 2], [0.0, depth]);
                });
            }
        }
    });
}

/// Two wings of solar cells, from `root` either side of the centre out to 7 m.
fn wings(shape: &mut Shape, random: &mut Random, root: f32, half_height: f32) {
    let (cells, panels) = (random.pick(&CELLS), 2 + random.below(2));
    let span = [root + 0.7, random.between(6.2, 7.0)];
    let (half, rows) =
        ((span[1] - span[0]) / panels as f32 / 2.0 - 0.03, (half_height * 2.4) as usize);
    shape.around(2, |shape, _| {
        for y in [-0.6, 0.6] {
            shape.paint(FRAME).strut([root - 0.1, 0.0, 0.0], [span[0] + 0.1, y, 0.0], 0.04);
        }
        for x in spaced(panels, span) {
            shape.paint(FRAME).block(about(x, half), about(0.0, half_height), [-0.04, 0.04]);
            let face = |shape: &mut Shape, _| {
                for x in spaced(9 / panels, about(0.0, half - 0.03)) {
                    for y in spaced(rows, about(0.0, half_height - 0.03)) {
                        shape.paint(blend(cells, 0x6c9ce0, random.between(0.0, 0.25)));
                        let width = (half - 0.03) / (9 / panels) as f32 - 0.015;
                        let height = (half_height - 0.03) / rows as f32 - 0.015;
                        shape.pane(about(x, width), about(y, height), 0.05);
                    }
                }
            };
            shape.with(at(x, 0.0, 0.0), |shape| shape.around(2, face));
        }
    });
}

/// A reflector with its feed on three legs, looking along the frame's +y.
fn dish(shape: &mut Shape, frame: Affine3A, radius: f32) {
    let back = [[0.12, -0.1], [0.12, 0.1], [0.6, 0.2], [1.0, 0.42]];
    let front = [[1.0, 0.42], [0.6, 0.24], [0.0, 0.14]];
    shape.with(frame * Affine3A::from_scale(Vec3::splat(radius)), |shape| {
        let sides = if radius > 1.0 { 24 } else { 14 };
        shape.paint(0xc8ccd0).lathe(&back, sides);
        shape.paint(WHITE).lathe(&front, sides);
        shape.paint(BLACK).rod([0.0, 0.75, 0.0], [0.0, 0.9, 0.0], 0.07, 6);
        shape.around(3, |shape, _| {
            shape.paint(FRAME).strut([0.8, 0.32, 0.0], [0.0, 0.85, 0.0], 0.018)
        });
    });
}

/// An engine bell under the height `y`.
fn nozzle(shape: &mut Shape, y: f32) {
    let bell = [[0.0, y - 0.3], [0.5, y - 0.9], [0.38, y - 0.4], [0.15, y]];
    shape.paint(0x585c64).lathe(&bell, 14);
}

/// A three-sided lattice along y.
fn truss(shape: &mut Shape, [from, to]: [f32; 2], radius: f32) {
    let bays = ((to - from) / 0.8) as usize;
    let half = (to - from) / bays as f32 / 2.0;
    shape.paint(FRAME).around(3, |shape, _| {
        shape.strut([0.0, from, radius], [0.0, to, radius], 0.04);
        for y in spaced(bays, [from, to]) {
            shape.strut([0.0, y - half, radius], [0.866 * radius, y + half, -radius / 2.0], 0.025);
        }
    });
}
