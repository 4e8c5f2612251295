//! Halls of five by three bays, full of plant. An aisle runs along each row of bays and two cross
//! it. Doors are staggered, so that no view runs through more than two halls.

mod hall;
mod machines;
mod pipes;

use glam::{Affine3A, Vec3, vec3};

use super::{
    shape::{at, quarter_turns, spaced},
    site::{Catalog, Layout, Site},
};
use crate::random::Random;

/// The width of a bay.
const BAY: f32 = 12.0;
const PIPE_PAINTS: [u32; 7] =
    [0xd8dce0, 0xc8443a, 0x3f7fc0, 0xe8c040, 0x4c9c68, 0xb8bcc0, 0xe08a3c];

pub(super) struct Factory {
    /// Without and with a cross aisle.
    floors: [u32; 2],
    /// Without and with a door.
    walls: [u32; 2],
    roof: u32,
    column: u32,
    rack: u32,
    runs: Vec<u32>,
    drops: Vec<u32>,
    vessels: Vec<u32>,
    machines: Vec<u32>,
    stores: Vec<u32>,
}

impl Layout for Factory {
    const OBJECTS: u32 = 40_000;
    const PITCH: Vec3 = vec3(5.0 * BAY, 0.0, 3.0 * BAY);

    fn new(catalog: &mut Catalog, random: &mut Random) -> Self {
        let mut family = |models: &[machines::Model]| -> Vec<u32> {
            models.iter().flat_map(|model| catalog.variants(5, random, model)).collect()
        };
        Self {
            vessels: family(&[machines::tank, machines::boiler, machines::hopper]),
            machines: family(&[machines::press, machines::pump, machines::robot]),
            stores: family(&[machines::cabinets, machines::shelves]),
            runs: family(&[pipes::run]),
            drops: family(&[pipes::drop]),
            floors: [false, true].map(|crossed| catalog.add(|shape| hall::floor(shape, crossed))),
            walls: [false, true].map(|door| catalog.add(|shape| hall::wall(shape, door))),
            roof: catalog.add(hall::roof),
            column: catalog.add(hall::column),
            rack: catalog.add(pipes::rack),
        }
    }

    fn fill(&self, site: &mut Site) {
        let bays = || [0, -1, 1].into_iter().flat_map(|z| [0, -1, 1, -2, 2].map(|x: i32| (x, z)));
        let place = |x: i32, z: i32| at(x as f32 * BAY, 0.0, z as f32 * BAY);
        for (x, z) in bays() {
            site.put(self.floors[usize::from(x.abs() == 1)], place(x, z));
        }
        // A door is chosen by the wall that it is in, so that the halls on both sides agree.
        let parity = site.cell.x + site.cell.z;
        for (step, turns) in [(-1, 0), (1, 2)] {
            let wall = parity + step.max(0);
            for x in -2..=2 {
                let mesh = self.walls[usize::from(x == wall.rem_euclid(2) * 2 - 1)];
                site.put(mesh, place(x, step) * quarter_turns(turns));
            }
            for z in -1..=1 {
                let mesh = self.walls[usize::from(z == (wall + 1).rem_euclid(3) - 1)];
                site.put(mesh, place(2 * step, z) * quarter_turns(turns + 3));
            }
        }
        for (x, z) in bays() {
            site.put(self.roof, place(x, z));
            if x < 2 && z < 1 {
                site.put(self.column, place(x, z) * at(BAY / 2.0, 0.0, BAY / 2.0));
            }
            self.plant_row(site, place(x, z), x.abs() == 1);
            self.plant_row(site, place(x, z) * quarter_turns(2), x.abs() == 1);
            self.overhead(site, place(x, z), z);
        }
    }
}

impl Factory {
    /// The plant on the -z side of a bay's aisle, each piece fed by pipes behind it.
    fn plant_row(&self, site: &mut Site, bay: Affine3A, crossed: bool) {
        let family =
            site.random.pick(&[&self.vessels, &self.vessels, &self.machines, &self.stores]);
        for x in spaced(3, [-BAY / 2.0, BAY / 2.0]).filter(|&x| !crossed || x != 0.0) {
            let family = if site.random.chance(0.6) { family } else { &self.machines };
            site.put_any(family, bay * at(x, 0.0, -3.2));
            let (drop, paint) = (site.random.pick(&self.drops), site.random.pick(&PIPE_PAINTS));
            site.put_tinted(drop, bay * at(x + 1.6, 0.0, -2.1), paint);
            let across = Affine3A::from_scale(vec3(4.0 / BAY, 1.0, 1.0));
            for y in [1.0, 2.6] {
                let (run, paint) = (site.random.pick(&self.runs), site.random.pick(&PIPE_PAINTS));
                site.put_tinted(run, bay * at(x, y, -5.2) * across, paint);
            }
        }
    }

    /// Two tiers of pipes over the aisle, which keep their colours along a row of bays.
    fn overhead(&self, site: &mut Site, bay: Affine3A, row: i32) {
        site.put(self.rack, bay * at(BAY / 4.0, 0.0, 0.0));
        let mut line = Random::new(site.district(1).below(1 << 30) as u64, &[row]);
        for (y, z) in [(4.9, -2.1), (4.9, -0.8), (4.9, 0.8), (4.9, 2.1), (5.9, -1.4), (5.9, 1.4)] {
            site.put_tinted(line.pick(&self.runs), bay * at(0.0, y, z), line.pick(&PIPE_PAINTS));
        }
    }
}
