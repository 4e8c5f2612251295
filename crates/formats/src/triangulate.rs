use earcut::Earcut;
use glam::{DVec2, DVec3};

/// Ear clipping takes quadratic time at worst, so larger polygons become fans.
const MOST_CLIPPED: usize = 4096;

/// Cuts polygons into triangles, reusing its memory.
#[derive(Default)]
pub(crate) struct Triangulator {
    earcut: Earcut<f64>,
    flat: Vec<DVec2>,
    triangles: Vec<u32>,
}

impl Triangulator {
    /// The corners of `count - 2` triangles that cover a polygon of `count` corners, three or more.
    pub fn cut(&mut self, count: usize, position: impl Fn(usize) -> DVec3) -> &[u32] {
        self.triangles.clear();
        if count > 3
            && count <= MOST_CLIPPED
            && self.flatten(count, position)
            && !self.suits_a_fan()
        {
            let outline = self.flat.iter().map(DVec2::to_array);
            self.earcut.earcut(outline, &[], &mut self.triangles);
        }
        if self.triangles.is_empty() {
            self.triangles.extend((2..count as u32).flat_map(|corner| [0, corner - 1, corner]));
        }
        // Clipping drops corners that lie on an edge. Empty triangles keep the count as it is in
        // every other tool.
        self.triangles.resize(3 * (count - 2), 0);
        &self.triangles
    }

    /// Projects the polygon so that it winds counter-clockwise, if it has an area.
    fn flatten(&mut self, count: usize, position: impl Fn(usize) -> DVec3) -> bool {
        let offset = |corner| position(corner) - position(0);
        let normal: DVec3 = (2..count).map(|corner| offset(corner - 1).cross(offset(corner))).sum();
        let axis = normal.abs().max_position();
        let (u, v, sign) = ((axis + 1) % 3, (axis + 2) % 3, normal[axis].signum());
        self.flat.clear();
        self.flat.extend((0..count).map(offset).map(|at| DVec2::new(at[u], at[v] * sign)));
        normal[axis] != 0.0
    }

    /// Whether the outline never turns back as seen from its first corner.
    fn suits_a_fan(&self) -> bool {
        self.flat.windows(2).all(|pair| pair[0].perp_dot(pair[1]) >= 0.0)
    }
}
