//! Plots of low crops, bales and sheep. The whole is as wide as a 16:9 picture, so that from above
//! nearly every object shows.

use glam::{Affine3A, IVec3, Vec3, vec3};

use super::{
    plants,
    round::aimed,
    shape::{Shape, about, at, blend, spaced},
    site::{Catalog, Layout, Site},
};
use crate::random::Random;

const WIDTH: [f32; 2] = [-8.0, 8.0];
const DEPTH: [f32; 2] = [-4.5, 4.5];

pub(super) struct Field {
    /// Each kind of plot: its ground, and what stands on it.
    plots: Vec<(u32, Vec<u32>)>,
}

impl Layout for Field {
    const OBJECTS: u32 = 4_096;
    const PITCH: Vec3 = vec3(16.0, 0.0, 9.0);

    fn new(catalog: &mut Catalog, random: &mut Random) -> Self {
        type Crop = fn(&mut Shape, &mut Random);
        let kinds: [([u32; 2], Crop); 6] = [
            ([0xc9ac5c, 0xb89a4c], bale),
            ([0x7cac4c, 0x74a448], sheep),
            ([0x7c5c3c, 0x684c32], pumpkins),
            ([0x8a6a46, 0x76583a], sunflowers),
            ([0xa89468, 0x8c9c54], |shape, random| plants::bush(shape, random, Some(0xd84040))),
            ([0x9c8460, 0x8a7454], lavender),
        ];
        let plot = |(soil, crop)| {
            (catalog.add(|shape| furrows(shape, soil)), catalog.variants(4, random, crop))
        };
        Self { plots: kinds.into_iter().map(plot).collect() }
    }

    fn fill(&self, site: &mut Site) {
        let (ground, crops) = &self.plots[site.district(2).below(self.plots.len())];
        site.put(*ground, Affine3A::IDENTITY);
        for z in spaced(3, DEPTH) {
            for x in spaced(5, WIDTH) {
                let [x, z] = [x, z].map(|place| place + site.random.between(-0.3, 0.3));
                site.plant(crops, at(x, 0.0, z), 1.0);
            }
        }
    }

    fn remoteness(cell: IVec3) -> f32 {
        // Off centre, so that the rectangle grows by one row and one column at a time.
        (cell.as_vec3() + vec3(0.25, 0.0, 0.25)).abs().max_element() + 0.25
    }
}

fn furrows(shape: &mut Shape, soil: [u32; 2]) {
    for (furrow, z) in spaced(12, DEPTH).enumerate() {
        shape.paint(soil[furrow % 2]).patch(WIDTH, 0.0, about(z, 0.375));
    }
}

fn bale(shape: &mut Shape, random: &mut Random) {
    let straw = blend(0xf0d478, 0xdcb858, random.between(0.0, 1.0));
    shape.with(aimed([0.0, 0.8, 0.0], Vec3::X), |shape| {
        shape
            .paint(straw)
            .drum(&[[0.82, 0.62], [0.72, 0.75], [0.5, 0.7], [0.3, 0.76], [0.0, 0.72]], 18);
        for y in [-0.35, 0.35] {
            shape.paint(0x9c7c3c).lathe(&about(y, 0.03).map(|y| [0.83, y]), 18);
        }
    });
    shape.shade_below(1.2);
}

fn sheep(shape: &mut Shape, random: &mut Random) {
    shape.paint(random.pick(&[0xfaf6ec, 0xfaf6ec, 0xe4d8c0]));
    for x in [-0.4, 0.0, 0.4] {
        shape.clump(vec3(x, 0.85, 0.0), 0.52, 8, random);
    }
    shape.paint(0x3a3430).ball([0.98, random.between(0.5, 1.15), 0.0], [0.28, 0.2, 0.18], 8);
    for (x, z) in [(-0.45, -0.22), (-0.45, 0.22), (0.45, -0.22), (0.45, 0.22)] {
        shape.rod([x, 0.0, z], [x, 0.6, z], 0.07, 6);
    }
}

fn pumpkins(shape: &mut Shape, random: &mut Random) {
    shape.around(3, |shape, _| {
        let radius = random.between(0.35, 0.5);
        shape.paint(blend(0xf08420, 0xe8a830, random.between(0.0, 1.0)));
        shape.ball([0.65, 0.7 * radius, 0.0], [radius, 0.75 * radius, radius], 12);
        shape.paint(0x4c7c34).rod([0.65, radius, 0.0], [0.7, 1.5 * radius + 0.1, 0.0], 0.05, 5);
        shape.ball([-0.65, 0.12, 0.0], [0.5, 0.1, 0.36], 8);
    });
}

fn sunflowers(shape: &mut Shape, random: &mut Random) {
    shape.around(3, |shape, _| {
        let head = vec3(0.62, random.between(1.2, 1.7), 0.0);
        shape.paint(0x54883a).strut([0.3, 0.0, 0.0], head, 0.04);
        shape.ball([-0.4, 0.5, 0.0], [0.45, 0.06, 0.28], 6);
        shape.with(aimed(head, vec3(0.4, 1.0, 0.0)), |shape| {
            shape.paint(0x5c3c1c).ball(Vec3::ZERO, [0.22, 0.08, 0.22], 8);
            let petal = [[0.0, 0.15], [0.1, 0.33], [0.0, 0.55], [-0.1, 0.33]];
            shape.paint(0xfcd028).around(10, |shape, _| {
                shape.with(aimed(Vec3::ZERO, Vec3::Z), |shape| shape.prism(&petal, [-0.01, 0.01]));
            });
        });
    });
}

fn lavender(shape: &mut Shape, random: &mut Random) {
    shape.paint(0x6c8c64).ball([0.0, 0.2, 0.0], [0.85, 0.45, 0.85], 10);
    for ring in [0.25, 0.7] {
        shape.around((ring * 10.0) as usize + 1, |shape, _| {
            shape.paint(blend(0x8460c8, 0xb494e4, random.between(0.0, 1.0)));
            shape.clump(vec3(ring, 0.85 - 0.5 * ring, 0.0), 0.36, 6, random);
        });
    }
    shape.shade_below(0.9);
}
