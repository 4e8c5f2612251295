//! What a generator works with: a catalog of shared meshes, and one cell at a time to fill.

use std::f32::consts::TAU;

use glam::{Affine3A, IVec3, Vec3};

use super::{
    city::traffic::Route,
    shape::{Shape, rgba},
};
use crate::{MeshData, random::Random};

/// The rules of one kind of scene. Lengths are in metres.
pub(super) trait Layout {
    /// How many objects there are at scale 1.
    const OBJECTS: u32;
    /// The distance between cells. Without a height, there is one layer of them.
    const PITCH: Vec3;

    /// Models the meshes.
    fn new(catalog: &mut Catalog, random: &mut Random) -> Self;

    /// Places a cell's objects, the ground first: the last cell of a scene is cut short.
    fn fill(&self, site: &mut Site);

    /// The order in which cells are filled; no less than the cell's largest coordinate.
    fn remoteness(cell: IVec3) -> f32 {
        (cell.as_vec3() * Self::PITCH).length() / Self::PITCH.z
    }
}

/// The meshes of a scene.
#[derive(Default)]
pub(super) struct Catalog(Vec<(MeshData, Finish)>);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Finish {
    Opaque,
    Glass,
}

impl Catalog {
    /// Adds the mesh that `model` draws and returns its index.
    pub fn add(&mut self, model: impl FnOnce(&mut Shape)) -> u32 {
        self.add_with(Finish::Opaque, model)
    }

    pub fn add_glass(&mut self, model: impl FnOnce(&mut Shape)) -> u32 {
        self.add_with(Finish::Glass, model)
    }

    fn add_with(&mut self, finish: Finish, model: impl FnOnce(&mut Shape)) -> u32 {
        let mut shape = Shape::default();
        model(&mut shape);
        self.0.push((shape.finish(), finish));
        self.0.len() as u32 - 1
    }

    /// Adds `count` meshes, each different as far as `model` draws on `random`.
    pub fn variants(
        &mut self,
        count: usize,
        random: &mut Random,
        model: impl Fn(&mut Shape, &mut Random),
    ) -> Vec<u32> {
        (0..count).map(|_| self.add(|shape| model(shape, random))).collect()
    }

    pub fn meshes(&self) -> &[(MeshData, Finish)] {
        &self.0
    }
}

/// A placed mesh.
pub(super) struct Object {
    pub mesh: u32,
    pub transform: Affine3A,
    pub tint: [u8; 4],
    pub route: Option<Route>,
}

/// A cell that is being filled. Transforms are relative to its `origin`.
pub(super) struct Site {
    pub cell: IVec3,
    pub origin: Vec3,
    pub random: Random,
    seed: u64,
    objects: Vec<Object>,
}

impl Site {
    pub fn new(seed: u64, cell: IVec3, pitch: Vec3) -> Self {
        let random = Random::new(seed, &cell.to_array());
        Self { cell, origin: cell.as_vec3() * pitch, random, seed, objects: Vec::new() }
    }

    /// A stream that is the same for all cells of a square district `width` cells across.
    pub fn district(&self, width: i32) -> Random {
        let district = (self.cell + width / 2).div_euclid(IVec3::splat(width));
        Random::new(self.seed, &[district.x, district.z])
    }

    /// A stream that is the same for all cells in a row along x.
    pub fn row(&self) -> Random {
        Random::new(!self.seed, &[self.cell.y, self.cell.z])
    }

    /// Places a mesh in its own colours.
    pub fn put(&mut self, mesh: u32, transform: Affine3A) {
        self.put_tinted(mesh, transform, 0xffffff);
    }

    pub fn put_tinted(&mut self, mesh: u32, transform: Affine3A, tint: u32) {
        let transform = Affine3A::from_translation(self.origin) * transform;
        self.objects.push(Object { mesh, transform, tint: rgba(tint), route: None });
    }

    /// Places one of `meshes`, its colours a little faded.
    pub fn put_any(&mut self, meshes: &[u32], transform: Affine3A) {
        let (mesh, grey) = (self.random.pick(meshes), 215 + self.random.below(25) as u32);
        let tint = (0..3).fold(0, |tint, _| tint << 8 | (grey + self.random.below(16) as u32));
        self.put_tinted(mesh, transform, tint);
    }

    /// Places one of `meshes` as things grow: facing anywhere, and of about this `size`.
    pub fn plant(&mut self, meshes: &[u32], place: Affine3A, size: f32) {
        let turn = Affine3A::from_rotation_y(self.random.between(0.0, TAU));
        let size = Vec3::splat(size * self.random.between(0.8, 1.1));
        self.put_any(meshes, place * turn * Affine3A::from_scale(size));
    }

    /// Places a vehicle, at rest where its route starts.
    pub fn put_vehicle(&mut self, mesh: u32, route: Route, tint: u32) {
        let transform = route.pose(0.0);
        self.objects.push(Object { mesh, transform, tint: rgba(tint), route: Some(route) });
    }

    /// How many objects have been placed.
    pub fn count(&self) -> usize {
        self.objects.len()
    }

    pub fn finish(self) -> Vec<Object> {
        self.objects
    }
}
