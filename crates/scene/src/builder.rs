use std::sync::Arc;

use bvh::Aabb;
use glam::{Affine3A, DVec3};

use crate::{Error, Instance, Material, Mesh, MeshData, Motion, Scene, Texture};

/// Collects a [`Scene`] and checks each part as it comes.
#[derive(Debug, Default)]
pub struct SceneBuilder {
    scene: Scene,
}

impl SceneBuilder {
    /// An empty scene whose world is centred on `origin`; see [`Scene::origin`].
    pub fn new(origin: DVec3) -> Self {
        Self { scene: Scene { origin, ..Scene::default() } }
    }

    /// Adds a texture and returns its index.
    pub fn texture(&mut self, texture: Texture) -> Result<u32, Error> {
        let texels = u64::from(texture.size[0]) * u64::from(texture.size[1]);
        if texels == 0 || texels.checked_mul(4) != Some(texture.rgba.len() as u64) {
            return Err(Error::Invalid("a texture's data does not match its size".into()));
        }
        self.scene.textures.push(texture);
        Ok(self.scene.textures.len() as u32 - 1)
    }

    /// Adds a material and returns its index.
    pub fn material(&mut self, material: Material) -> Result<u32, Error> {
        if let Some(texture) = material.texture {
            check_index("texture", texture, self.scene.textures.len())?;
        }
        self.scene.materials.push(material);
        Ok(self.scene.materials.len() as u32 - 1)
    }

    /// Adds a mesh of at least one triangle and returns its index.
    pub fn mesh(&mut self, data: &MeshData, material: u32) -> Result<u32, Error> {
        check_index("material", material, self.scene.materials.len())?;
        if data.indices.is_empty() || !data.indices.len().is_multiple_of(3) {
            return Err(Error::Invalid("a mesh needs three indices for each triangle".into()));
        }
        let highest = data.indices.iter().copied().max().unwrap_or(0);
        check_index("vertex", highest, data.vertices.len())?;
        if data.vertices.iter().any(|vertex| vertex.position.iter().any(|at| !at.is_finite())) {
            return Err(Error::Invalid("a vertex position is not finite".into()));
        }
        let scene = &mut self.scene;
        scene.meshes.push(Mesh {
            first_index: scene.indices.len() as u32,
            index_count: data.indices.len() as u32,
            first_vertex: scene.vertices.len() as u32,
            material,
            bounds: Aabb::around(data.vertices.iter().map(|vertex| vertex.position.into())),
        });
        scene.vertices.extend_from_slice(&data.vertices);
        scene.indices.extend_from_slice(&data.indices);
        Ok(scene.meshes.len() as u32 - 1)
    }

    /// Places a mesh in the world and returns the instance's index.
    pub fn instance(
        &mut self,
        mesh: u32,
        transform: Affine3A,
        tint: [u8; 4],
    ) -> Result<u32, Error> {
        check_index("mesh", mesh, self.scene.meshes.len())?;
        let scene = &mut self.scene;
        let bounds = scene.meshes[mesh as usize].bounds.transformed(&transform);
        if !transform.is_finite() || !bounds.is_valid() {
            return Err(Error::Invalid("a transform is not finite".into()));
        }
        scene.bounds = Some(scene.bounds.map_or(bounds, |all| all.union(bounds)));
        scene.instances.push(Instance { transform, mesh, tint });
        scene.primitives += 1;
        Ok(scene.instances.len() as u32 - 1)
    }

    /// Sets what moves.
    pub fn motion(&mut self, motion: impl Motion + 'static) {
        self.scene.motion = Some(Arc::new(motion));
    }

    /// The scene.
    pub fn finish(self) -> Scene {
        self.scene
    }
}

fn check_index(kind: &str, index: u32, count: usize) -> Result<(), Error> {
    if (index as usize) < count {
        return Ok(());
    }
    Err(Error::Invalid(format!("{kind} {index} is out of range: there are {count}")))
}
