//! A small modelling kit: flat-faced solids here, round ones in [`super::round`].

use std::f32::consts::TAU;

use glam::{Affine3A, Vec3, vec3};

use crate::{MeshData, Vertex};

/// A move by this much.
pub(super) fn at(x: f32, y: f32, z: f32) -> Affine3A {
    Affine3A::from_translation(vec3(x, y, z))
}

/// Quarter turns about the vertical, each taking +x to +z. They are exact, so that turned tiles
/// meet without cracks.
pub(super) fn quarter_turns(count: usize) -> Affine3A {
    let x = [Vec3::X, Vec3::Z, Vec3::NEG_X, Vec3::NEG_Z][count % 4];
    Affine3A::from_cols(x.into(), Vec3::Y.into(), x.cross(Vec3::Y).into(), Vec3::ZERO.into())
}

/// The opaque colour `0xRRGGBB`.
pub(super) fn rgba(color: u32) -> [u8; 4] {
    (color << 8 | 0xff).to_be_bytes()
}

/// A colour `share` of the way from one to another.
pub(super) fn blend(from: u32, to: u32, share: f32) -> u32 {
    let channels = |color: u32| glam::Vec4::from(color.to_be_bytes().map(f32::from));
    let mixed = channels(from).lerp(channels(to), share.clamp(0.0, 1.0));
    u32::from_be_bytes(mixed.round().to_array().map(|channel| channel as u8))
}

/// A mesh being modelled, with a current colour and transform.
#[derive(Default)]
pub(super) struct Shape {
    mesh: MeshData,
    transform: Affine3A,
    color: u32,
}

impl Shape {
    /// Sets the colour of what follows.
    pub fn paint(&mut self, color: u32) -> &mut Self {
        self.color = color;
        self
    }

    /// Draws `part` under a transform, which must not mirror.
    pub fn with(&mut self, transform: Affine3A, part: impl FnOnce(&mut Self)) {
        let outer = self.transform;
        self.transform = outer * transform;
        part(self);
        self.transform = outer;
    }

    /// Draws `part` this many times, evenly turned about the vertical.
    pub fn around(&mut self, count: usize, mut part: impl FnMut(&mut Self, usize)) {
        for index in 0..count {
            let turn = Affine3A::from_rotation_y(TAU * index as f32 / count as f32);
            self.with(turn, |shape| part(shape, index));
        }
    }

    /// Draws `part` on each wall of a room with these half sizes, the +z wall first. It is given
    /// the wall's number and half width, and draws in the plane z = 0, facing +z.
    pub fn on_walls(&mut self, half: [f32; 2], mut part: impl FnMut(&mut Self, usize, f32)) {
        for wall in 0..4 {
            let frame = quarter_turns(wall) * at(0.0, 0.0, half[1 - wall % 2]);
            self.with(frame, |shape| part(shape, wall, half[wall % 2]));
        }
    }

    pub fn vertex(&mut self, position: Vec3, normal: Vec3) -> u32 {
        let normal = self.transform.matrix3.inverse().transpose() * normal;
        let position = self.transform.transform_point3(position);
        self.mesh.vertices.push(Vertex::new(position, normal, rgba(self.color)));
        self.mesh.vertices.len() as u32 - 1
    }

    /// Joins rows of vertices that run to the right and follow each other upward, as seen from
    /// outside. Where a row shrinks to a point, triangles without area are left out.
    pub fn skin(&mut self, rows: &[Vec<u32>]) {
        for [lower, upper] in rows.array_windows() {
            for (&[a, b], &[d, c]) in lower.array_windows().zip(upper.array_windows()) {
                self.triangle([a, b, c]);
                self.triangle([a, c, d]);
            }
        }
    }

    fn triangle(&mut self, corners: [u32; 3]) {
        let [a, b, c] = corners.map(|corner| self.mesh.vertices[corner as usize].position);
        if a != b && b != c && c != a {
            self.mesh.indices.extend(corners);
        }
    }

    /// A flat convex face whose corners run counter-clockwise.
    pub fn face(&mut self, corners: &[Vec3]) {
        let spans = corners.array_windows().map(|&[b, c]| (b - corners[0]).cross(c - corners[0]));
        let normal = spans.sum();
        let corners: Vec<u32> = corners.iter().map(|&corner| self.vertex(corner, normal)).collect();
        for &[b, c] in corners[1..].array_windows() {
            self.triangle([corners[0], b, c]);
        }
    }

    /// An upright rectangle that faces +z.
    pub fn pane(&mut self, [x0, x1]: [f32; 2], [y0, y1]: [f32; 2], z: f32) {
        self.face(&[vec3(x0, y0, z), vec3(x1, y0, z), vec3(x1, y1, z), vec3(x0, y1, z)]);
    }

    /// A level rectangle that faces up.
    pub fn patch(&mut self, [x0, x1]: [f32; 2], y: f32, [z0, z1]: [f32; 2]) {
        self.face(&[vec3(x0, y, z1), vec3(x1, y, z1), vec3(x1, y, z0), vec3(x0, y, z0)]);
    }

    /// A box over these ranges.
    pub fn block(&mut self, [x0, x1]: [f32; 2], [y0, y1]: [f32; 2], z: [f32; 2]) {
        self.prism(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]], z);
    }

    /// A convex, counter-clockwise outline in x and y, drawn out along z.
    pub fn prism(&mut self, outline: &[[f32; 2]], z: [f32; 2]) {
        let [back, front] = z.map(|z| outline.iter().map(|&[x, y]| vec3(x, y, z)).collect());
        self.loft(back, front);
    }

    /// A box around the vertical whose half sizes change from bottom to top, even to nothing.
    pub fn taper(&mut self, bottom: [f32; 2], top: [f32; 2], y: [f32; 2]) {
        let ring = |[x, z]: [f32; 2], y| {
            vec![vec3(-x, y, z), vec3(x, y, z), vec3(x, y, -z), vec3(-x, y, -z)]
        };
        self.loft(ring(bottom, y[0]), ring(top, y[1]));
    }

    /// The solid between two outlines that run counter-clockwise as seen from beyond `last`.
    fn loft(&mut self, mut first: Vec<Vec3>, last: Vec<Vec3>) {
        for corner in 0..first.len() {
            let next = (corner + 1) % first.len();
            self.face(&[first[corner], first[next], last[next], last[corner]]);
        }
        first.reverse();
        self.face(&first);
        self.face(&last);
    }

    /// Darkens what has been drawn below `height`, as if less of the sky reached it.
    pub fn shade_below(&mut self, height: f32) {
        for vertex in &mut self.mesh.vertices {
            let light = 0.74 + 0.26 * (vertex.position[1] / height).clamp(0.0, 1.0);
            for channel in &mut vertex.color[..3] {
                *channel = (f32::from(*channel) * light) as u8;
            }
        }
    }

    /// The mesh, without vertices that no triangle uses.
    pub fn finish(self) -> MeshData {
        let mut renumbered = vec![None; self.mesh.vertices.len()];
        let mut vertices = Vec::new();
        let renumber = |&old: &u32| {
            *renumbered[old as usize].get_or_insert_with(|| {
                vertices.push(self.mesh.vertices[old as usize]);
                vertices.len() as u32 - 1
            })
        };
        let indices = self.mesh.indices.iter().map(renumber).collect();
        MeshData::new(vertices, indices)
    }
}

/// The middles of `count` equal parts of a range.
pub(super) fn spaced(count: usize, [from, to]: [f32; 2]) -> impl Iterator<Item = f32> {
    (0..count).map(move |index| from + (to - from) * (index as f32 + 0.5) / count as f32)
}

/// The range that reaches `half` either side of `middle`.
pub(super) fn about(middle: f32, half: f32) -> [f32; 2] {
    [middle - half, middle + half]
}
