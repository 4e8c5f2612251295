//! The paper's "standard tests" in front of the buffer: frustum, back face and depth.

use crate::{
    Counts,
    image::{Sample, Source},
    raster::{Placed, Rasterizer},
    sequence::{Polygon, Sequence},
};

/// Turns triangles into a [`Sequence`], with a depth buffer that knows whose each pixel is.
pub(crate) struct EarlyCulling {
    pub(crate) samples: Vec<Sample>,
    pub(crate) sequence: Sequence,
    pub(crate) sources: Vec<Source>,
    rasterizer: Rasterizer,
    /// For each polygon, the pixels that still show it. It is occluded when none is left.
    showing: Vec<u32>,
    occluded: Vec<u32>,
    in_frustum: u64,
}

impl EarlyCulling {
    pub(crate) fn new(size: [u32; 2]) -> Self {
        Self {
            samples: Sample::cleared(size),
            sequence: Sequence::default(),
            sources: Vec::new(),
            rasterizer: Rasterizer::new(size),
            showing: Vec::new(),
            occluded: Vec::new(),
            in_frustum: 0,
        }
    }

    /// Appends the triangle to the sequence if it wins a pixel.
    pub(crate) fn submit(&mut self, placed: &Placed, source: Source) {
        let polygon = self.sources.len() as u32;
        let mut arrival = Polygon { size: 0, depth: 0.0 };
        self.occluded.clear();
        let in_frustum = self.rasterizer.draw(placed, source.triangle as usize, |pixel, depth| {
            let sample = Sample { depth, polygon };
            if !sample.hides(self.samples[pixel]) {
                return;
            }
            arrival.depth = arrival.depth.max(depth);
            let covered = std::mem::replace(&mut self.samples[pixel], sample).shown();
            // Snapping can fold a clipped triangle over itself.
            if covered == Some(polygon) {
                return;
            }
            arrival.size += 1;
            if let Some(earlier) = covered {
                self.showing[earlier as usize] -= 1;
                if self.showing[earlier as usize] == 0 {
                    self.occluded.push(earlier);
                }
            }
        });
        self.in_frustum += u64::from(in_frustum);
        if arrival.size > 0 {
            self.sequence.push(arrival, &self.occluded);
            self.sources.push(source);
            self.showing.push(arrival.size);
        }
    }

    pub(crate) fn counts(&self) -> Counts {
        let polygons = &self.sequence.polygons;
        Counts {
            polygons_in_frustum: self.in_frustum,
            polygons_after_tests: polygons.len() as u64,
            visible_polygons: self.showing.iter().filter(|&&pixels| pixels > 0).count() as u64,
            drawn_pixels: polygons.iter().map(|polygon| u64::from(polygon.size)).sum(),
            visible_pixels: self.showing.iter().copied().map(u64::from).sum(),
        }
    }
}
