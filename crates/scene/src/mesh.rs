use bvh::Aabb;
use bytemuck::{Pod, Zeroable};
use glam::Vec3;

/// One vertex, as the GPU reads it.
#[derive(Debug, Clone, Copy, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    /// In the mesh's own space.
    pub position: [f32; 3],
    /// Signed normalized; the fourth byte is unused. Zero asks for flat shading.
    pub normal: [i8; 4],
    /// sRGB with linear alpha.
    pub color: [u8; 4],
    /// Texture coordinates, with the origin at the top left.
    pub uv: [f32; 2],
}

impl Vertex {
    /// A vertex without texture coordinates. `normal` may have any length.
    pub fn new(position: Vec3, normal: Vec3, color: [u8; 4]) -> Self {
        let normal = (normal.normalize_or_zero() * 127.0).round().extend(0.0);
        Self {
            position: position.into(),
            normal: normal.to_array().map(|n| n as i8),
            color,
            uv: [0.0; 2],
        }
    }
}

/// Triangles on their way into a scene. Front faces wind counter-clockwise.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct MeshData {
    /// The vertices.
    pub vertices: Vec<Vertex>,
    /// Three for each triangle.
    pub indices: Vec<u32>,
}

impl MeshData {
    /// A mesh from its vertices and triangle indices.
    pub fn new(vertices: Vec<Vertex>, indices: Vec<u32>) -> Self {
        Self { vertices, indices }
    }
}

/// What one draw command draws: a range of a scene's indices with one material.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The start of the range in [`crate::Scene::indices`].
    pub first_index: u32,
    /// The length of the range.
    pub index_count: u32,
    /// Added to each index.
    pub first_vertex: u32,
    /// An index into [`crate::Scene::materials`].
    pub material: u32,
    /// The box around its vertices.
    pub bounds: Aabb,
}
