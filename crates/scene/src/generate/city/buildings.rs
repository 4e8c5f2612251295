//! Buildings that fill a lot, centred on it, with their front to +z.

use glam::vec3;

use super::LOT;
use crate::{
    generate::shape::{Shape, about, at, blend, quarter_turns, spaced},
    random::Random,
};

const HALF: f32 = LOT / 2.0;
const GROUND_FLOOR: f32 = 4.2;
const STOREY: f32 = 3.2;
const PLASTER: [u32; 10] = [
    0xe8d9b5, 0xc9775a, 0xa85a44, 0xe6c27a, 0xd9d4c8, 0xb7c4b0, 0xd8a48f, 0x9fb2c2, 0xf0e6d2,
    0x9a6b52,
];
const CONCRETE: [u32; 5] = [0xd6d4cc, 0xb4b6b8, 0xe4dccb, 0x8e949c, 0xb9a48c];
const GLASS: [u32; 4] = [0x4f7a9c, 0x4a7f86, 0x35506b, 0x6a94b8];
const TRIM: u32 = 0xf2eee4;
const TAR: u32 = 0x77767a;

/// A town house of three to six storeys over shops.
pub(super) fn house(shape: &mut Shape, random: &mut Random) {
    let (wall, storeys, columns) =
        (random.pick(&PLASTER), 2 + random.below(4), 4 + random.below(2));
    let eaves = GROUND_FLOOR + storeys as f32 * STOREY;
    let balconies = random.chance(0.35);
    shops(shape, random, blend(wall, 0x6c665e, 0.45));
    shape.paint(wall).taper([HALF; 2], [HALF; 2], [GROUND_FLOOR, eaves]);
    shape.on_walls([HALF; 2], |shape, side, half| {
        for y in spaced(storeys, [GROUND_FLOOR, eaves]) {
            for x in spaced(columns, about(0.0, half - 0.4)) {
                shape.paint(TRIM).pane(about(x, 0.8), about(y, 1.08), 0.04);
                shape.paint(blend(0x2c3a4a, 0x8fb0c8, random.between(0.0, 0.8).powi(2)));
                for casement in [x - 0.34, x + 0.34] {
                    shape.pane(about(casement, 0.3), about(y, 0.92), 0.08);
                }
            }
            if balconies && side == 0 && y > GROUND_FLOOR + STOREY {
                shape.paint(blend(wall, TRIM, 0.6)).block(
                    [-3.4, 3.4],
                    [y - 1.4, y - 0.4],
                    [0.0, 0.9],
                );
            }
        }
    });
    shape.paint(TRIM).taper([HALF; 2], [HALF + 0.35; 2], [eaves - 0.3, eaves + 0.2]);
    shape.with(at(0.0, eaves + 0.2, 0.0), |shape| house_roof(shape, random, wall));
    shape.shade_below(12.0);
}

fn house_roof(shape: &mut Shape, random: &mut Random, wall: u32) {
    let tiles = random.pick(&[0xb0533a, 0x9a4834, 0x566070, 0xc06a44, 0x5f8f80]);
    let ridge = match random.below(4) {
        0 => return flat_roof(shape, random, HALF),
        1 => {
            shape.paint(tiles).taper([HALF; 2], [HALF - 1.6; 2], [0.0, 2.8]);
            shape.taper([HALF - 1.6; 2], [2.0, 0.0], [2.8, 4.2]);
            4.2
        }
        2 => {
            shape.paint(tiles).taper([HALF; 2], [2.5, 0.0], [0.0, 5.0]);
            5.0
        }
        _ => {
            shape.paint(tiles).taper([HALF - 0.3, HALF], [HALF - 0.3, 0.0], [0.0, 5.0]);
            shape.with(quarter_turns(1), |shape| {
                for z in [0.2 - HALF, HALF - 0.2] {
                    shape
                        .paint(wall)
                        .prism(&[[-HALF, 0.0], [HALF, 0.0], [0.0, 5.3]], about(z, 0.15));
                }
            });
            5.0
        }
    };
    for x in [-2.8, 2.8] {
        shape.paint(TRIM).block(about(x, 0.8), [0.4, 2.2], [3.5, 7.5]);
        shape.paint(0x34465a).pane(about(x, 0.55), [0.9, 2.0], 7.55);
    }
    let chimney = about(random.between(-3.0, 3.0), 0.7);
    shape.paint(0x8a5240).block(chimney, [1.0, ridge + 0.8], [-2.0, -1.2]);
}

/// An office block with ribbon windows.
pub(super) fn office(shape: &mut Shape, random: &mut Random) {
    let (wall, glass) = (random.pick(&CONCRETE), random.pick(&GLASS));
    shops(shape, random, blend(wall, 0x404448, 0.5));
    let storeys = 4 + random.below(5);
    let top = curtain_wall(shape, random, [wall, glass], HALF, GROUND_FLOOR, storeys);
    shape.with(at(0.0, top, 0.0), |shape| flat_roof(shape, random, HALF));
    shape.shade_below(12.0);
}

/// A tower that steps back twice, to a height of 45 to 85 m.
pub(super) fn tower(shape: &mut Shape, random: &mut Random) {
    let colors = [random.pick(&CONCRETE), random.pick(&GLASS)];
    shops(shape, random, 0x55595e);
    let mut top = GROUND_FLOOR;
    for (half, storeys) in [(HALF, 8 + random.below(8)), (6.5, 3 + random.below(4)), (5.0, 2)] {
        top = curtain_wall(shape, random, colors, half, top, storeys);
    }
    shape.with(at(0.0, top, 0.0), |shape| {
        if random.chance(0.5) {
            shape.paint(0x6f9f90).taper([5.0; 2], [0.0; 2], [0.0, 7.0]);
        } else {
            flat_roof(shape, random, 5.0);
        }
        shape.paint(0xc8c8c8).lathe(&[[0.3, 0.0], [0.0, 15.0]], 4);
    });
    shape.shade_below(12.0);
}

/// Storeys of glass between bands and piers. Returns the height of their top.
fn curtain_wall(
    shape: &mut Shape,
    random: &mut Random,
    [wall, glass]: [u32; 2],
    half: f32,
    base: f32,
    storeys: usize,
) -> f32 {
    let top = base + storeys as f32 * STOREY;
    let (bays, pier, window) =
        (3 + random.below(3), random.between(0.08, 0.5), random.between(0.85, 1.35));
    shape.paint(wall).taper([half; 2], [half; 2], [base, top]);
    shape.on_walls([half; 2], |shape, _, _| {
        let bay = (half - 0.4) / bays as f32;
        for y in spaced(storeys, [base, top]) {
            for x in spaced(bays, about(0.0, half - 0.4)) {
                shape.paint(blend(glass, 0xb8d4e8, random.between(0.0, 0.3)));
                shape.pane(about(x, bay - pier * bay / 2.0), about(y, window), 0.05);
            }
        }
    });
    top
}

/// A ground floor with a door, shop windows and awnings.
fn shops(shape: &mut Shape, random: &mut Random, wall: u32) {
    shape.paint(wall).taper([HALF; 2], [HALF; 2], [0.0, GROUND_FLOOR]);
    shape.paint(TRIM).taper([HALF + 0.15; 2], [HALF + 0.15; 2], about(GROUND_FLOOR, 0.15));
    shape.on_walls([HALF; 2], |shape, side, _| {
        shape.paint(0x5a3a28).pane([-0.8, 0.8], [0.1, 2.9], 0.05);
        for x in [-4.4, 4.4] {
            let sign = random.pick(&[0xc23b32, 0x2f7d54, 0x2f5c9c, 0xe0a82e, 0xe8e4da, 0x70365c]);
            shape.paint(sign).pane(about(x, 2.8), [3.2, 3.8], 0.05);
            if side == 0 && random.chance(0.6) {
                let awning = [[-1.2, 2.6], [0.0, 2.6], [0.0, 3.2]];
                shape.with(at(x, 0.0, 0.0) * quarter_turns(3), |shape| {
                    shape.prism(&awning, [-2.8, 2.8]);
                });
            }
            for x in spaced(2, about(x, 2.8)) {
                shape.paint(0x4a6478).pane(about(x, 1.3), [0.7, 3.0], 0.05);
            }
        }
    });
}

/// Tar, a stair head, and a water tank or a cooler.
fn flat_roof(shape: &mut Shape, random: &mut Random, half: f32) {
    shape.paint(TAR).patch(about(0.0, half - 0.5), 0.05, about(0.0, half - 0.5));
    shape.paint(0xc4beb2).block([-0.7 * half, -0.1 * half], [0.0, 2.6], [-0.6 * half, 0.0]);
    let place = vec3(0.45, 0.0, random.between(-0.5, 0.5)) * half;
    shape.with(at(place.x, 0.0, place.z), |shape| {
        if random.chance(0.5) {
            shape.paint(0x8c6a48).lathe(&[[1.3, 0.0], [1.3, 2.8], [1.45, 2.8], [0.0, 3.7]], 8);
        } else {
            shape.paint(0xa8b0b6).block([-1.0, 1.0], [0.0, 1.3], [-1.7, 1.7]);
        }
    });
}
