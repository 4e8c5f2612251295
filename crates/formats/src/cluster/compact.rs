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

/// Frees the vertices that only other triangles than `triangles` use.
pub(super) fn keep_only(geometry: &mut Geometry, triangles: impl Iterator<Item = u32>) {
    let mut numbers = vec![0_u32; geometry.vertices.len()];
    for index in triangles.flat_map(|triangle| geometry.triangles()[triangle as usize]) {
        numbers[index as usize] = 1;
    }
    let mut kept = 0;
    for (index, number) in numbers.iter_mut().enumerate().filter(|(_, used)| **used == 1) {
        geometry.vertices[kept] = geometry.vertices[index];
        *number = kept as u32;
        kept += 1;
    }
    geometry.vertices.truncate(kept);
    geometry.vertices.shrink_to_fit();
    geometry.indices.iter_mut().for_each(|index| *index = numbers[*index as usize]);
}

#[test]
fn the_triangles_that_are_kept_stay_the_same() {
    let vertices = (0..12).map(|x| Geometry::bare_vertex(glam::Vec3::X * x as f32)).collect();
    let mut geometry = Geometry::unshared(vertices, glam::DVec3::ZERO, 0);
    geometry.indices[9] = 4;
    let before = compact(&geometry, &[1, 3], true);
    keep_only(&mut geometry, [3, 1].into_iter());
    assert_eq!((compact(&geometry, &[1, 3], true), geometry.vertices.len()), (before, 5));
}
