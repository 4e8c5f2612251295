use std::mem::offset_of;

use bytemuck::Zeroable;
use shaders::cull::{BOXES_PER_INSTANCE, Command, WORKGROUP};
use shaders::hroc::WorklistHead;
use vk_core::{Buffer, Recorder, Resource};

use super::{PROXY_INDICES, Recording};
use crate::Result;

const HEAD_WORDS: usize = size_of::<WorklistHead>() / 4;

/// A list that shaders append to; see `worklist.glsl`.
pub struct Worklist(Buffer);

impl Worklist {
    /// A list with room for `capacity` items. Empty it before use.
    pub fn new(pass: &Recording<'_>, name: &str, capacity: u32) -> Result<Self> {
        pass.buffer::<u32>(name, HEAD_WORDS as u32 + capacity.max(1)).map(Self)
    }

    pub(crate) fn from_buffer(buffer: Buffer) -> Self {
        Self(buffer)
    }

    /// The content of a list that holds `items`.
    pub(crate) fn words_of(items: &[u32]) -> Vec<u32> {
        [bytemuck::cast_slice(&[head(items.len() as u32)]), items].concat()
    }

    /// Empties the list, by a transfer.
    pub fn clear(&self, recorder: Recorder<'_>) {
        self.clear_after(recorder, 0);
    }

    /// Empties the list, and starts its dispatch with the workgroups for `others` more threads.
    pub fn clear_after(&self, recorder: Recorder<'_>, others: u32) {
        recorder.update(&self.0, &WorklistHead { workgroups: head(others).workgroups, ..head(0) });
    }

    /// The buffer, whose first word is the number of items.
    pub fn buffer(&self) -> &Buffer {
        &self.0
    }

    /// The counts for a dispatch with a thread for each item.
    pub fn workgroups(&self) -> (&Buffer, u64) {
        (&self.0, offset_of!(WorklistHead, workgroups) as u64)
    }

    /// Draws a box for each item. With `count`, which the host has read back, the draw is direct.
    pub fn draw_boxes(&self, recorder: Recorder<'_>, count: Option<u32>) {
        let (api, commands) = (recorder.api(), recorder.raw());
        let offset = offset_of!(WorklistHead, draw) as u64;
        // SAFETY: the recorder's contract.
        unsafe {
            match count.map(|count| head(count).draw) {
                Some(draw) => {
                    api.cmd_draw_indexed(commands, draw.index_count, draw.instance_count, 0, 0, 0)
                }
                None => api.cmd_draw_indexed_indirect(
                    commands,
                    self.0.raw(),
                    offset,
                    1,
                    size_of::<Command>() as u32,
                ),
            }
        }
    }
}

impl From<&Worklist> for Resource {
    fn from(list: &Worklist) -> Self {
        list.buffer().into()
    }
}

fn head(count: u32) -> WorklistHead {
    let mut head =
        WorklistHead { count, workgroups: [count.div_ceil(WORKGROUP), 1, 1], ..Zeroable::zeroed() };
    head.draw.index_count = BOXES_PER_INSTANCE * PROXY_INDICES;
    head.draw.instance_count = count.div_ceil(BOXES_PER_INSTANCE);
    head
}
