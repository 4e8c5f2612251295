//! The culler's lists, in buffers that a `wgpu::RenderPass` takes.

use std::collections::HashMap;

use hroc::{Phase, ash::vk};
use wgpu::hal::{api::Vulkan, vulkan};

use crate::Gpu;

/// Objects to draw now, as one [`Batch`] for each bucket.
#[derive(Debug)]
pub struct DrawList<'a> {
    batches: Vec<Batch<'a>>,
    phase: Phase,
    is_first: bool,
    is_last: bool,
}

impl DrawList<'_> {
    /// The batches, in the order in which to draw them.
    pub fn batches(&self) -> &[Batch<'_>] {
        &self.batches
    }

    /// Draws all batches, for an application with one pipeline.
    pub fn draw(&self, pass: &mut wgpu::RenderPass<'_>) {
        self.batches.iter().for_each(|batch| batch.draw(pass));
    }

    /// Why these objects are drawn.
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// Whether this is the frame's first list, whose pass clears the targets.
    pub fn is_first(&self) -> bool {
        self.is_first
    }

    /// Whether this is the frame's last list, whose pass may resolve the samples.
    pub fn is_last(&self) -> bool {
        self.is_last
    }

    /// What this list's pass does with a target: it clears or loads it, and stores it.
    pub fn operations<V>(&self, clear: V) -> wgpu::Operations<V> {
        let load = if self.is_first { wgpu::LoadOp::Clear(clear) } else { wgpu::LoadOp::Load };
        wgpu::Operations { load, store: wgpu::StoreOp::Store }
    }
}

/// The draw commands of one bucket. A large bucket may have several batches.
#[derive(Debug)]
pub struct Batch<'a> {
    /// The bucket of these objects.
    pub bucket: u32,
    /// False for blended objects, which come last and must not write depth.
    pub occludes: bool,
    commands: (&'a wgpu::Buffer, u64),
    count: Option<(&'a wgpu::Buffer, u64)>,
    max_count: u32,
}

impl Batch<'_> {
    /// Records the multidraw, with the pipeline and buffers that the pass has bound.
    pub fn draw(&self, pass: &mut wgpu::RenderPass<'_>) {
        let Self { commands: (buffer, offset), max_count, .. } = *self;
        match self.count {
            Some((counts, at)) => {
                pass.multi_draw_indexed_indirect_count(buffer, offset, counts, at, max_count);
            }
            None => pass.multi_draw_indexed_indirect(buffer, offset, max_count),
        }
    }
}

/// The buffers of one frame's lists. Dropping this tells wgpu that they are destroyed, so it refuses
/// an encoder that drew a list and is submitted after the frame, when the culler may have freed them.
pub(crate) struct LentBuffers(HashMap<vk::Buffer, wgpu::Buffer>);

impl LentBuffers {
    /// # Safety
    /// The lists are of this device. Their buffers outlive this value and all work that is
    /// submitted before it is dropped.
    pub(crate) unsafe fn new<'a>(
        gpu: &Gpu,
        lists: impl Iterator<Item = &'a hroc::DrawList>,
    ) -> Self {
        let mut sizes = HashMap::new();
        for batch in lists.flat_map(hroc::DrawList::batches) {
            let bytes =
                u64::from(batch.max_count) * size_of::<vk::DrawIndexedIndirectCommand>() as u64;
            let count = batch.count.map(|(buffer, at)| (buffer, at + size_of::<u32>() as u64));
            for (buffer, end) in count.into_iter().chain([(batch.buffer, batch.offset + bytes)]) {
                // wgpu takes no empty buffer from outside.
                let size = sizes.entry(buffer).or_insert(4);
                *size = end.max(*size);
            }
        }
        let lend = |(raw, size)| {
            let desc = wgpu::BufferDescriptor {
                label: Some("culled draws, which last for one frame"),
                size,
                usage: wgpu::BufferUsages::INDIRECT,
                mapped_at_creation: false,
            };
            // SAFETY: the caller's promise. The buffer is at least that large, and is a storage
            // buffer too, as wgpu's check of draws needs. wgpu neither clears nor frees it.
            unsafe {
                let hal = vulkan::Buffer::from_raw_externally_owned(raw, Box::new(|| {}));
                (raw, gpu.device().create_buffer_from_hal::<Vulkan>(hal, &desc))
            }
        };
        Self(sizes.into_iter().map(lend).collect())
    }

    /// One of the lists that this was made from.
    pub(crate) fn list(&self, list: &hroc::DrawList, is_last: bool) -> DrawList<'_> {
        let batches = list.batches().iter().map(|batch| Batch {
            bucket: batch.bucket,
            occludes: batch.occludes,
            commands: (&self.0[&batch.buffer], batch.offset),
            count: batch.count.map(|(buffer, at)| (&self.0[&buffer], at)),
            max_count: batch.max_count,
        });
        DrawList {
            batches: batches.collect(),
            phase: list.phase(),
            is_first: list.is_first(),
            is_last,
        }
    }
}

impl Drop for LentBuffers {
    fn drop(&mut self) {
        self.0.values().for_each(wgpu::Buffer::destroy);
    }
}
