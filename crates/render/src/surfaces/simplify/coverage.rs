//! How much of its box's outline a mesh fills.

use cull::Aabb;
use glam::{Vec2, Vec3, vec2};
use scene::Vertex;

/// The samples along each side of a face of the box.
const SAMPLES: usize = 32;

/// The mean over the views along the three axes, each weighed by the area of the box's face.
pub(super) fn of(vertices: &[Vertex], indices: &[u32], bounds: &Aabb) -> f32 {
    let size = bounds.size().as_dvec3();
    let (mut filled, mut whole) = (0.0, 0.0);
    for [u, v] in [[0, 1], [1, 2], [2, 0]].into_iter().filter(|&[u, v]| size[u] * size[v] > 0.0) {
        let mut rows = [0_u32; SAMPLES];
        for triangle in indices.as_chunks::<3>().0 {
            let corners = triangle.map(|index| {
                let at =
                    (Vec3::from(vertices[index as usize].position) - bounds.min) / bounds.size();
                vec2(at[u], at[v]) * SAMPLES as f32 - 0.5
            });
            fill(&mut rows, corners);
        }
        let samples: u32 = rows.iter().map(|row| row.count_ones()).sum();
        filled += size[u] * size[v] * f64::from(samples) / (SAMPLES * SAMPLES) as f64;
        whole += size[u] * size[v];
    }
    if whole > 0.0 { (filled / whole) as f32 } else { 0.0 }
}

/// Sets the samples, at whole coordinates, that a triangle of either winding covers.
fn fill(rows: &mut [u32; SAMPLES], [a, b, c]: [Vec2; 3]) {
    let (low, high) = (a.min(b).min(c).ceil(), a.max(b).max(c).floor() + 1.0);
    for (y, row) in rows.iter_mut().enumerate().take(high.y as usize).skip(low.y as usize) {
        for x in low.x as usize..SAMPLES.min(high.x as usize) {
            let at = vec2(x as f32, y as f32);
            let sides = [(a, b), (b, c), (c, a)].map(|(from, to)| (to - from).perp_dot(at - from));
            let is_inside = sides.iter().all(|&it| it >= 0.0) || sides.iter().all(|&it| it <= 0.0);
            *row |= u32::from(is_inside) << x;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_fills_its_box_and_a_triangle_half_of_it() {
        let corners = [Vec3::ZERO, Vec3::X, Vec3::X + Vec3::Y, Vec3::Y];
        let vertices = corners.map(|corner| Vertex::new(corner, Vec3::Z, [255; 4]));
        let bounds = Aabb::new(corners[0], corners[2]);
        assert_eq!(of(&vertices, &[0, 1, 2, 0, 3, 2], &bounds), 1.0);
        assert!((of(&vertices, &[0, 1, 2], &bounds) - 0.5).abs() < 0.02);
    }
}
