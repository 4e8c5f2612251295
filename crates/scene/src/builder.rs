use std::sync::Arc;

use bvh::Aabb;
use glam::{Affine3A, DVec3};

use crate::{
    Alpha, Error, Instance, Material, Mesh, MeshData, Motion, Scene, Texture, limits, limits::Limit,
};

/// Collects a [`Scene`] and checks each part as it comes, also against the [`limits`].
#[derive(Debug, Default)]
pub struct SceneBuilder {
    scene: Scene,
    texture_bytes: u64,
    instanced_triangles: u64,
}

impl SceneBuilder {
    /// An empty scene whose world is centred on `origin`; see [`Scene::origin`].
    pub fn new(origin: DVec3) -> Self {
        Self { scene: Scene { origin, ..Scene::default() }, ..Self::default() }
    }

    /// Adds a texture and returns its index.
    pub fn texture(&mut self, texture: Texture) -> Result<u32, Error> {
        let texels = u64::from(texture.size[0]) * u64::from(texture.size[1]);
        if texels == 0 || texels.checked_mul(4) != Some(texture.rgba.len() as u64) {
            return Err(Error::Invalid("a texture's data does not match its size".into()));
        }
        limits::TEXTURE_SIDE.check(texture.size[0].max(texture.size[1]).into())?;
        limits::TEXTURE_BYTES.check(self.texture_bytes + texels * 4)?;
        self.texture_bytes += texels * 4;
        self.scene.textures.push(texture);
        Ok(self.scene.textures.len() as u32 - 1)
    }

    /// Adds a material and returns its index.
    pub fn material(&mut self, material: Material) -> Result<u32, Error> {
        if let Some(texture) = material.texture {
            check_index("texture", texture, self.scene.textures.len())?;
        }
        let cutoff = if let Alpha::Mask(cutoff) = material.alpha { cutoff } else { 0.0 };
        if !cutoff.is_finite() || material.color.iter().any(|channel| !channel.is_finite()) {
            return Err(Error::Invalid("a material's colour or cutoff is not finite".into()));
        }
        Limit::new("materials", limits::OBJECTS.max())
            .check(self.scene.materials.len() as u64 + 1)?;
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
        if data.vertices.iter().any(|vertex| vertex.uv.iter().any(|at| !at.is_finite())) {
            return Err(Error::Invalid("a texture coordinate is not finite".into()));
        }
        let scene = &mut self.scene;
        Limit::new("meshes", limits::OBJECTS.max()).check(scene.meshes.len() as u64 + 1)?;
        limits::TRIANGLES.check((scene.indices.len() + data.indices.len()) as u64 / 3)?;
        limits::VERTICES.check((scene.vertices.len() + data.vertices.len()) as u64)?;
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
        let triangles = u64::from(scene.meshes[mesh as usize].index_count / 3);
        limits::OBJECTS.check(scene.instances.len() as u64 + 1)?;
        limits::INSTANCED_TRIANGLES.check(self.instanced_triangles + triangles)?;
        self.instanced_triangles += triangles;
        scene.bounds = Some(scene.bounds.map_or(bounds, |all| all.union(bounds)));
        scene.instances.push(Instance { transform, mesh, tint });
        scene.primitives += 1;
        Ok(scene.instances.len() as u32 - 1)
    }

    /// Sets what moves.
    pub fn motion(&mut self, motion: impl Motion + 'static) {
        self.scene.motion = Some(Arc::new(motion));
    }

    /// Sets [`Scene::primitives`] for the instances so far, where several of them make one
    /// primitive of the source. Otherwise each instance counts as one.
    pub fn primitives(&mut self, count: u64) {
        self.scene.primitives = count;
    }

    /// Adds a line to [`Scene::warnings`].
    pub fn warning(&mut self, line: String) {
        self.scene.warnings.push(line);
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

#[cfg(test)]
mod tests {
    use glam::Vec3;

    use super::*;
    use crate::{Vertex, Wrap};

    fn with_mesh(triangles: usize) -> SceneBuilder {
        let mut builder = SceneBuilder::default();
        let material = builder.material(Material::default()).unwrap();
        let vertex = Vertex::new(Vec3::ONE, Vec3::ZERO, [255; 4]);
        builder.mesh(&MeshData::new(vec![vertex], vec![0; 3 * triangles]), material).unwrap();
        builder
    }

    fn place_until_refused(mut builder: SceneBuilder) -> String {
        let place = || builder.instance(0, Affine3A::IDENTITY, [255; 4]).err();
        std::iter::repeat_with(place).take(5_000_000).flatten().next().unwrap().to_string()
    }

    #[test]
    fn instances_stop_at_their_limits() {
        let objects = place_until_refused(with_mesh(1));
        assert_eq!(objects, "4000001 objects are more than the limit of 4000000");
        let triangles = place_until_refused(with_mesh(1_000_000));
        assert!(triangles.starts_with("20001000000 instanced triangles are more"), "{triangles}");
    }

    #[test]
    fn textures_stop_at_their_limits() {
        let row = |width| Texture::new([width, 1], vec![0; 4 * width as usize], [Wrap::Clamp; 2]);
        let mut builder = SceneBuilder::default();
        assert_eq!(builder.texture(row(16_384)).unwrap(), 0);
        assert!(builder.texture(row(16_385)).unwrap_err().to_string().contains("limit of 16384"));
        builder.texture_bytes = limits::TEXTURE_BYTES.max() - 4;
        assert_eq!(builder.texture(row(1)).unwrap(), 1);
        assert!(builder.texture(row(1)).unwrap_err().to_string().contains("bytes of textures"));
    }
}
