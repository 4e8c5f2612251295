//! Writing small models and looking at what comes back.

use std::{fs, io::Cursor, path::PathBuf};

use formats::{Error, Model, ReadOptions};
use glam::{DVec3, Vec3};
use scene::{Instance, Material, Scene};
use tempfile::TempDir;

use crate::{
    gltf::{F32, Gltf},
    terrain::Terrain,
};

pub const U8: u32 = 5121;
pub const I16: u32 = 5122;
pub const U16: u32 = 5123;
pub const TRIANGLE: [Vec3; 3] = [Vec3::ZERO, Vec3::X, Vec3::Y];
pub const OBJ_TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn with(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        // Some file systems flush to disk when a file is overwritten, which is slow.
        fs::remove_file(self.path(name)).ok();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read_with(
        &self,
        name: &str,
        content: impl AsRef<[u8]>,
        options: &ReadOptions,
    ) -> Result<Model, Error> {
        formats::read(&self.with(name, content).path(name), options, &|_, _| {})
    }

    /// The scene, with its meshes left whole.
    pub fn scene(&self, name: &str, content: impl AsRef<[u8]>) -> Scene {
        self.read_with(name, content, &ReadOptions::default().cluster_triangles(0)).unwrap().scene
    }

    /// Checks that the file is refused in one line that names it and says `cause`.
    #[track_caller]
    pub fn refuses(&self, name: &str, content: impl AsRef<[u8]>, cause: &str) {
        let result = self.read_with(name, content, &ReadOptions::default());
        let message = result.map(|model| model.scene.triangles()).expect_err(cause).to_string();
        assert!(message.contains(name) && !message.contains('\n'), "{message}");
        assert!(message.contains(cause), "`{message}` does not say `{cause}`");
    }
}

impl Gltf {
    pub fn triangle() -> Self {
        let mut gltf = Self::new();
        gltf.accessor("VEC3", F32, &TRIANGLE);
        gltf
    }

    pub fn model(&self, options: &ReadOptions) -> Model {
        Folder::new().read_with("model.glb", self.glb(), options).unwrap()
    }

    pub fn scene(&self) -> Scene {
        Folder::new().scene("model.glb", self.glb())
    }

    #[track_caller]
    pub fn is_refused(&self, cause: &str) {
        Folder::new().refuses("model.glb", self.glb(), cause);
    }
}

impl Terrain {
    pub fn file(&self, kind: &str) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(kind, &mut bytes).unwrap();
        bytes
    }
}

pub fn png(width: u32, texels: &[[u8; 4]]) -> Vec<u8> {
    let image = image::RgbaImage::from_raw(width, texels.len() as u32 / width, texels.concat());
    let mut bytes = Cursor::new(Vec::new());
    image.unwrap().write_to(&mut bytes, image::ImageFormat::Png).unwrap();
    bytes.into_inner()
}

pub fn material_of(scene: &Scene, instance: usize) -> &Material {
    &scene.materials()[scene.meshes()[scene.instances()[instance].mesh as usize].material as usize]
}

/// An instance's triangles in the scene's own coordinates, placed in single precision.
pub fn triangles_of(scene: &Scene, instance: &Instance) -> Vec<[DVec3; 3]> {
    let mesh = scene.meshes()[instance.mesh as usize];
    let indices = &scene.indices()[mesh.first_index as usize..][..mesh.index_count as usize];
    let place = |index: u32| {
        let local = scene.vertices()[(mesh.first_vertex + index) as usize].position;
        instance.transform.transform_point3(local.into()).as_dvec3() + scene.origin()
    };
    indices.as_chunks::<3>().0.iter().map(|corners| corners.map(place)).collect()
}

pub fn triangles(scene: &Scene) -> Vec<[DVec3; 3]> {
    scene.instances().iter().flat_map(|instance| triangles_of(scene, instance)).collect()
}

/// Checks that the scene has these triangles with this winding, to the nearest 1/1024.
#[track_caller]
pub fn assert_triangles<V: Into<DVec3>>(scene: &Scene, expected: impl IntoIterator<Item = [V; 3]>) {
    let canonical = |triangles: Vec<[DVec3; 3]>| {
        let rounded = |corner: DVec3| (corner * 1024.0).round().as_i64vec3().to_array();
        let turned = |[a, b, c]: [[i64; 3]; 3]| [a, b, c].min([b, c, a]).min([c, a, b]);
        let mut all: Vec<_> =
            triangles.iter().map(|corners| turned(corners.map(rounded))).collect();
        all.sort_unstable();
        all
    };
    let expected = expected.into_iter().map(|corners| corners.map(Into::into)).collect();
    assert_eq!(canonical(triangles(scene)), canonical(expected));
}

/// Checks that there is one warning for each of `parts`, and that it says so.
#[track_caller]
pub fn assert_warnings(scene: &Scene, parts: &[&str]) {
    let warnings = scene.warnings();
    let said = warnings.iter().zip(parts).all(|(warning, part)| warning.contains(part));
    assert!(said && warnings.len() == parts.len(), "{warnings:?}");
}

pub fn vertex_at(scene: &Scene, position: Vec3) -> scene::Vertex {
    *scene.vertices().iter().find(|vertex| vertex.position == position.to_array()).unwrap()
}
