/// What a strategy may know of a polygon, taken when it arrives.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Polygon {
    /// The paper's w(p): the pixels in which it passes the depth test.
    pub(crate) size: u32,
    /// The reversed depth of the nearest of those pixels.
    pub(crate) depth: f32,
}

/// An instance of the paper's online problem: polygons, and the earlier ones that each occludes.
///
/// The depth test comes before the buffer, so none of this depends on the strategy.
#[derive(Debug, Default)]
pub(crate) struct Sequence {
    pub(crate) polygons: Vec<Polygon>,
    /// The lists of all polygons, end to end. A polygon is in one list at most.
    occluded: Vec<u32>,
    ends: Vec<u32>,
}

impl Sequence {
    pub(crate) fn push(&mut self, polygon: Polygon, occluded: &[u32]) {
        self.polygons.push(polygon);
        self.occluded.extend(occluded);
        self.ends.push(self.occluded.len() as u32);
    }

    /// The polygons whose last pixel this one covers.
    pub(crate) fn occluded_by(&self, polygon: usize) -> &[u32] {
        let start = polygon.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.occluded[start as usize..self.ends[polygon] as usize]
    }
}
