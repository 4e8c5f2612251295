use std::{fmt, sync::Arc};

/// What a pixel shows.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Pixel {
    /// The object's place among those that were given.
    pub object: usize,
    /// The triangle's place in that object.
    pub triangle: usize,
    /// Reversed depth: 1 at the near plane.
    pub depth: f32,
}

/// Where a polygon of the stream comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Source {
    /// A place in the stream's order of objects.
    pub(crate) object: u32,
    pub(crate) triangle: u32,
}

/// One pixel of a depth buffer.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Sample {
    pub(crate) depth: f32,
    /// A place in the stream. It means nothing while the depth is zero.
    pub(crate) polygon: u32,
}

impl Sample {
    pub(crate) fn cleared(size: [u32; 2]) -> Vec<Self> {
        vec![Self { depth: 0.0, polygon: 0 }; size[0] as usize * size[1] as usize]
    }

    pub(crate) fn shown(self) -> Option<u32> {
        (self.depth > 0.0).then_some(self.polygon)
    }

    /// The depth test. A buffer reorders polygons, so a tie goes to the earlier one in the stream
    /// rather than to the one that is drawn first.
    #[inline]
    pub(crate) fn hides(self, other: Self) -> bool {
        self.depth > other.depth || (self.depth == other.depth && self.polygon < other.polygon)
    }
}

/// The triangle and the depth in every pixel. Two images are equal if all their pixels are.
#[derive(Clone)]
pub struct Image {
    pub(crate) size: [u32; 2],
    pub(crate) samples: Vec<Sample>,
    /// For each polygon of the stream.
    pub(crate) sources: Arc<Vec<Source>>,
    /// For each object in the stream's order, its place among those that were given.
    pub(crate) objects: Arc<[usize]>,
}

impl Image {
    /// The width and the height.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// The pixels row by row from the top left, with `None` for the background.
    pub fn pixels(&self) -> impl ExactSizeIterator<Item = Option<Pixel>> {
        self.samples.iter().map(|sample| {
            let source = self.sources[sample.shown()? as usize];
            let object = self.objects[source.object as usize];
            Some(Pixel { object, triangle: source.triangle as usize, depth: sample.depth })
        })
    }
}

impl PartialEq for Image {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.pixels().eq(other.pixels())
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Image").field("size", &self.size).finish_non_exhaustive()
    }
}
