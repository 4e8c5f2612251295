//! Reads a few of the device's boxes back in each frame. They only steer the building of treelets,
//! so it does no harm that they are late, or missing after a discarded frame.

use std::ops::Range;

use ash::vk;
use bvh::Aabb;
use bytemuck::Zeroable;
use shaders::cull::Sample;
use vk_core::{Buffer, Place, Resource};

use super::{staging::Staging, state::State};
use crate::{Frame, ObjectId, Result};

/// How many object numbers a frame reads.
const WINDOW: u32 = 8192;

#[derive(Default)]
pub(super) struct Sampler {
    /// For each frame in flight, its buffer and the objects that it was asked for.
    frames: [(Option<Buffer>, Range<u32>); Frame::MAX_IN_FLIGHT],
    next: u32,
}

impl Sampler {
    /// Takes the boxes of the last frame in a slot, which has finished.
    pub(super) fn collect(&mut self, frame: usize, state: &mut State) {
        let (Some(buffer), asked) = &mut self.frames[frame] else { return };
        for (id, sample) in std::mem::take(asked).zip(buffer.mapped::<Sample>()) {
            state.take_sample(ObjectId(id), Aabb::from_corners(sample.low, sample.high));
        }
    }

    /// The objects whose turn it is, and the buffer for their boxes.
    pub(super) fn ask(
        &mut self,
        frame: usize,
        staging: Staging<'_>,
        state: &State,
    ) -> Result<(Range<u32>, Resource)> {
        let covered = || state.live_sources().map(|it| it.1);
        let onward = covered().find(|it| it.end > self.next).map(|it| it.start.max(self.next));
        let start = onward.or_else(|| Some(covered().next()?.start)).unwrap_or(0);
        self.next = (start + WINDOW).min(state.id_count);
        let (kept, asked) = &mut self.frames[frame];
        let buffer = match kept {
            Some(buffer) => buffer,
            None => {
                let (count, usage) = (WINDOW as usize, vk::BufferUsageFlags::STORAGE_BUFFER);
                let mut buffer =
                    staging.buffer::<Sample>("sampled boxes", count, usage, Place::Readback)?;
                buffer.mapped_mut().fill(Sample { low: [f32::NAN; 3], ..Zeroable::zeroed() });
                kept.insert(buffer)
            }
        };
        *asked = start..self.next;
        Ok((asked.clone(), (&*buffer).into()))
    }

    pub(super) fn bytes(&self) -> u64 {
        self.frames.iter().filter_map(|it| it.0.as_ref()).map(Buffer::size).sum()
    }
}
