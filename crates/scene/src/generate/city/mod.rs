//! A city of square and double blocks, laid so that every street ends after four crossings.

mod buildings;
mod street;
pub(super) mod traffic;

use glam::{Affine3A, Vec2, Vec3, vec2, vec3};

use super::{
    plants,
    shape::{at, quarter_turns},
    site::{Catalog, Layout, Site},
};
use crate::random::Random;
use street::{KERB, PAVEMENT};
use traffic::Route;

/// The width of a building, and the length of a street tile.
const LOT: f32 = 16.0;
/// From the middle of a street to the house fronts.
const FRONTAGE: f32 = 8.0;
const CAR_PAINTS: [u32; 10] = [
    0xf2f2f0, 0xc4c8cc, 0x50555c, 0xc2362f, 0x2f5fa8, 0xe8bc34, 0x3c7d5a, 0x8a2f3c, 0x8fb4d4,
    0xd9772f,
];

pub(super) struct City {
    street: u32,
    corner: u32,
    lawn: u32,
    lamp: u32,
    fountain: u32,
    furniture: Vec<u32>,
    trees: Vec<u32>,
    cars: Vec<u32>,
    bus: u32,
    houses: Vec<u32>,
    offices: Vec<u32>,
    towers: Vec<u32>,
}

impl Layout for City {
    const OBJECTS: u32 = 100_000;
    const PITCH: Vec3 = vec3(64.0, 0.0, 64.0);

    fn new(catalog: &mut Catalog, random: &mut Random) -> Self {
        Self {
            street: catalog.add(street::straight),
            corner: catalog.add(street::corner),
            lawn: catalog
                .add(|shape| shape.paint(0x6f9a4e).patch([0.0, LOT], PAVEMENT, [0.0, LOT])),
            lamp: catalog.add(street::lamp),
            fountain: catalog.add(street::fountain),
            furniture: vec![catalog.add(street::bench), catalog.add(street::advertising_column)],
            trees: catalog.variants(8, random, |shape, random| plants::tree(shape, random, 4)),
            cars: street::CARS.iter().map(|car| catalog.add(|shape| car.model(shape))).collect(),
            bus: catalog.add(|shape| street::BUS.model(shape)),
            houses: catalog.variants(48, random, buildings::house),
            offices: catalog.variants(24, random, buildings::office),
            towers: catalog.variants(16, random, buildings::tower),
        }
    }

    fn fill(&self, site: &mut Site) {
        // Of every five cells, two pairs are joined across the street between them. The street
        // plan does not depend on the seed, so neither do the paths.
        let lots = match (site.cell.x + 2 * site.cell.z).rem_euclid(5) {
            1 => [7, 3],
            3 => [3, 7],
            4 => [3, 3],
            _ => return,
        };
        let size = vec2(lots[0] as f32, lots[1] as f32) * LOT + 2.0 * FRONTAGE;
        let sides = [0, 1, 2, 3].map(|side| (side_frame(size, side), lots[side % 2]));
        for (frame, lots) in sides {
            site.put(self.corner, frame);
            (0..lots).for_each(|lot| site.put(self.street, frame * at(lot_middle(lot), 0.0, 0.0)));
        }
        let lawn = Affine3A::from_scale(vec3(lots[0] as f32, 1.0, lots[1] as f32));
        site.put(self.lawn, at(FRONTAGE, 0.0, FRONTAGE) * lawn);
        let middle = at(size.x / 2.0, PAVEMENT, size.y / 2.0);
        if lots == [3, 3] && site.random.chance(0.3) {
            self.park(site, middle);
        } else {
            sides.into_iter().for_each(|(frame, lots)| self.terrace(site, frame, lots));
            site.plant(&self.trees, middle, 2.0);
        }
        sides.into_iter().for_each(|(frame, lots)| self.kerbside(site, frame, lots));
        self.vehicles(site, size);
    }
}

impl City {
    /// The buildings along one side; the last lot belongs to the next side.
    fn terrace(&self, site: &mut Site, frame: Affine3A, lots: usize) {
        let downtown = site.district(5).between(0.0, 1.0).powi(3);
        for lot in 0..lots - 1 {
            let kind = if site.random.chance(0.01 + 0.25 * downtown) {
                &self.towers
            } else if site.random.chance(0.15 + 0.6 * downtown) {
                &self.offices
            } else {
                &self.houses
            };
            // Fronts and roofs that are a little out of line do not tie in depth.
            let depth = FRONTAGE + LOT / 2.0 + site.random.between(-0.2, 0.0);
            let stretch = Affine3A::from_scale(vec3(1.0, site.random.between(0.95, 1.08), 1.0));
            site.put_any(
                kind,
                frame * at(lot_middle(lot), 0.0, depth) * quarter_turns(2) * stretch,
            );
        }
    }

    fn park(&self, site: &mut Site, middle: Affine3A) {
        site.put(self.fountain, middle);
        for side in 0..4 {
            site.put(self.furniture[0], middle * quarter_turns(side) * at(0.0, 0.0, 8.0));
            for x in [-9.0, 1.0, 10.0, 18.0] {
                let place = at(x, 0.0, site.random.between(12.0, 19.0));
                site.plant(&self.trees, middle * quarter_turns(side) * place, 1.7);
            }
        }
    }

    /// Lamps, trees and parked cars along one side.
    fn kerbside(&self, site: &mut Site, frame: Affine3A, lots: usize) {
        let leafy = site.random.between(0.2, 1.2);
        for lot in 0..lots {
            let middle = frame * at(lot_middle(lot), 0.0, 0.0);
            let on_pavement = |x| middle * at(x, PAVEMENT, KERB + 0.5);
            if lot % 2 == 0 {
                site.put(self.lamp, on_pavement(-4.0));
            } else if site.random.chance(0.4) {
                site.put_any(&self.furniture, on_pavement(-4.0) * at(0.0, 0.0, 0.3));
            }
            if site.random.chance(leafy) {
                site.plant(&self.trees, on_pavement(4.0), 1.0);
            }
            for bay in [-4.0, 4.0] {
                if site.random.chance(0.55) {
                    let place = at(bay + site.random.between(-1.0, 1.0), 0.0, KERB - 1.1);
                    let (car, paint) =
                        (site.random.pick(&self.cars), site.random.pick(&CAR_PAINTS));
                    site.put_tinted(car, middle * place, paint);
                }
            }
        }
    }

    /// One vehicle for every nineteen other objects, evenly spread and all at one speed.
    fn vehicles(&self, site: &mut Site, size: Vec2) {
        let count = (site.count() + site.random.below(19)) / 19;
        let speed = site.random.between(7.0, 13.0);
        for index in 0..count {
            let start = (index as f32 + site.random.between(0.0, 0.6)) / count as f32;
            let mesh =
                if site.random.chance(0.1) { self.bus } else { site.random.pick(&self.cars) };
            let paint = site.random.pick(&CAR_PAINTS);
            site.put_vehicle(mesh, Route { corner: site.origin, size, start, speed }, paint);
        }
    }
}

/// The frame of a block's side: from a crossing, +x along the middle of the street and +z into the
/// block.
fn side_frame(size: Vec2, side: usize) -> Affine3A {
    let corner = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y][side] * size;
    at(corner.x, 0.0, corner.y) * quarter_turns(side)
}

fn lot_middle(lot: usize) -> f32 {
    FRONTAGE + (lot as f32 + 0.5) * LOT
}
