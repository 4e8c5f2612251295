use ash::vk;

use crate::Ids;

pub(crate) const COMMAND_SIZE: u32 = size_of::<vk::DrawIndexedIndirectCommand>() as u32;

/// Why the objects of a list are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// They are drawn without an occlusion test, mostly because they showed last frame.
    Occluders,
    /// They passed this frame's occlusion test.
    Occludees,
    /// They show in the finished depth: the final list of [`crate::Visible`].
    Visible,
}

/// Objects for the engine to draw now, as one [`Batch`] for each bucket.
///
/// A list and its clones may be drawn any number of times, until the culler's next frame.
#[derive(Debug, Clone)]
pub struct DrawList {
    pub(crate) batches: Vec<Batch>,
    pub(crate) phase: Phase,
    pub(crate) first: bool,
    pub(crate) flags: Option<vk::Buffer>,
    pub(crate) ids: Option<Ids>,
}

impl DrawList {
    /// The batches, in the order in which to draw them. Those that do not occlude come last, and
    /// only in a frame's last list.
    pub fn batches(&self) -> &[Batch] {
        &self.batches
    }

    /// Why these objects are drawn.
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// Whether this is the frame's first list, before which the engine clears its targets.
    pub fn is_first(&self) -> bool {
        self.first
    }

    /// The storage buffer to write for [`crate::Feedback::Flags`]. It may change between frames.
    pub fn flags(&self) -> Option<vk::Buffer> {
        self.flags
    }

    /// The same objects as ids, if the frame asked for [`crate::Outputs::ids`].
    pub fn ids(&self) -> Option<Ids> {
        self.ids
    }
}

/// A range of `VkDrawIndexedIndirectCommand`s for one bucket. A large bucket may have several.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Batch {
    /// The bucket of these objects.
    pub bucket: u32,
    /// Whether they may occlude.
    pub occludes: bool,
    /// The buffer with the commands, tightly packed.
    pub buffer: vk::Buffer,
    /// The offset of the first command in bytes.
    pub offset: u64,
    /// The number of commands, or with [`Batch::count`] its upper bound.
    pub max_count: u32,
    /// The buffer and offset of the number of commands, when only the device knows it.
    pub count: Option<(vk::Buffer, u64)>,
}

impl Batch {
    /// Records the multidraw.
    ///
    /// # Safety
    /// - `commands` is inside a pass, with all that the bucket needs bound.
    /// - It is submitted after the commands that made the list, and before those of the culler's
    ///   next frame. [`crate::NoCuller`] hands out the world's own commands, which last only until
    ///   the next flush.
    pub unsafe fn draw(&self, device: &ash::Device, commands: vk::CommandBuffer) {
        let Self { buffer, offset, max_count, .. } = *self;
        // SAFETY: the caller's promise; the culler keeps the buffers alive and within limits.
        unsafe {
            match self.count {
                Some((counts, at)) => device.cmd_draw_indexed_indirect_count(
                    commands,
                    buffer,
                    offset,
                    counts,
                    at,
                    max_count,
                    COMMAND_SIZE,
                ),
                None => device.cmd_draw_indexed_indirect(
                    commands,
                    buffer,
                    offset,
                    max_count,
                    COMMAND_SIZE,
                ),
            }
        }
    }
}
