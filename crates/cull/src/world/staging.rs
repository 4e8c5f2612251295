//! Transfers into a world's buffers.

use ash::vk;
use bytemuck::Pod;
use vk_core::{Buffer, Place, Recorder, Resource, Use};

use super::spent::Spent;
use crate::{
    Result,
    method_parts::{ALL_USES, FrameSlot},
};

/// A flush that is being recorded. What it makes on the way lives until the frame has finished.
#[derive(Clone, Copy)]
pub(super) struct Staging<'a> {
    pub(super) recorder: Recorder<'a>,
    pub(super) slot: &'a FrameSlot,
    pub(super) spent: &'a Spent,
}

impl Staging<'_> {
    /// Shaders may read one element of an empty array, in a branch whose result is not used.
    pub(super) fn buffer<T>(
        &self,
        name: &str,
        count: usize,
        usage: vk::BufferUsageFlags,
        place: Place,
    ) -> Result<Buffer> {
        let size = (count.max(1) * size_of::<T>()) as u64;
        Ok(Buffer::new(self.recorder.device(), name, size, usage, place)?)
    }

    /// A device-local buffer of `count` values, which `write` sets.
    pub(super) fn filled<T: Pod>(
        &self,
        name: &str,
        usage: vk::BufferUsageFlags,
        count: usize,
        write: impl FnOnce(&mut [T]),
    ) -> Result<Buffer> {
        let buffer = self.buffer::<T>(name, count, usage, Place::Device)?;
        let mut mapped =
            self.buffer::<T>("world upload", count, Default::default(), Place::Upload)?;
        write(&mut mapped.mapped_mut()[..count]);
        self.recorder.copy(&mapped, &buffer);
        self.spent.retire(self.slot, mapped);
        Ok(buffer)
    }

    /// A storage buffer with a value for each index.
    pub(super) fn storage<T: Pod>(
        &self,
        name: &str,
        count: usize,
        value: impl Fn(u32) -> T,
    ) -> Result<Buffer> {
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER | vk::BufferUsageFlags::INDIRECT_BUFFER;
        self.filled(name, usage, count, |all| (0..).zip(all).for_each(|(at, it)| *it = value(at)))
    }

    /// Values for this flush's shaders to read.
    pub(super) fn input<T: Pod>(&self, name: &str, values: &[T]) -> Result<Resource> {
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER;
        let mut buffer = self.buffer::<T>(name, values.len(), usage, Place::Upload)?;
        buffer.mapped_mut()[..values.len()].copy_from_slice(values);
        Ok(self.keep(buffer))
    }

    pub(super) fn keep(&self, buffer: Buffer) -> Resource {
        let resource = (&buffer).into();
        self.slot.retire(buffer);
        resource
    }

    /// Lengthens a storage buffer of `from` values to `to`, with `word` in each new word. The device
    /// does the copying.
    pub(super) fn grow<T>(
        &self,
        buffer: &mut Buffer,
        name: &str,
        [from, to]: [usize; 2],
        word: u32,
    ) -> Result<()> {
        if to > from {
            let longer = Buffer::storage::<T>(self.recorder.device(), name, to)?;
            self.recorder.fill(&longer, word);
            self.recorder.barrier(ALL_USES, &[Use::CopyFrom, Use::CopyTo]);
            self.recorder.copy_range((buffer, 0), (&longer, 0), (from * size_of::<T>()) as u64);
            self.spent.retire(self.slot, std::mem::replace(buffer, longer));
        }
        Ok(())
    }
}
