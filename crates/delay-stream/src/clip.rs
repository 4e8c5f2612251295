//! Clipping to Vulkan's clip volume, after Sutherland and Hodgman, "Reentrant Polygon Clipping".

use glam::DVec4;

const PLANES: usize = 6;

/// How far inside each plane a point is: near, far, then the four sides.
#[inline]
fn distances(DVec4 { x, y, z, w }: DVec4) -> [f64; PLANES] {
    [w - z, z, w + x, w - x, w + y, w - y]
}

/// One bit for each plane that the point is outside of.
#[inline]
fn outcode(point: DVec4) -> u32 {
    distances(point).iter().fold(0, |code, &distance| code << 1 | u32::from(distance < 0.0))
}

/// Clips triangles, keeping its memory from one to the next.
#[derive(Default)]
pub(crate) struct Clipper {
    polygon: Vec<DVec4>,
    clipped: Vec<DVec4>,
}

impl Clipper {
    /// The convex part of the triangle that is inside the clip volume; empty if there is none.
    #[inline]
    pub(crate) fn clip(&mut self, triangle: [DVec4; 3]) -> &[DVec4] {
        let [a, b, c] = triangle.map(outcode);
        if a & b & c != 0 {
            return &[];
        }
        self.polygon.clear();
        self.polygon.extend(triangle);
        if a | b | c != 0 {
            (0..PLANES).for_each(|plane| self.cut(plane));
        }
        &self.polygon
    }

    fn cut(&mut self, plane: usize) {
        let distance = |point| distances(point)[plane];
        self.clipped.clear();
        for (&from, &to) in self.polygon.iter().zip(self.polygon.iter().cycle().skip(1)) {
            let kept = distance(from) >= 0.0;
            if kept {
                self.clipped.push(from);
            }
            if kept != (distance(to) >= 0.0) {
                // Always from the inside out, so that neighbours get the same point and no crack.
                let (inner, outer) = if kept { (from, to) } else { (to, from) };
                let share = distance(inner) / (distance(inner) - distance(outer));
                self.clipped.push(inner + (outer - inner) * share);
            }
        }
        std::mem::swap(&mut self.polygon, &mut self.clipped);
    }
}
