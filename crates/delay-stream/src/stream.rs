use std::{fmt, sync::Arc};

use bvh::Frustum;
use glam::Mat4;

use crate::{
    Buffer, Counts, Error, Image, Object, Outcome,
    early_culling::EarlyCulling,
    image::{Sample, Source},
    raster::{Placed, Rasterizer},
    sequence::Sequence,
};

/// Triangles between two reports of progress.
const PROGRESS_STEP: u64 = 1 << 14;

/// The polygons of one view that pass the frustum, back-face and depth tests, roughly from front
/// to back: objects by the depth of their boxes' centres, and each one's triangles as they come.
///
/// It copies no geometry. Its memory follows the pixels, the objects in view and the polygons that
/// pass the tests. Several threads may simulate on one stream at once.
pub struct Stream<'a> {
    objects: Vec<Placed<'a>>,
    sequence: Sequence,
    image: Image,
    counts: Counts,
}

impl<'a> Stream<'a> {
    /// The most pixels that an image may have: 8192x8192.
    pub const MAX_PIXELS: u64 = 1 << 26;
    /// The most triangles that the objects in view may have together.
    pub const MAX_TRIANGLES: u64 = u32::MAX as u64;

    /// The stream of a view that is `size[0]` pixels wide and `size[1]` high.
    ///
    /// `clip_from_world` is any perspective or orthographic projection to Vulkan's clip space, with
    /// y down and reversed depth: 1 at the near plane, and 0 at the far plane or at infinity.
    ///
    /// # Errors
    /// If a limit is passed, a number is not finite or an index is out of range. The vertices and
    /// indices of objects out of view are not read.
    pub fn new(
        clip_from_world: Mat4,
        size: [u32; 2],
        objects: impl IntoIterator<Item = Object<'a>>,
    ) -> Result<Self, Error> {
        Self::with_progress(clip_from_world, size, objects, |_, _| {})
    }

    /// Like [`Stream::new`], and calls `progress` now and then with the triangles done and their
    /// total. In the last call the two are equal.
    pub fn with_progress(
        clip_from_world: Mat4,
        size: [u32; 2],
        objects: impl IntoIterator<Item = Object<'a>>,
        mut progress: impl FnMut(u64, u64),
    ) -> Result<Self, Error> {
        if !(1..=Self::MAX_PIXELS).contains(&(u64::from(size[0]) * u64::from(size[1]))) {
            return Err(Error::BadSize(size[0], size[1]));
        }
        let objects = front_to_back(&clip_from_world, objects)?;
        let total = objects.iter().map(|placed| placed.object.triangles() as u64).sum();
        if total > Self::MAX_TRIANGLES {
            return Err(Error::TooManyTriangles(total));
        }
        let mut tests = EarlyCulling::new(size);
        let mut done = 0;
        for (object, placed) in (0..).zip(&objects) {
            let bad = |fault| Error::BadObject { object: placed.index, fault };
            placed.object.check_mesh().map_err(bad)?;
            for triangle in 0..placed.object.triangles() as u32 {
                if done % PROGRESS_STEP == 0 {
                    progress(done, total);
                }
                tests.submit(placed, Source { object, triangle });
                done += 1;
            }
        }
        progress(total, total);
        let counts = tests.counts();
        let image = Image {
            size,
            samples: tests.samples,
            sources: Arc::new(tests.sources),
            objects: objects.iter().map(|placed| placed.index).collect(),
        };
        Ok(Self { objects, sequence: tests.sequence, image, counts })
    }

    /// What the view costs without a buffer.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// The final image without a buffer.
    pub fn image(&self) -> &Image {
        &self.image
    }

    /// What the view costs through `buffer`. This rasterizes nothing, and takes O(log k) steps for
    /// each polygon at most.
    pub fn simulate(&self, buffer: Buffer) -> Outcome {
        let (mut polygons, mut pixels) = (0, 0);
        buffer.run(&self.sequence, |polygon| {
            polygons += 1;
            pixels += u64::from(self.sequence.polygons[polygon as usize].size);
        });
        Outcome::new(&self.counts, polygons, pixels)
    }

    /// The final image through `buffer`: only the polygons that leave it are rasterized, in the
    /// order in which they leave, into a cleared image. It should equal [`Stream::image`].
    pub fn image_through(&self, buffer: Buffer) -> Image {
        let Image { size, sources, objects, .. } = &self.image;
        let mut samples = Sample::cleared(*size);
        let mut rasterizer = Rasterizer::new(*size);
        buffer.run(&self.sequence, |polygon| {
            let Source { object, triangle } = sources[polygon as usize];
            rasterizer.draw(&self.objects[object as usize], triangle as usize, |pixel, depth| {
                let sample = Sample { depth, polygon };
                if sample.hides(samples[pixel]) {
                    samples[pixel] = sample;
                }
            });
        });
        Image { size: *size, samples, sources: sources.clone(), objects: objects.clone() }
    }
}

impl fmt::Debug for Stream<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Stream").field("counts", &self.counts).finish_non_exhaustive()
    }
}

/// The objects that have triangles and may be in view, the nearest first.
fn front_to_back<'a>(
    clip_from_world: &Mat4,
    objects: impl IntoIterator<Item = Object<'a>>,
) -> Result<Vec<Placed<'a>>, Error> {
    if !clip_from_world.is_finite() {
        return Err(Error::BadView);
    }
    let frustum = Frustum::new(*clip_from_world);
    let mut in_view = Vec::new();
    for (index, object) in objects.into_iter().enumerate() {
        object.check_placement().map_err(|fault| Error::BadObject { object: index, fault })?;
        if object.triangles() > 0 && frustum.may_see(&object.bounds) {
            in_view.push(Placed::new(index, object, clip_from_world));
        }
    }
    let distance = |placed: &Placed| placed.object.distance(clip_from_world);
    in_view
        .sort_unstable_by(|a, b| distance(a).total_cmp(&distance(b)).then(a.index.cmp(&b.index)));
    Ok(in_view)
}
