//! Readies an assembly of small parts for edge collapses, which would keep its wires, because they
//! are long, and lose its tiles, because they are small.

use std::collections::HashMap;

use glam::{IVec3, Vec3};
use scene::{MeshData, Vertex};

/// The parts with the least area for their triangles go, up to this share of the mesh's area.
const DROPPED_AREA: f32 = 0.03;
/// Parts that face the same way are joined across gaps of this share of the mesh's size.
const GAP: f32 = 0.005;

/// The mesh without its thinnest parts, and with neighbouring tiles joined into sheets.
pub(super) fn tidy(vertices: &[Vertex], indices: &[u32], size: f32) -> MeshData {
    let mut first_at = HashMap::new();
    let first_there = |(index, vertex): (u32, &Vertex)| {
        *first_at.entry(vertex.position.map(f32::to_bits)).or_insert(index)
    };
    let points: Vec<u32> = (0..).zip(vertices).map(first_there).collect();
    let parts = connected_parts(&points, indices);
    MeshData::new(
        join_tiles(vertices, &points, &parts, GAP * size),
        without_thin_parts(vertices, indices, &parts),
    )
}

/// For each vertex, one that stands for its part. `points` holds the first vertex at its position.
fn connected_parts(points: &[u32], indices: &[u32]) -> Vec<u32> {
    let mut parents = points.to_vec();
    let root = |parents: &mut [u32], mut at: u32| {
        while parents[at as usize] != at {
            parents[at as usize] = parents[parents[at as usize] as usize];
            at = parents[at as usize];
        }
        at
    };
    for triangle in indices.as_chunks::<3>().0 {
        let roots = triangle.map(|index| root(&mut parents, index));
        let lowest = roots[0].min(roots[1]).min(roots[2]);
        roots.into_iter().for_each(|it| parents[it as usize] = lowest);
    }
    (0..points.len() as u32).map(|index| root(&mut parents, index)).collect()
}

fn without_thin_parts(vertices: &[Vertex], indices: &[u32], parts: &[u32]) -> Vec<u32> {
    let triangles = indices.as_chunks::<3>().0;
    let (mut areas, mut counts) = (vec![0.0; parts.len()], vec![0.0; parts.len()]);
    let part_of = |triangle: &[u32; 3]| parts[triangle[0] as usize] as usize;
    for triangle in triangles {
        let [a, b, c] = triangle.map(|index| Vec3::from(vertices[index as usize].position));
        areas[part_of(triangle)] += (b - a).cross(c - a).length();
        counts[part_of(triangle)] += 1.0;
    }
    let mut order: Vec<_> = (0..parts.len()).filter(|&part| counts[part] > 0.0).collect();
    order.sort_by(|&a, &b| f32::total_cmp(&(areas[a] / counts[a]), &(areas[b] / counts[b])));
    let (mut allowance, mut is_kept) =
        (DROPPED_AREA * areas.iter().sum::<f32>(), vec![true; parts.len()]);
    for part in order {
        if areas[part] < allowance {
            (allowance, is_kept[part]) = (allowance - areas[part], false);
        }
    }
    triangles.iter().filter(|it| is_kept[part_of(it)]).flatten().copied().collect()
}

/// Moves each point that has one normal onto an earlier one of another part with the same normal.
fn join_tiles(vertices: &[Vertex], points: &[u32], parts: &[u32], gap: f32) -> Vec<Vertex> {
    let mut is_crease = vec![false; vertices.len()];
    for (vertex, &point) in vertices.iter().zip(points) {
        is_crease[point as usize] |= vertex.normal != vertices[point as usize].normal;
    }
    let (mut joined, mut grid) = (vertices.to_vec(), HashMap::new());
    for (index, vertex) in vertices.iter().enumerate() {
        let (point, position) = (points[index] as usize, Vec3::from(vertex.position));
        if point != index {
            joined[index].position = joined[point].position;
        } else if !is_crease[point] {
            let cell = (position / gap).floor().as_ivec3();
            let around =
                (0..27).map(|it| cell.wrapping_add(IVec3::new(it % 3, it / 3 % 3, it / 9) - 1));
            let mut near = around.filter_map(|cell| grid.get(&(cell, vertex.normal)).copied());
            let is_partner = |&other: &usize| {
                parts[other] != parts[index]
                    && position.distance(vertices[other].position.into()) <= gap
            };
            match near.find(is_partner) {
                Some(other) => joined[index].position = vertices[other].position,
                None => _ = grid.insert((cell, vertex.normal), index),
            }
        }
    }
    joined
}

#[cfg(test)]
mod tests {
    use glam::vec3;

    use super::*;

    #[test]
    fn tiles_are_joined_and_a_wire_is_dropped() {
        let spans = [[0.0, 1.0], [1.004, 2.0], [2.5, 2.501]];
        let corners =
            |[left, right]: [f32; 2]| [[left, 0.0], [right, 0.0], [right, 1.0], [left, 1.0]];
        let vertex = |[x, y]: [f32; 2]| Vertex::new(vec3(x, y, 0.0), Vec3::Z, [255; 4]);
        let vertices: Vec<_> = spans.into_iter().flat_map(corners).map(vertex).collect();
        let indices: Vec<_> =
            (0..3).flat_map(|tile| [0, 1, 2, 0, 2, 3].map(|it| it + 4 * tile)).collect();
        let tidied = tidy(&vertices, &indices, 2.5);
        assert_eq!(tidied.indices, indices[..12]);
        assert_eq!([4, 5, 7].map(|it| tidied.vertices[it].position[0]), [1.0, 2.0, 1.0]);
    }
}
