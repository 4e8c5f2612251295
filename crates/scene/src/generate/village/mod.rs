//! Cottages along winding lanes, with orchards, woods and hay meadows behind them.

mod buildings;
mod props;

use std::f32::consts::TAU;

use glam::{Affine3A, Vec3, vec3};

use super::{
    plants,
    shape::{Shape, at, blend, quarter_turns, spaced},
    site::{Catalog, Layout, Site},
};
use crate::random::Random;

/// Half the width of a cell.
const HALF: f32 = 16.0;

pub(super) struct Village {
    meadows: Vec<u32>,
    lanes: Vec<u32>,
    greens: Vec<u32>,
    houses: Vec<u32>,
    church: u32,
    windmill: u32,
    well: u32,
    fences: Vec<u32>,
    carts: Vec<u32>,
    haystacks: Vec<u32>,
    trees: Vec<u32>,
    firs: Vec<u32>,
    bushes: Vec<u32>,
}

impl Layout for Village {
    const OBJECTS: u32 = 5_000;
    const PITCH: Vec3 = vec3(2.0 * HALF, 0.0, 2.0 * HALF);

    fn new(catalog: &mut Catalog, random: &mut Random) -> Self {
        let lane = |x: f32, z: f32| (z - 1.2 * (x / HALF * TAU / 2.0).sin()).abs() - 2.2;
        let green = |x: f32, z: f32| lane(x, z).min(lane(z, -x)).min(x.hypot(z) - 7.5);
        Self {
            meadows: catalog
                .variants(4, random, |shape, random| ground(shape, random, |_, _| HALF)),
            lanes: catalog.variants(3, random, |shape, random| ground(shape, random, lane)),
            greens: catalog.variants(2, random, |shape, random| ground(shape, random, green)),
            houses: catalog.variants(24, random, buildings::cottage),
            church: catalog.add(|shape| buildings::church(shape, random)),
            windmill: catalog.add(buildings::windmill),
            well: catalog.add(|shape| props::well(shape, random)),
            fences: catalog.variants(4, random, props::fence),
            carts: catalog.variants(4, random, props::cart),
            haystacks: catalog.variants(3, random, props::haystack),
            trees: catalog.variants(8, random, |shape, random| plants::tree(shape, random, 18)),
            firs: catalog.variants(4, random, plants::fir),
            bushes: catalog.variants(6, random, |shape, random| {
                let blossom = random.pick(&[None, Some(0xe86a8a), Some(0xf4f0e0), Some(0xb48ad8)]);
                plants::bush(shape, random, blossom);
            }),
        }
    }

    fn fill(&self, site: &mut Site) {
        let (x, z) = (site.cell.x, site.cell.z);
        match (z % 2 == 0, x % 4 == 0) {
            (true, true) => self.green(site),
            (true, false) => self.lane(site, quarter_turns(0)),
            (false, true) => self.lane(site, quarter_turns(1)),
            (false, false) if (x, z) == (1, -1) => {
                site.put(self.meadows[0], Affine3A::IDENTITY);
                site.put(self.church, quarter_turns(1));
                self.grove(site, &self.firs, [5, 1], at(0.0, 0.0, -12.0));
            }
            (false, false) => self.backland(site),
        }
    }
}

impl Village {
    /// Two rows of cottages with their front gardens.
    fn lane(&self, site: &mut Site, along: Affine3A) {
        let tile = site.random.pick(&self.lanes);
        site.put(tile, along);
        for side in [along, along * quarter_turns(2)] {
            for x in [-8.0, 8.0] {
                let plot = side * at(x, 0.0, -11.0);
                if site.random.chance(0.82) {
                    let askew = Affine3A::from_rotation_y(site.random.between(-0.15, 0.15));
                    site.put_any(&self.houses, plot * askew);
                } else {
                    site.plant(&self.trees, plot, 1.8);
                }
                if site.random.chance(0.75) {
                    site.put_any(&self.fences, plot * at(0.0, 0.0, 6.3));
                    site.plant(&self.bushes, plot * at(-5.8, 0.0, 5.0), 1.0);
                } else {
                    site.put_any(&self.carts, plot * at(2.0, 0.0, 6.3));
                }
            }
            site.plant(&self.trees, side * at(0.0, 0.0, -6.0), 1.3);
        }
    }

    /// A crossing, with a well or an old tree in its middle.
    fn green(&self, site: &mut Site) {
        let tile = site.random.pick(&self.greens);
        site.put(tile, Affine3A::IDENTITY);
        if site.cell.x == 0 && site.cell.z == 0 || site.random.chance(0.3) {
            site.put(self.well, Affine3A::IDENTITY);
        } else {
            site.plant(&self.trees, Affine3A::IDENTITY, 2.2);
        }
        for corner in (0..4).map(quarter_turns) {
            let facing = corner * Affine3A::from_rotation_y(TAU / 8.0);
            site.put_any(&self.houses, facing * at(0.0, 0.0, -14.5));
            let prop = if site.random.chance(0.4) { &self.carts } else { &self.bushes };
            site.put_any(prop, facing * at(2.0, 0.0, -8.8));
        }
    }

    fn backland(&self, site: &mut Site) {
        let (tile, middle) = (site.random.pick(&self.meadows), Affine3A::IDENTITY);
        site.put(tile, middle);
        match site.random.below(8) {
            0..3 => self.grove(site, &self.trees, [4, 4], middle),
            3..5 => self.grove(site, &self.firs, [4, 4], middle),
            5 => site.put(self.windmill, middle),
            _ => self.grove(site, &self.haystacks, [3, 2], middle),
        }
    }

    /// Loose rows of `meshes`, 7 m apart.
    fn grove(&self, site: &mut Site, meshes: &[u32], counts: [usize; 2], middle: Affine3A) {
        let row = |count: usize| spaced(count, [-3.5 * count as f32, 3.5 * count as f32]);
        for (x, z) in row(counts[0]).flat_map(|x| row(counts[1]).map(move |z| (x, z))) {
            let [x, z] = [x, z].map(|place| place + site.random.between(-1.5, 1.5));
            site.plant(meshes, middle * at(x, 0.0, z), 1.25);
        }
    }
}

/// A tile of uneven grass, trodden to earth where the distance `to_earth` is negative.
fn ground(shape: &mut Shape, random: &mut Random, to_earth: impl Fn(f32, f32) -> f32) {
    let steps = || (-10..=10).map(|step| step as f32 * HALF / 10.0);
    let mut vertex = |x: f32, z: f32| {
        // Edges are level and plain, so that any two tiles meet.
        let inside = x.abs().max(z.abs()) < HALF;
        let noise = if inside { random.between(0.0, 1.0) } else { 0.5 };
        let (grass, earth) = (blend(0x659640, 0x86ac4c, noise), blend(0xa88c62, 0xbfa478, noise));
        shape.paint(blend(earth, grass, 0.5 + to_earth(x, z) / 1.6));
        shape.vertex(vec3(x, (noise - 0.5) * 0.1, z), Vec3::Y)
    };
    let rows: Vec<Vec<u32>> = steps().map(|z| steps().map(|x| vertex(x, -z)).collect()).collect();
    shape.skin(&rows);
}
