//! Street tiles and what stands or drives on them. The middle of the street runs along x at z = 0.

use glam::vec3;

use super::{FRONTAGE, LOT};
use crate::generate::shape::{Shape, about, at, quarter_turns, spaced};

/// From the middle of a street to its kerb.
pub(super) const KERB: f32 = 5.5;
/// The height of the pavement.
pub(super) const PAVEMENT: f32 = 0.125;

const ASPHALT: u32 = 0x56585c;
const MARKING: u32 = 0xe4e2d8;
const KERBSTONE: u32 = 0xc4c2bc;
const FLAGSTONES: [u32; 2] = [0xaaa69e, 0xb5b0a6];
const IRON: u32 = 0x39463f;

/// Half a street, one lot long.
pub(super) fn straight(shape: &mut Shape) {
    let length = about(0.0, LOT / 2.0);
    shape.paint(ASPHALT).patch(length, 0.0, [0.0, FRONTAGE]);
    for x in spaced(2, length) {
        shape.paint(MARKING).patch(about(x, 1.6), 0.01, [0.0, 0.08]);
        shape.patch(about(x + 3.9, 0.06), 0.01, [3.4, KERB]);
    }
    shape.paint(KERBSTONE).block(length, [0.0, PAVEMENT], [KERB, KERB + 0.25]);
    for (column, x) in spaced(8, length).enumerate() {
        for (row, z) in spaced(2, [KERB + 0.25, FRONTAGE]).enumerate() {
            shape.paint(FLAGSTONES[(row + column) % 2]);
            shape.patch(about(x, 1.0), PAVEMENT, about(z, (FRONTAGE - KERB - 0.25) / 2.0 / 2.0));
        }
    }
}

/// A quarter of a crossing, with zebra stripes.
pub(super) fn corner(shape: &mut Shape) {
    shape.paint(ASPHALT).patch([0.0, FRONTAGE], 0.0, [0.0, FRONTAGE]);
    shape.paint(KERBSTONE).block([KERB, FRONTAGE], [0.0, PAVEMENT], [KERB, FRONTAGE]);
    for stripe in spaced(5, [0.0, KERB]) {
        shape.paint(MARKING).patch([KERB + 0.2, FRONTAGE], 0.01, about(stripe, 0.28));
        shape.patch(about(stripe, 0.28), 0.01, [KERB + 0.2, FRONTAGE]);
    }
}

pub(super) fn lamp(shape: &mut Shape) {
    shape.paint(IRON).lathe(&[[0.16, 0.0], [0.14, 0.9], [0.08, 1.1]], 6);
    let bend = [[1.0, 0.0], [6.2, 0.0], [6.8, -0.25], [7.1, -0.8], [7.1, -1.4]];
    shape.pipe(&bend.map(|[y, z]| vec3(0.0, y, z)), 0.07, 6);
    shape.with(at(0.0, 7.0, -1.7), |shape| {
        shape.taper([0.2, 0.45], [0.1, 0.36], [0.0, 0.2]);
        shape.paint(0xfff3c4).taper([0.1, 0.25], [0.16, 0.38], [-0.12, 0.0]);
    });
}

pub(super) fn bench(shape: &mut Shape) {
    for x in [-0.7, 0.7] {
        shape.paint(IRON).block(about(x, 0.04), [0.0, 0.42], [-0.22, 0.22]);
        shape.block(about(x, 0.04), [0.0, 0.9], [0.22, 0.28]);
    }
    for slat in [0.0, 0.22] {
        shape.paint(0x9c6b3c).block([-0.9, 0.9], [0.42, 0.47], about(slat - 0.12, 0.09));
        shape.block([-0.9, 0.9], about(0.6 + slat, 0.08), [0.18, 0.22]);
    }
}

pub(super) fn advertising_column(shape: &mut Shape) {
    shape.paint(IRON).lathe(&[[0.55, 0.0], [0.55, 0.4], [0.5, 0.4]], 8);
    for (y, poster) in spaced(3, [0.4, 2.5]).zip([0xd8b23c, 0xe8e2d0, 0xc2473a]) {
        shape.paint(poster).lathe(&about(y, 0.35).map(|y| [0.5, y]), 8);
    }
    shape.paint(IRON).lathe(&[[0.5, 2.5], [0.7, 2.55], [0.25, 2.9], [0.0, 3.2]], 8);
}

pub(super) fn fountain(shape: &mut Shape) {
    shape.paint(FLAGSTONES[1]).lathe(&[[10.0, 0.02], [4.5, 0.02]], 16);
    shape.paint(KERBSTONE).lathe(&[[4.5, 0.0], [4.5, 0.7], [4.1, 0.7], [4.1, 0.5]], 16);
    shape.lathe(&[[0.6, 0.5], [0.3, 2.0], [1.7, 2.5], [0.3, 2.5], [0.0, 4.0]], 12);
    shape.paint(0x5fa3c4).lathe(&[[4.1, 0.5], [0.0, 0.5]], 16);
}

/// The measures of a vehicle that faces +x. Its body is white, to be tinted.
pub(super) struct Vehicle {
    half: [f32; 2],
    /// The heights where the windows begin and end.
    glass: [f32; 2],
    /// Where the cabin begins and ends, at its foot and at its roof.
    cabin: [[f32; 2]; 2],
    pillars: usize,
}

/// A saloon, a hatchback, an estate, a van and a pickup.
pub(super) const CARS: [Vehicle; 5] = [
    Vehicle {
        half: [2.2, 0.88],
        glass: [0.9, 1.38],
        cabin: [[-1.5, 1.0], [-0.9, 0.3]],
        pillars: 1,
    },
    Vehicle {
        half: [1.85, 0.84],
        glass: [0.9, 1.42],
        cabin: [[-1.75, 0.9], [-1.4, 0.2]],
        pillars: 1,
    },
    Vehicle { half: [2.3, 0.9], glass: [1.0, 1.55], cabin: [[-2.2, 1.1], [-2.0, 0.5]], pillars: 2 },
    Vehicle {
        half: [2.5, 0.95],
        glass: [1.3, 2.0],
        cabin: [[-2.4, 1.9], [-2.35, 1.3]],
        pillars: 3,
    },
    Vehicle {
        half: [2.5, 0.92],
        glass: [1.05, 1.65],
        cabin: [[-0.5, 1.3], [-0.4, 0.7]],
        pillars: 1,
    },
];

pub(super) const BUS: Vehicle = Vehicle {
    half: [4.4, 1.15],
    glass: [1.5, 2.7],
    cabin: [[-4.3, 4.3], [-4.25, 4.1]],
    pillars: 5,
};

impl Vehicle {
    pub fn model(&self, shape: &mut Shape) {
        let ([length, width], [sill, roof], [foot, top]) = (self.half, self.glass, self.cabin);
        let nose = sill - 0.2;
        let body = [[-length, 0.25], [length, 0.25], [length, nose], [foot[1], sill]];
        let body = [&body[..], &[[foot[0], sill], [-length, sill - 0.08]]].concat();
        shape.paint(0xffffff).prism(&body, about(0.0, width));
        shape.block(top, [roof, roof + 0.06], about(0.0, width - 0.06));
        for x in spaced(self.pillars, top) {
            shape.block(about(x, 0.06), [sill, roof], about(0.0, width - 0.07));
        }
        let cabin = [[foot[0], sill], [foot[1], sill], [top[1], roof], [top[0], roof]];
        shape.paint(0x3c4854).prism(&cabin, about(0.0, width - 0.09));
        for x in [-0.62 * length, 0.62 * length] {
            // One drum for each axle: only its ends show.
            shape.paint(0x1e1e20).rod([x, 0.32, -width - 0.03], [x, 0.32, width + 0.03], 0.34, 10);
            shape.paint(0xb8b8b8).rod([x, 0.32, -width - 0.04], [x, 0.32, width + 0.04], 0.18, 6);
        }
        for (turns, lights) in [(3, 0xfffbe0), (1, 0xd02820)] {
            shape.with(quarter_turns(turns), |shape| {
                shape.paint(0x3a3a3c).pane(about(0.0, width), [0.25, 0.42], length + 0.01);
                for x in [0.25 - width, width - 0.25] {
                    shape.paint(lights).pane(about(x, 0.18), [nose - 0.18, nose], length + 0.01);
                }
            });
        }
        shape.shade_below(sill);
    }
}
