//! Tests of `formats::read`.

mod animation;
mod clusters;
mod collection;
mod finding;
#[path = "../../examples/generate/gltf.rs"]
mod gltf;
mod gltf_geometry;
mod gltf_materials;
mod gltf_refusals;
mod gltf_untidy;
mod look;
mod mutation;
mod obj;
mod ply_and_stl;
mod precision;
mod saved_forms;
mod support;
#[path = "../../examples/generate/terrain.rs"]
mod terrain;
mod untidy;
