//! Office blocks as BIM exporters write them: every wall, slab, door and pane is a box of twelve
//! triangles, boxes overlap with coplanar faces, and the triangles are in furniture and services.
//!
//! A cell is one block. It is built storey by storey, each from its middle to its ends.

mod furniture;
mod services;

use std::f32::consts::TAU;

use glam::{Affine3A, Vec3, vec3};

use super::{
    shape::{Shape, about, at, quarter_turns, spaced},
    site::{Catalog, Layout, Site},
};
use crate::random::Random;

const STOREYS: usize = 20;
/// From floor to floor, and from floor to slab.
const STOREY: f32 = 3.6;
const HEADROOM: f32 = 3.3;
/// Half the width of a room.
const HALF: f32 = 3.0;
/// From the middle of the corridor to its walls, and to the outside of the facades.
const CORRIDOR: f32 = 1.2;
const FACADE: f32 = 8.4;
const DOOR: [f32; 2] = [-2.6, -1.6];
const DOOR_HEIGHT: f32 = 2.1;

const PLASTER: u32 = 0xeae6dc;
const CONCRETE: u32 = 0xc9c6c0;
const METAL: u32 = 0x4a5058;
const CARPETS: [u32; 5] = [0x66788c, 0x7c8a74, 0x8c7c70, 0x70747c, 0x5c8088];

#[derive(Clone, Copy, PartialEq)]
enum Room {
    Closed,
    /// Behind a glass wall.
    Meeting,
    Open,
}

/// The rooms along +x, on the corridor's +z and -z side. The plan does not depend on the seed, so
/// neither do the paths.
const PLAN: [[Room; 12]; 2] = {
    use Room::{Closed as C, Meeting as M, Open as O};
    [[C, C, M, C, O, O, O, C, M, C, C, C], [C, M, C, M, C, O, O, O, C, C, M, C]]
};
const HALF_LENGTH: f32 = HALF * PLAN[0].len() as f32;

pub(super) struct Office {
    /// Unit cubes.
    solid: u32,
    glass: u32,
    handle: u32,
    table: u32,
    bin: u32,
    desks: Vec<u32>,
    chairs: Vec<u32>,
    computers: Vec<u32>,
    shelves: Vec<u32>,
    plants: Vec<u32>,
    radiator: u32,
    light: u32,
    duct: u32,
    outlet: u32,
    sprinklers: u32,
    tray: u32,
}

impl Layout for Office {
    /// One block, but for the furniture of its last room.
    const OBJECTS: u32 = 20_000;
    const PITCH: Vec3 = vec3(96.0, 0.0, 64.0);

    fn new(catalog: &mut Catalog, random: &mut Random) -> Self {
        let cube = |shape: &mut Shape| shape.paint(0xffffff).block([0., 1.], [0., 1.], [0., 1.]);
        Self {
            solid: catalog.add(cube),
            glass: catalog.add_glass(cube),
            handle: catalog.add(furniture::handle),
            table: catalog.add(furniture::table),
            bin: catalog.add(furniture::bin),
            desks: catalog.variants(4, random, furniture::desk),
            chairs: catalog.variants(4, random, furniture::chair),
            computers: catalog.variants(6, random, furniture::computer),
            shelves: catalog.variants(6, random, furniture::shelves),
            plants: catalog.variants(4, random, furniture::plant),
            radiator: catalog.add(services::radiator),
            light: catalog.add(services::light),
            duct: catalog.add(services::duct),
            outlet: catalog.add(services::outlet),
            sprinklers: catalog.add(services::sprinklers),
            tray: catalog.add(services::tray),
        }
    }

    fn fill(&self, site: &mut Site) {
        let (ground, lot) = (Affine3A::IDENTITY, Self::PITCH / 2.0);
        self.solid(site, ground, [about(0.0, lot.x), [-0.6, -0.3], about(0.0, lot.z)], 0x86a070);
        self.slab(site, ground);
        for storey in 0..STOREYS {
            let floor = at(0.0, storey as f32 * STOREY, 0.0);
            self.shell(site, floor);
            for bay in [5_usize, 6, 4, 7, 3, 8, 2, 9, 1, 10, 0, 11] {
                let middle = floor * at((2 * bay + 1) as f32 * HALF - HALF_LENGTH, 0.0, 0.0);
                site.put(self.duct, middle * at(0.0, 3.0, 0.4));
                site.put(self.tray, middle * at(0.0, 2.9, -0.6));
                site.put(self.light, middle * at(0.0, 2.62, 0.0));
                for (side, rooms) in PLAN.iter().enumerate() {
                    let frame = middle * quarter_turns(2 * side);
                    // A half turn puts the room before this one on its +x side.
                    let next = rooms.get(if side == 0 { bay + 1 } else { bay.wrapping_sub(1) });
                    if next.is_some_and(|&next| [rooms[bay], next] != [Room::Open; 2]) {
                        let wall = [about(HALF, 0.06), [0.0, HEADROOM], [CORRIDOR, FACADE - 0.1]];
                        self.solid(site, frame, wall, PLASTER);
                    }
                    self.windows(site, frame);
                    self.front(site, frame, rooms[bay], (bay + storey + side) % 3 == 1);
                    self.fit_out(site, frame);
                    self.furnish(site, frame, rooms[bay]);
                }
            }
        }
    }
}

/// A room's frame has the middle of the corridor at z = 0, and the room towards +z.
impl Office {
    fn solid(&self, site: &mut Site, frame: Affine3A, ranges: [[f32; 2]; 3], color: u32) {
        site.put_tinted(self.solid, frame * stretched(ranges), color);
    }

    fn pane(&self, site: &mut Site, frame: Affine3A, x: [f32; 2], y: [f32; 2], z: f32) {
        site.put_tinted(self.glass, frame * stretched([x, y, about(z, 0.01)]), 0x9cc8dc);
    }

    fn slab(&self, site: &mut Site, floor: Affine3A) {
        let ranges = [about(0.0, HALF_LENGTH), [HEADROOM - STOREY, 0.0], about(0.0, FACADE)];
        self.solid(site, floor, ranges, CONCRETE);
    }

    /// What runs the whole length or width of a storey. The outer walls run through the slab above,
    /// flush with its edge.
    fn shell(&self, site: &mut Site, floor: Affine3A) {
        self.slab(site, floor * at(0.0, STOREY, 0.0));
        let (length, corridor) = (about(0.0, HALF_LENGTH - 0.3), about(0.0, CORRIDOR));
        self.solid(site, floor, [length, [0.0, 0.02], corridor], 0xb8a888);
        self.solid(site, floor, [length, [2.7, 2.72], corridor], 0xf6f6f2);
        for frame in [floor, floor * quarter_turns(2)] {
            let end = [[HALF_LENGTH - 0.3, HALF_LENGTH], [0.0, STOREY], about(0.0, FACADE)];
            self.solid(site, frame, end, CONCRETE);
            for height in [[0.0, 0.9], [2.7, STOREY]] {
                let band = [about(0.0, HALF_LENGTH), height, [FACADE - 0.3, FACADE]];
                self.solid(site, frame, band, CONCRETE);
            }
        }
    }

    fn windows(&self, site: &mut Site, room: Affine3A) {
        let (height, middle) = ([0.9, 2.7], FACADE - 0.15);
        for pier in [[-HALF, -2.4], [2.4, HALF]] {
            self.solid(site, room, [pier, height, about(middle, 0.15)], 0xa86c54);
        }
        for x in spaced(3, [-2.4, 2.4]) {
            self.pane(site, room, about(x, 0.8), height, middle);
        }
        for x in [-0.8, 0.8] {
            self.solid(site, room, [about(x, 0.03), height, about(middle, 0.06)], METAL);
        }
    }

    /// The wall to the corridor, with a column that is flush with it.
    fn front(&self, site: &mut Site, room: Affine3A, kind: Room, is_door_open: bool) {
        let (full, thickness) = ([0.0, HEADROOM], [CORRIDOR, CORRIDOR + 0.12]);
        self.solid(site, room, [about(HALF, 0.2), full, [CORRIDOR, CORRIDOR + 0.4]], PLASTER);
        let lowest = if kind == Room::Open { 2.7 } else { DOOR_HEIGHT };
        self.solid(site, room, [about(0.0, HALF), [lowest, HEADROOM], thickness], PLASTER);
        match kind {
            Room::Open => return,
            Room::Closed => self.solid(site, room, [[DOOR[1], HALF], full, thickness], PLASTER),
            Room::Meeting => {
                for x in spaced(3, [DOOR[1], 2.8]) {
                    self.pane(site, room, about(x, 0.73), [0.0, DOOR_HEIGHT], CORRIDOR + 0.06);
                    let post = [about(x - 0.71, 0.025), [0.0, DOOR_HEIGHT], thickness];
                    self.solid(site, room, post, METAL);
                }
            }
        }
        self.solid(site, room, [[-HALF, DOOR[0]], full, thickness], PLASTER);
        let hinge = room * at(DOOR[0], 0.0, CORRIDOR + 0.08) * quarter_turns(is_door_open.into());
        let leaf = [[0.0, DOOR[1] - DOOR[0]], [0.0, DOOR_HEIGHT], about(0.0, 0.02)];
        self.solid(site, hinge, leaf, 0xb08050);
        site.put(self.handle, hinge * at(0.9, 1.05, 0.0));
    }

    fn fit_out(&self, site: &mut Site, room: Affine3A) {
        let carpet = site.random.pick(&CARPETS);
        self.solid(site, room, [about(0.0, HALF), [0.0, 0.02], [CORRIDOR, FACADE - 0.3]], carpet);
        site.put(self.duct, room * at(0.0, 3.0, 4.8));
        site.put(self.sprinklers, room * at(0.0, 3.15, 2.6));
        for x in [-1.5, 1.5] {
            site.put(self.radiator, room * at(x, 0.15, FACADE - 0.4));
            site.put(self.outlet, room * at(x, 3.0, 4.8));
            for z in [3.4, 6.6] {
                site.put(self.light, room * at(x, 2.75, z));
            }
        }
    }

    /// Leaves a way free from the door to the window, and along an open room's front.
    fn furnish(&self, site: &mut Site, room: Affine3A, kind: Room) {
        let floor = room * at(0.0, 0.02, 0.0);
        site.plant(&self.plants, floor * at(-2.3, 0.0, 7.3), 1.0);
        site.put(self.bin, floor * at(2.6, 0.0, 7.5));
        let middle = floor * at(0.8, 0.0, 5.2);
        if kind == Room::Meeting {
            site.put(self.table, middle * quarter_turns(1));
        }
        if kind == Room::Closed {
            for x in [-0.6, 0.7, 2.0] {
                site.put_any(&self.shelves, floor * at(x, 0.0, CORRIDOR + 0.13));
            }
        }
        let chair = site.random.pick(&self.chairs);
        for row in [middle * quarter_turns(1), middle * quarter_turns(3)] {
            for x in spaced(if kind == Room::Meeting { 4 } else { 2 }, [-1.7, 1.7]) {
                let place = row * at(x, 0.0, 0.0);
                if kind != Room::Meeting {
                    site.put_any(&self.desks, place);
                    site.put_any(&self.computers, place * at(0.0, furniture::DESK_HEIGHT, 0.0));
                }
                let swivel = Affine3A::from_rotation_y(site.random.between(-0.1, 0.1) * TAU);
                site.put(chair, place * at(0.0, 0.0, 1.15) * swivel);
            }
        }
    }
}

/// Takes the unit cube to the box over these ranges.
fn stretched(ranges: [[f32; 2]; 3]) -> Affine3A {
    let [low, high] = [0, 1].map(|end| Vec3::from(ranges.map(|range| range[end])));
    Affine3A::from_translation(low) * Affine3A::from_scale(high - low)
}
