//! The queries that go to the device together.

use bvh::Aabb;
use cull::{
    Result,
    method_parts::{PROXY_INDICES, Projection, Recording},
};
use shaders::{
    chcpp::{QueryBox, QueryBoxVert},
    cull::{BOXES_PER_INSTANCE, NO_OBJECT, PROXY_CORNERS},
};
use vk_core::{Buffer, Device, Fence, Pipeline, Place, Recorder, ash::vk};

use super::pool::QueryPool;
use crate::walk::Proxy;

/// Owns all that its queries use, so it is free again as soon as its fence is signalled, in
/// whichever frame that is.
pub(super) struct Submission {
    pub(super) fence: Fence,
    pool: QueryPool,
    boxes: Buffer,
    /// Where each query's boxes start, and where the last one's end.
    starts: Vec<u32>,
    recorded: u32,
}

impl Submission {
    pub(super) fn new(device: &Device, capacity: usize) -> Result<Self> {
        let size = (capacity * size_of::<QueryBox>()) as u64;
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER;
        Ok(Self {
            fence: Fence::new(device, "occlusion queries")?,
            pool: QueryPool::new(device)?,
            boxes: Buffer::new(device, "query boxes", size, usage, Place::Upload)?,
            starts: vec![0],
            recorded: 0,
        })
    }

    /// The most boxes.
    pub(super) fn capacity(&self) -> usize {
        self.boxes.size() as usize / size_of::<QueryBox>()
    }

    pub(super) fn bytes(&self) -> u64 {
        self.boxes.size() + size_of_val(self.pool.results()) as u64
    }

    pub(super) fn queries(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    fn used_boxes(&self) -> usize {
        self.starts[self.queries() as usize] as usize
    }

    pub(super) fn has_room(&self, boxes: usize) -> bool {
        self.queries() < QueryPool::SIZE && self.used_boxes() + boxes <= self.capacity()
    }

    pub(super) fn add(&mut self, boxes: &[Proxy], view: &Projection) {
        let first = self.used_boxes();
        for (stored, new) in self.boxes.mapped_mut()[first..][..boxes.len()].iter_mut().zip(boxes) {
            let slot = new.turned.filter(|_| is_clear_of_near_plane(&new.bounds, view));
            let (low, high) = (new.bounds.min.into(), new.bounds.max.into());
            *stored = QueryBox { low, slot: slot.unwrap_or(NO_OBJECT), high, unused: 0 };
        }
        self.starts.push((first + boxes.len()) as u32);
    }

    pub(super) fn has_unrecorded(&self) -> bool {
        self.recorded < self.queries()
    }

    /// Records one pass with the queries that were added since the last.
    pub(super) fn record(&mut self, pass: &Recording<'_>, pipeline: &Pipeline) -> Result<()> {
        let queries = self.recorded..self.queries();
        self.recorded = queries.end;
        self.pool.reset(pass.recorder(), queries.clone());
        pass.render_proxies(|recorder| {
            recorder.bind_pipeline(pipeline);
            let bindings = QueryBoxVert {
                view: pass.view(),
                boxes: (&self.boxes).into(),
                shapes: pass.world.shapes(),
            };
            recorder.bind(pipeline, &bindings, &())?;
            for query in queries {
                self.pool.query(recorder, query, || self.draw_boxes(recorder, query as usize));
            }
            Ok(())
        })
    }

    fn draw_boxes(&self, recorder: Recorder<'_>, query: usize) {
        let end = self.starts[query + 1];
        for first in (self.starts[query]..end).step_by(BOXES_PER_INSTANCE as usize) {
            let indices = BOXES_PER_INSTANCE.min(end - first) * PROXY_INDICES;
            let vertex = (first * PROXY_CORNERS) as i32;
            // SAFETY: the recorder's contract; the bound indices are those of so many boxes.
            unsafe { recorder.api().cmd_draw_indexed(recorder.raw(), indices, 1, 0, vertex, 0) };
        }
    }

    pub(super) fn submit(&self, pass: &mut Recording<'_>) -> Result<()> {
        self.pool.copy_results(pass.recorder(), self.queries());
        pass.submit(self.fence.raw())
    }

    /// Waits for the results and empties the submission.
    pub(super) fn finish(&mut self) -> Result<&[u64]> {
        self.fence.wait_and_reset()?;
        let count = std::mem::take(&mut self.recorded);
        self.starts.truncate(1);
        Ok(&self.pool.results()[..count as usize])
    }
}

/// The padded corners of a turned box reach out further than the padded box around it, but less than
/// twice as far.
fn is_clear_of_near_plane(local: &Aabb, view: &Projection) -> bool {
    let anchor = view.anchor().as_vec3();
    !view.touches_near(&view.local_box(&Aabb::new(local.min + anchor, local.max + anchor)))
}
