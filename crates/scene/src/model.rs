use std::{fmt::Debug, sync::Arc};

use bvh::Aabb;
use glam::{Affine3A, DVec3};

use crate::{Material, Mesh, Texture, Vertex};

/// One placed mesh: the unit that is culled.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// From the mesh's space to the world, which is centred on [`Scene::origin`].
    pub transform: Affine3A,
    /// An index into [`Scene::meshes`].
    pub mesh: u32,
    /// sRGB with linear alpha, multiplied into the surface colour.
    pub tint: [u8; 4],
}

/// Moves some of a scene's instances over time.
pub trait Motion: Debug + Send + Sync {
    /// Calls `place` with the index and world transform of each moving instance at `time` seconds.
    /// The cost follows the number of moving instances.
    fn pose(&self, time: f64, place: &mut dyn FnMut(u32, Affine3A));
}

/// Everything that is drawn. All indices in it are in range and all numbers finite.
#[derive(Debug, Clone, Default)]
pub struct Scene {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) indices: Vec<u32>,
    pub(crate) meshes: Vec<Mesh>,
    pub(crate) materials: Vec<Material>,
    pub(crate) textures: Vec<Texture>,
    pub(crate) instances: Vec<Instance>,
    pub(crate) origin: DVec3,
    pub(crate) bounds: Option<Aabb>,
    pub(crate) primitives: u64,
    pub(crate) motion: Option<Arc<dyn Motion>>,
    pub(crate) warnings: Vec<String>,
}

impl Scene {
    /// The vertices of all meshes.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The indices of all meshes.
    pub fn indices(&self) -> &[u32] {
        &self.indices
    }

    /// The meshes, which instances share.
    pub fn meshes(&self) -> &[Mesh] {
        &self.meshes
    }

    /// The materials.
    pub fn materials(&self) -> &[Material] {
        &self.materials
    }

    /// The textures.
    pub fn textures(&self) -> &[Texture] {
        &self.textures
    }

    /// The instances, at rest.
    pub fn instances(&self) -> &[Instance] {
        &self.instances
    }

    /// Where the world's zero lies in the scene's own coordinates. Keeping this offset in double
    /// precision lets a scene far from its origin be drawn in single precision.
    pub fn origin(&self) -> DVec3 {
        self.origin
    }

    /// The world box around all instances at rest, if there are any.
    pub fn bounds(&self) -> Option<Aabb> {
        self.bounds
    }

    pub(crate) fn bounds_of(&self, instance: u32) -> Aabb {
        let Instance { mesh, transform, .. } = &self.instances[instance as usize];
        self.meshes[*mesh as usize].bounds.transformed(transform)
    }

    /// How many triangle primitives the source holds, instances included.
    pub fn primitives(&self) -> u64 {
        self.primitives
    }

    /// How many triangles there are, instances included.
    pub fn triangles(&self) -> u64 {
        let of = |instance: &Instance| self.meshes[instance.mesh as usize].index_count / 3;
        self.instances.iter().map(of).map(u64::from).sum()
    }

    /// What moves, if anything does.
    pub fn motion(&self) -> Option<&dyn Motion> {
        self.motion.as_deref()
    }

    /// What was skipped or replaced while loading, one line each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
