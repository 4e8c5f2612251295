use foldhash::{HashMap, HashMapExt};
use scene::{MeshData, Vertex};

use crate::draft::Geometry;

/// Copies `triangles` into a mesh of their own. Equal vertices are merged, and stored in the order
/// of their first use. Triangles are ordered for the vertex cache unless they must `keep_order`.
pub(super) fn compact(geometry: &Geometry, triangles: &[u32], keep_order: bool) -> MeshData {
    let mut numbers: HashMap<[u32; 7], u32> = HashMap::with_capacity(triangles.len());
    let mut vertices: Vec<Vertex> = Vec::with_capacity(triangles.len());
    let mut indices = Vec::with_capacity(3 * triangles.len());
    for &triangle in triangles {
        for index in geometry.triangles()[triangle as usize] {
            let vertex = geometry.vertices[index as usize];
            indices.push(*numbers.entry(bytemuck::cast(vertex)).or_insert_with(|| {
                vertices.push(vertex);
                vertices.len() as u32 - 1
            }));
        }
    }
    drop(numbers);
    if !keep_order {
        meshopt::optimize_vertex_cache_in_place(&mut indices, vertices.len());
        meshopt::optimize_vertex_fetch_in_place(&mut indices, &mut vertices);
    }
    MeshData::new(vertices, indices)
}
