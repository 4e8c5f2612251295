//! The village's buildings, centred on their plots, with their doors to +z.

use glam::{Affine3A, Vec3, vec3};

use crate::{
    generate::{
        round::aimed,
        shape::{Shape, about, at, blend, quarter_turns, spaced},
    },
    random::Random,
};

const TIMBER: u32 = 0x59402c;
const STONE: u32 = 0xb3ab9a;
const GLASS: u32 = 0x3c5268;

/// A half-timbered cottage of one or two storeys, at most 12 m by 8 m.
pub(super) fn cottage(shape: &mut Shape, random: &mut Random) {
    let half = [random.between(4.0, 5.5), random.between(2.8, 3.4)];
    let storeys = 1 + random.below(2);
    let eaves = 0.5 + 2.7 * storeys as f32;
    let plaster = random.pick(&[0xf4ecd8, 0xf0dca8, 0xf6f2ea, 0xe8c4a8, 0xd8e0d4]);
    let shutters = random.pick(&[0x3f7050, 0x9c3c30, 0x3f6490, 0x7a5634]);
    shape.paint(STONE).block(about(0.0, half[0] + 0.1), [-0.1, 0.5], about(0.0, half[1] + 0.1));
    shape.paint(plaster).taper(half, half, [0.5, eaves]);
    shape.on_walls(half, |shape, wall, width| {
        let bays = if wall % 2 == 0 { 5 } else { 3 };
        for (storey, y) in spaced(storeys, [0.5, eaves]).enumerate() {
            shape.paint(TIMBER).block(about(0.0, width + 0.06), [y + 1.15, y + 1.35], [0.0, 0.09]);
            for (bay, x) in spaced(bays, about(0.0, width)).enumerate() {
                let (reach, foot, head) = (width / bays as f32, y - 1.35, y + 1.2);
                shape.paint(TIMBER).strut([x - reach, foot, 0.0], [x - reach, head, 0.0], 0.12);
                if (wall, storey, bay) == (0, 0, 2) {
                    shape.paint(shutters).block(about(x, 0.55), [0.3, 2.5], [0.0, 0.16]);
                    shape.paint(STONE).block(about(x, 0.8), [-0.1, 0.3], [0.0, 0.7]);
                } else if bay % 2 == 1 {
                    shape.with(at(x, y + 0.1, 0.0), |shape| window(shape, shutters));
                } else {
                    let lean = reach.copysign(x);
                    shape.strut([x + lean, foot, 0.0], [x - lean, head, 0.0], 0.09);
                }
            }
        }
    });
    let rise = half[1] * random.between(0.9, 1.2);
    let cover = random.pick(&[0xb4553a, 0xa04a34, 0xc9a55c, 0x68707c, 0xc06c44]);
    shape.with(at(0.0, eaves, 0.0), |shape| {
        roof(shape, random, half, rise, [plaster, cover]);
        let x = about(random.between(-0.6, 0.6) * half[0], 0.35);
        shape.paint(0x96604a).block(x, [0.0, rise + 0.9], [-1.0, -0.3]);
        shape.paint(STONE).block([x[0] - 0.1, x[1] + 0.1], about(rise + 0.9, 0.08), [-1.1, -0.2]);
    });
    shape.shade_below(4.0);
}

fn window(shape: &mut Shape, shutters: u32) {
    shape.paint(0xf8f6f0).block([-0.42, 0.42], [-0.55, 0.55], [0.0, 0.06]);
    for side in [-1.0, 1.0] {
        shape.paint(shutters).block(about(side * 0.6, 0.17), [-0.55, 0.55], [0.0, 0.08]);
        for y in [-0.25, 0.25] {
            shape.paint(GLASS).pane(about(side * 0.19, 0.16), about(y, 0.22), 0.07);
        }
    }
}

/// Gables and overlapping courses of tiles over a room with these half sizes; the ridge runs
/// along x.
pub(super) fn roof(
    shape: &mut Shape,
    random: &mut Random,
    [length, depth]: [f32; 2],
    rise: f32,
    [gable, cover]: [u32; 2],
) {
    shape.with(quarter_turns(1), |shape| {
        shape.paint(gable).prism(&[[-depth, 0.0], [depth, 0.0], [0.0, rise]], about(0.0, length));
    });
    let (slope, ridge) = (depth.hypot(rise) * 1.12, length * 1.08);
    shape.around(2, |shape, _| {
        shape.with(aimed([0.0, rise, 0.0], vec3(0.0, depth, rise)), |shape| {
            for z in spaced(7, [0.0, slope]) {
                let course = at(0.0, 0.08, z) * Affine3A::from_rotation_x(-0.1);
                for x in spaced(2, about(0.0, ridge)) {
                    shape.paint(blend(cover, 0x4a3830, random.between(0.0, 0.22)));
                    shape.with(course, |shape| {
                        shape.block(about(x, ridge / 2.0), [-0.06, 0.04], about(0.0, slope / 13.0));
                    });
                }
            }
        });
    });
    shape.rod([-ridge - 0.02, rise + 0.08, 0.0], [ridge + 0.02, rise + 0.08, 0.0], 0.13, 6);
}

/// A nave with buttresses behind a tower with a clock and a spire.
pub(super) fn church(shape: &mut Shape, random: &mut Random) {
    let nave = [9.0, 5.0];
    shape.with(at(0.0, 0.0, -3.0) * quarter_turns(1), |shape| {
        shape.paint(0xd8cfba).taper(nave, nave, [-0.1, 8.0]);
        shape.on_walls(nave, |shape, _, width| {
            for x in spaced((width / 2.0) as usize, about(0.0, width)) {
                lancet(shape.paint(GLASS), x, [2.6, 6.8], 0.7);
                shape.with(at(x - 2.1, 0.0, 0.0), |shape| {
                    shape.paint(STONE).taper([0.35, 1.1], [0.35, 0.2], [-0.1, 7.0]);
                });
            }
        });
        shape.with(at(0.0, 8.0, 0.0), |shape| roof(shape, random, nave, 5.5, [0xd8cfba, 0xa04a34]));
    });
    shape.with(at(0.0, 0.0, 9.0), |shape| {
        shape.paint(0xd8cfba).taper([3.0; 2], [3.0; 2], [-0.1, 21.0]);
        for y in [7.0, 15.0, 21.0] {
            shape.paint(STONE).taper([3.1; 2], [3.3; 2], about(y, 0.25));
        }
        shape.on_walls([3.0; 2], |shape, _, _| {
            lancet(shape.paint(TIMBER), 0.0, [0.0, 4.4], 1.1);
            [-1.1, 1.1]
                .into_iter()
                .for_each(|x| lancet(shape.paint(0x34302c), x, [16.2, 19.8], 0.6));
            shape.paint(0xf8f4e4).rod([0.0, 12.5, 0.0], [0.0, 12.5, 0.15], 1.3, 16);
            shape.paint(0x282828).block([-0.07, 0.07], [12.4, 13.6], [0.15, 0.2]);
            shape.block([0.0, 0.8], [12.43, 12.57], [0.15, 0.21]);
        });
        shape.paint(0x5f9684).lathe(&[[3.5, 21.25], [2.2, 23.0], [0.0, 34.0]], 8);
        shape.paint(0xe0b840).block([-0.08, 0.08], [33.5, 36.0], [-0.08, 0.08]);
        shape.block([-0.7, 0.7], [35.0, 35.16], [-0.07, 0.07]);
    });
    shape.shade_below(8.0);
}

/// A pointed window or door.
fn lancet(shape: &mut Shape, x: f32, [foot, tip]: [f32; 2], half: f32) {
    let spring = tip - 1.5 * half;
    let outline = [[-half, foot], [half, foot], [half, spring], [0.0, tip], [-half, spring]];
    shape.prism(&outline.map(|[offset, y]| [x + offset, y]), [0.0, 0.08]);
}

pub(super) fn windmill(shape: &mut Shape) {
    shape.paint(STONE).lathe(&[[4.0, -0.1], [3.7, 2.6], [3.5, 2.6]], 16);
    shape.paint(0xf0e8d8).lathe(&[[3.5, 2.6], [2.4, 13.0]], 16);
    shape
        .paint(0x6a4c38)
        .lathe(&[[2.4, 13.0], [2.9, 13.0], [2.3, 14.6], [1.2, 15.7], [0.0, 16.1]], 16);
    shape.with(at(0.0, 0.0, 3.9), |shape| lancet(shape.paint(TIMBER), 0.0, [0.0, 2.5], 0.6));
    shape.rod([0.0, 13.8, 0.0], [0.0, 13.8, 4.2], 0.35, 8);
    shape.with(aimed([0.0, 13.8, 3.9], Vec3::Z) * Affine3A::from_rotation_y(0.5), |shape| {
        shape.around(4, |shape, _| {
            shape.paint(TIMBER).block([0.0, 10.0], [-0.12, 0.12], [-0.12, 0.12]);
            for x in spaced(9, [1.8, 10.0]) {
                shape.block(about(x, 0.05), [0.0, 0.1], [-0.5, 2.0]);
            }
            shape.paint(0xf4eedc).block([2.2, 9.6], [-0.04, 0.0], [0.15, 1.9]);
        });
    });
    shape.shade_below(6.0);
}
