//! What every reader makes: a model in its file's coordinates, before clustering.

use std::path::Path;

use glam::{Affine2, DAffine3, DVec3, Vec3};
use scene::{Camera, Material, Vertex, limits};

use crate::{
    budget::Budget,
    color::WHITE,
    error::{Result, quote},
    files::Files,
    node_animation::NodeAnimation,
    origin::{self, FaceBox},
    textures::{Image, MAX_FILE_BYTES, Recipe, Textures, UNREAD},
    warnings::Warnings,
};

/// One primitive of a file. Its indices are in range, and the vertices that they use are finite.
pub(crate) struct Geometry {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
    /// Added to each position.
    pub pivot: DVec3,
    pub material: u32,
}

impl Geometry {
    /// Triangles of three vertices each.
    pub fn unshared(vertices: Vec<Vertex>, pivot: DVec3, material: u32) -> Self {
        Self { indices: (0..vertices.len() as u32).collect(), vertices, pivot, material }
    }

    /// White, and shaded flat.
    pub fn bare_vertex(position: Vec3) -> Vertex {
        Vertex { position: position.into(), normal: [0; 4], color: WHITE, uv: [0.0; 2] }
    }

    pub fn triangles(&self) -> &[[u32; 3]] {
        self.indices.as_chunks().0
    }
}

/// One use of a geometry.
pub(crate) struct Placement {
    pub geometry: u32,
    /// The animated node that carries it, if it moves.
    pub carrier: Option<u32>,
    /// To the carrier's space, or else to the file's.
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
    pub animation: NodeAnimation,
    /// The pivot of all geometries, if they share one. It becomes the scene's origin.
    pub pivot: Option<DVec3>,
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
            animation: NodeAnimation::default(),
            pivot: None,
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

    /// Chooses one pivot for all geometries, which keeps their shared edges closed.
    pub fn choose_pivot(&mut self, faces: &[FaceBox]) -> DVec3 {
        *self.pivot.insert(origin::choose(origin::middle(faces), faces, &mut self.warnings))
    }

    /// The image that the rest of a line names, from `folder` or else from the model's.
    pub fn image_on_line(&mut self, text: &str, folder: Option<&Path>) -> Option<Image> {
        let path = self.files.find_on_line(text, folder);
        let file = path.and_then(|at| self.files.read_path(&at, MAX_FILE_BYTES, &mut self.budget));
        let file = file.map_err(|fault| self.warnings.count(UNREAD, fault.0)).ok()?;
        Some(Image { name: quote(text), file })
    }

    pub fn add_texture(&mut self, recipe: Recipe<Image>) -> Option<u32> {
        self.textures.make(recipe, &mut self.budget, &mut self.warnings)
    }

    pub fn add_material(&mut self, material: Material) -> u32 {
        self.materials.push(material);
        self.materials.len() as u32 - 1
    }

    pub fn add_geometry(&mut self, geometry: Geometry) -> u32 {
        self.geometries.push(geometry);
        self.geometries.len() as u32 - 1
    }

    /// Adds a geometry that is used once, where it stands, unless it has no triangles.
    pub fn add_object(&mut self, geometry: Geometry) -> Result<()> {
        if geometry.indices.is_empty() {
            return Ok(());
        }
        self.admit_placements(1)?;
        let geometry = self.add_geometry(geometry);
        self.placements.push(Placement { geometry, carrier: None, transform: DAffine3::IDENTITY });
        Ok(())
    }
}
