//! Triangles to fragments by a GPU's rules: vertices snapped to a sub-pixel grid, one sample at
//! each pixel's centre, and the top-left rule, so that a pixel on a shared edge is covered once.

use glam::{DMat4, DVec2, DVec4, I64Vec2, Mat4, UVec2, Vec4Swizzles};

use crate::{Object, clip::Clipper};

/// Grid steps across one pixel.
const PIXEL: i64 = 256;

/// An object with all that its triangles have in common in one view.
#[derive(Debug)]
pub(crate) struct Placed<'a> {
    /// Its place among the objects that were given.
    pub(crate) index: usize,
    pub(crate) object: Object<'a>,
    clip_from_mesh: DMat4,
    mirrored: bool,
}

impl<'a> Placed<'a> {
    pub(crate) fn new(index: usize, object: Object<'a>, clip_from_world: &Mat4) -> Self {
        let world_from_mesh = Mat4::from(object.transform).as_dmat4();
        let clip_from_mesh = clip_from_world.as_dmat4() * world_from_mesh;
        Self { index, object, clip_from_mesh, mirrored: world_from_mesh.determinant() < 0.0 }
    }
}

/// A vertex on the sub-pixel grid.
#[derive(Clone, Copy)]
struct Corner {
    at: I64Vec2,
    depth: f64,
}

pub(crate) struct Rasterizer {
    size: I64Vec2,
    clipper: Clipper,
}

impl Rasterizer {
    pub(crate) fn new(size: [u32; 2]) -> Self {
        Self { size: UVec2::from(size).as_i64vec2(), clipper: Clipper::default() }
    }

    /// Calls `fragment` with the index and the depth of each pixel that the triangle covers, unless
    /// the back-face test removes it. Returns whether the triangle reaches into the frustum.
    pub(crate) fn draw(
        &mut self,
        placed: &Placed,
        triangle: usize,
        mut fragment: impl FnMut(usize, f32),
    ) -> bool {
        let corners = placed.object.corners(triangle);
        let corners = corners.map(|corner| placed.clip_from_mesh * corner.as_dvec3().extend(1.0));
        let size = self.size;
        let mut fan = self.clipper.clip(corners).iter().filter_map(|&point| project(point, size));
        let (Some(a), Some(mut b)) = (fan.next(), fan.next()) else { return false };
        for c in fan {
            // With y down, a triangle that looks counter-clockwise has a negative area.
            let area = (b.at - a.at).perp_dot(c.at - a.at);
            let front = (area < 0) != placed.mirrored;
            if area != 0 && (front || placed.object.double_sided) {
                let clockwise = if area > 0 { [a, b, c] } else { [a, c, b] };
                fill(clockwise, area.abs(), size.x, &mut fragment);
            }
            b = c;
        }
        true
    }
}

#[inline]
fn project(point: DVec4, size: I64Vec2) -> Option<Corner> {
    (point.w > 0.0).then(|| {
        // Rounding can leave a clipped point a little outside.
        let unit = (point.xy() / point.w * 0.5 + 0.5).clamp(DVec2::ZERO, DVec2::ONE);
        let at = (unit * (size * PIXEL).as_dvec2() + 0.5).as_i64vec2();
        Corner { at, depth: (point.z / point.w).clamp(0.0, 1.0) }
    })
}

/// Fills a clockwise triangle row by row, so that a long thin one costs no more than its rows.
fn fill(corners: [Corner; 3], area: i64, width: i64, fragment: &mut impl FnMut(usize, f32)) {
    let [a, b, c] = corners;
    let half = I64Vec2::splat(PIXEL / 2);
    // The pixels whose centres lie in the triangle's box.
    let start = (a.at.min(b.at).min(c.at) + half - 1) / PIXEL;
    let end = (a.at.max(b.at).max(c.at) + half) / PIXEL;
    if start.cmpge(end).any() {
        return;
    }
    let (ab, ac) = ((b.at - a.at).as_dvec2(), (c.at - a.at).as_dvec2());
    let slope = (ab.perp() * (c.depth - a.depth) - ac.perp() * (b.depth - a.depth)) / area as f64;
    for y in start.y..end.y {
        let first_centre = I64Vec2::new(0, y * PIXEL) + half;
        let (mut left, mut right) = (start.x, end.x);
        for (from, to) in [(a.at, b.at), (b.at, c.at), (c.at, a.at)] {
            let edge = to - from;
            let top_left = edge.y < 0 || (edge.y == 0 && edge.x > 0);
            // Pixel x is inside this edge where `inside >= x * step`.
            let inside = edge.perp_dot(first_centre - from) - i64::from(!top_left);
            let step = edge.y * PIXEL;
            match step.signum() {
                1 => right = right.min(inside.div_euclid(step) + 1),
                -1 => left = left.max(-inside.div_euclid(-step)),
                _ if inside < 0 => right = left.min(right),
                _ => {}
            }
        }
        let first_depth = a.depth + slope.dot((first_centre - a.at).as_dvec2());
        for x in left..right {
            let depth = first_depth + slope.x * (x * PIXEL) as f64;
            fragment((y * width + x) as usize, depth as f32);
        }
    }
}
