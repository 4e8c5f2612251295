//! What every reader makes: a model in its file's coordinates, before clustering.

use std::path::Path;

use glam::{Affine2, DAffine3, DVec3};
use scene::{Camera, Material, Vertex, limits};

use crate::{
    budget::Budget, error::Result, files::Files, rig::Rig, textures::Textures, warnings::Warnings,
};

/// One primitive of a file: at least one triangle, with finite numbers and indices in range.
pub(crate) struct Geometry {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
    /// Added to each position.
    pub pivot: DVec3,
    pub material: u32,
}

impl Geometry {
    pub fn triangles(&self) -> &[[u32; 3]] {
        self.indices.as_chunks().0
    }
}

/// One use of a geometry.
pub(crate) struct Placement {
    pub geometry: u32,
    /// The joint of the rig that carries it, if it moves.
    pub joint: Option<u32>,
    /// To the joint's space, or else to the file's.
    pub transform: DAffine3,
}

/// A material, and what it asks of the vertices that use it.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    pub material: u32,
    /// From the file's texture coordinates to the scene's, if there is a texture.
    pub uv_transform: Option<Affine2>,
}

pub(crate) struct Draft {
    pub files: Files,
    pub budget: Budget,
    pub warnings: Warnings,
    pub textures: Textures,
    pub materials: Vec<Material>,
    pub geometries: Vec<Geometry>,
    pub placements: Vec<Placement>,
    /// Each looks at a point one unit ahead.
    pub cameras: Vec<Camera>,
    pub rig: Rig,
    triangles: u64,
    vertices: u64,
}

impl Draft {
    pub fn new(path: &Path, file_bytes: u64) -> Self {
        Self {
            files: Files::beside(path),
            budget: Budget::new(file_bytes),
            warnings: Warnings::default(),
            textures: Textures::default(),
            materials: Vec::new(),
            geometries: Vec::new(),
            placements: Vec::new(),
            cameras: Vec::new(),
            rig: Rig::default(),
            triangles: 0,
            vertices: 0,
        }
    }

    /// Asks for room before triangles and vertices are made.
    pub fn admit(&mut self, triangles: usize, vertices: usize) -> Result<()> {
        self.triangles = self.triangles.saturating_add(triangles as u64);
        self.vertices = self.vertices.saturating_add(vertices as u64);
        limits::TRIANGLES.check(self.triangles)?;
        limits::VERTICES.check(self.vertices)?;
        self.budget.spend(triangles, size_of::<[u32; 3]>())?;
        self.budget.spend(vertices, size_of::<Vertex>())
    }

    /// Asks for room before placements are made.
    pub fn admit_placements(&mut self, count: usize) -> Result<()> {
        limits::OBJECTS.check(self.placements.len().saturating_add(count) as u64)?;
        self.budget.spend(count, size_of::<Placement>())
    }

    pub fn add_material(&mut self, material: Material) -> u32 {
        self.materials.push(material);
        self.materials.len() as u32 - 1
    }

    pub fn add_geometry(&mut self, geometry: Geometry) -> u32 {
        self.geometries.push(geometry);
        self.geometries.len() as u32 - 1
    }

    /// Adds a geometry that is used once, where it stands.
    pub fn add_object(&mut self, geometry: Geometry) -> Result<()> {
        self.admit_placements(1)?;
        let geometry = self.add_geometry(geometry);
        self.placements.push(Placement { geometry, joint: None, transform: DAffine3::IDENTITY });
        Ok(())
    }
}
