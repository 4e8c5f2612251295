//! Tests of `formats::read`, on files that they write themselves.

mod animation;
mod clusters;
mod collection;
#[path = "../../examples/generate/gltf.rs"]
mod gltf;
mod gltf_geometry;
mod gltf_materials;
mod gltf_refusals;
mod mutation;
mod obj;
mod ply_and_stl;
mod precision;
mod saved_forms;
mod support;
#[path = "../../examples/generate/terrain.rs"]
mod terrain;
