//! Draw lists that the host chooses.

use ash::vk;
use bytemuck::Pod;
use vk_core::{Buffer, Place, Use};

use super::Recording;
use crate::{
    Batch, Error, Phase, Probe, Result,
    draw_list::COMMAND_SIZE,
    world::{BatchSlots, command},
};

const FIRST_CHUNK: u64 = 1 << 16;

/// Mapped memory that one frame fills from the start. A full chunk is followed by a larger one.
#[derive(Default)]
pub(super) struct Uploads {
    chunks: Vec<Buffer>,
    used: u64,
}

impl Uploads {
    pub(super) fn clear(&mut self) {
        self.chunks.drain(..self.chunks.len().saturating_sub(1));
        self.used = 0;
    }

    pub(super) fn bytes(&self) -> u64 {
        self.chunks.iter().map(Buffer::size).sum()
    }
}

impl Recording<'_> {
    /// Puts values where this frame's commands can read them as indirect commands or vertex
    /// attributes, and returns the buffer and offset.
    pub fn upload<T: Pod>(&mut self, values: &[T]) -> Result<(vk::Buffer, u64)> {
        let (device, bytes) = (self.recorder().device(), bytemuck::cast_slice::<T, u8>(values));
        let (uploads, size) = (&mut *self.uploads, bytes.len() as u64);
        let room = uploads.chunks.last().map(Buffer::size);
        if room.is_none_or(|room| uploads.used + size > room) {
            let usage = vk::BufferUsageFlags::INDIRECT_BUFFER | vk::BufferUsageFlags::VERTEX_BUFFER;
            let size = size.max(room.map_or(FIRST_CHUNK, |room| 2 * room));
            uploads.chunks.push(Buffer::new(
                device,
                "host-written commands",
                size,
                usage,
                Place::Upload,
            )?);
            uploads.used = 0;
        }
        let (offset, last) = (uploads.used, uploads.chunks.len() - 1);
        uploads.chunks[last].mapped_mut()[offset as usize..][..bytes.len()].copy_from_slice(bytes);
        uploads.used += size.next_multiple_of(16);
        Ok((uploads.chunks[last].raw(), offset))
    }

    /// Has the engine draw the objects in these slots: by batch, and otherwise in the order given.
    pub fn draw_slots(&mut self, slots: &mut [u32], phase: Phase) -> Result<()> {
        self.draw_levels(slots, phase, |_| false)
    }

    /// Like [`Recording::draw_slots`], with some objects at their lower level.
    pub fn draw_levels(
        &mut self,
        slots: &mut [u32],
        phase: Phase,
        is_simplified: impl Fn(u32) -> bool,
    ) -> Result<()> {
        slots.sort_by_key(|&slot| self.world.state.layout.batch_of(slot));
        self.draw_in_order(slots, phase, is_simplified)
    }

    /// Like [`Recording::draw_levels`], in just the order given, which must have blended objects last.
    pub fn draw_in_order(
        &mut self,
        slots: &[u32],
        phase: Phase,
        is_simplified: impl Fn(u32) -> bool,
    ) -> Result<()> {
        let (state, layout) = (self.world.state, &self.world.state.layout);
        let command_of = |&slot: &u32| {
            let level = is_simplified(slot).then(|| self.world.simplified_in(slot)).flatten();
            level.map_or_else(|| state.command(slot), |level| command(level.draw))
        };
        let commands: Vec<_> = slots.iter().map(command_of).collect();
        let (buffer, mut offset) = self.upload(&commands)?;
        let mut batches = Vec::new();
        for run in slots.chunk_by(|&a, &b| layout.batch_of(a) == layout.batch_of(b)) {
            let batch = &layout.batches[layout.batch_of(run[0])];
            batches.extend(self.counted_batches(batch, buffer, offset, run.len() as u32));
            offset += run.len() as u64 * u64::from(COMMAND_SIZE);
        }
        let triangles =
            commands.iter().map(|it| u64::from(it.index_count / 3) * u64::from(it.instance_count));
        self.count_drawn(slots.len() as u64, triangles.sum(), slots.len() as u64);
        self.draw(batches, phase)
    }

    /// Has the engine count the samples of objects at their lowest level, into a pool's first
    /// queries, which have been reset. With each slot comes whether depth is tested.
    pub fn probe(&mut self, pool: vk::QueryPool, slots: &[(u32, bool)]) -> Result<()> {
        let probe = |(query, &(slot, depth_test)): (u32, &(u32, bool))| {
            let object = self
                .world
                .shown_in(slot)
                .ok_or(Error::BadFrame("the method probed an empty slot"))?;
            let command = self.world.simplified_in(slot).map_or(object.draw, |level| level.draw);
            Ok(Probe { bucket: object.bucket, depth_test, command, query: (pool, query) })
        };
        let probes = (0..).zip(slots).map(probe).collect::<Result<Vec<_>>>()?;
        let triangles = |it: &Probe| {
            u64::from(it.command.index_count / 3) * u64::from(it.command.instance_count)
        };
        self.count("test_triangles", probes.iter().map(triangles).sum());
        self.use_depth(Use::DepthTarget, &[Use::DepthTarget], &[Use::DepthTarget]);
        self.engine.probe(&probes)
    }

    /// The batches of every shown object, counted as drawn.
    pub(super) fn all_batches(&self) -> Vec<Batch> {
        let (state, buffer) = (self.world.state, self.world.copy.commands.raw());
        let whole =
            |batch: &BatchSlots| self.counted_batches(batch, buffer, batch.offset(), batch.used);
        let batches: Vec<_> = state.layout.batches.iter().flat_map(whole).collect();
        self.count_drawn(
            state.shown.0,
            state.shown.1,
            batches.iter().map(|it| u64::from(it.max_count)).sum(),
        );
        batches
    }

    fn count_drawn(&self, objects: u64, triangles: u64, commands: u64) {
        let mut stats = self.report.host.borrow_mut();
        stats.drawn_objects += objects;
        stats.drawn_triangles = stats.drawn_triangles.wrapping_add(triangles);
        stats.add("commands", commands);
    }

    /// `count` commands, in as many batches as the device's limit on one multidraw asks for.
    pub(super) fn counted_batches(
        &self,
        batch: &BatchSlots,
        buffer: vk::Buffer,
        offset: u64,
        count: u32,
    ) -> impl Iterator<Item = Batch> + use<> {
        let limit = self.recorder().device().limits().max_draw_indirect_count.max(1);
        let BatchSlots { bucket, occludes, .. } = *batch;
        (0..count).step_by(limit as usize).map(move |first| Batch {
            bucket,
            occludes,
            buffer,
            offset: offset + u64::from(first) * u64::from(COMMAND_SIZE),
            max_count: limit.min(count - first),
            count: None,
        })
    }
}

impl BatchSlots {
    /// Where the batch starts in a buffer with a command for each slot.
    pub(super) fn offset(&self) -> u64 {
        u64::from(self.first) * u64::from(COMMAND_SIZE)
    }
}
