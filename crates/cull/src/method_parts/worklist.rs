//! Lists that shaders append to; see `worklist.glsl`. A frame keeps all in two buffers, so one
//! transfer empties them and one copy reports their lengths.

use std::mem::offset_of;

use bytemuck::Zeroable;
use shaders::cull::{BOXES_PER_INSTANCE, Command, ListHead, WORKGROUP};
use vk_core::{Bindings, Buffer, Pipeline, Recorder, Resource};

use super::{PROXY_INDICES, Recording};
use crate::Result;

/// One list of a [`Worklists`].
#[derive(Debug, Clone, Copy)]
pub struct Worklist {
    /// The number of its head.
    pub head: u32,
    /// Where its items start.
    pub first: u32,
}

impl Worklist {
    /// Where its head starts, in bytes. The first word is the number of items.
    pub fn head_offset(self) -> u64 {
        u64::from(self.head) * size_of::<ListHead>() as u64
    }
}

impl From<Worklist> for [u32; 2] {
    fn from(list: Worklist) -> Self {
        [list.head, list.first]
    }
}

/// The lists that a method asks for.
#[derive(Default)]
pub struct WorklistPlan {
    /// For each list, whether its dispatch starts with the world's roots.
    after_roots: Vec<bool>,
    items: u32,
}

impl WorklistPlan {
    /// A list with room for `capacity` items.
    pub fn add(&mut self, capacity: u32) -> Worklist {
        let list = Worklist { head: self.after_roots.len() as u32, first: self.items };
        self.after_roots.push(false);
        // A size that saturates is refused when its buffer is made.
        self.items = self.items.saturating_add(capacity);
        list
    }

    /// A list in the room of `other`, whose items no one reads any more once this one is filled.
    pub fn add_in_place_of(&mut self, other: Worklist) -> Worklist {
        Worklist { first: other.first, ..self.add(0) }
    }

    /// A list whose dispatch starts with a thread for each of the world's roots.
    pub fn add_after_roots(&mut self, capacity: u32) -> Worklist {
        let list = self.add(capacity);
        self.after_roots[list.head as usize] = true;
        list
    }
}

/// The memory of a frame's lists.
pub struct Worklists {
    /// A `ListHead` for each list.
    pub heads: Buffer,
    /// The items of all.
    pub items: Buffer,
    after_roots: Vec<bool>,
}

impl Worklists {
    pub(super) fn new(pass: &Recording<'_>, plan: WorklistPlan) -> Result<Self> {
        Ok(Self {
            heads: pass.buffer::<ListHead>("list heads", plan.after_roots.len() as u32)?,
            items: pass.buffer::<u32>("list items", plan.items)?,
            after_roots: plan.after_roots,
        })
    }

    /// The bindings `heads` and `items`.
    pub fn bindings(&self) -> (Resource, Resource) {
        ((&self.heads).into(), (&self.items).into())
    }

    /// Empties all lists, by a transfer.
    pub(super) fn clear_all(&self, pass: &Recording<'_>) {
        let roots = ListHead { workgroups: head(pass.world.root_count()).workgroups, ..head(0) };
        let heads: Vec<_> =
            self.after_roots.iter().map(|&after| if after { roots } else { head(0) }).collect();
        pass.recorder().update_at(&self.heads, 0, &heads);
    }

    /// Empties one list, by a transfer.
    pub fn clear(&self, recorder: Recorder<'_>, list: Worklist) {
        recorder.update_at(&self.heads, list.head_offset(), &[head(0)]);
    }

    /// Adds a list's length at the end of the frame to a counter.
    pub fn gauge(&self, pass: &Recording<'_>, name: &'static str, list: Worklist) {
        pass.gauge(name, &self.heads, list.head_offset());
    }

    /// Runs a shader with a thread for each item.
    pub fn dispatch<B: Bindings>(
        &self,
        recorder: Recorder<'_>,
        list: Worklist,
        (pipeline, bindings, push): (&Pipeline, &B, &B::Push),
    ) -> Result<()> {
        let offset = list.head_offset() + offset_of!(ListHead, workgroups) as u64;
        Ok(recorder.dispatch_indirect(pipeline, bindings, push, (&self.heads, offset))?)
    }

    /// Draws a box for each item. With `count`, which the host has read back, the draw is direct.
    pub fn draw_boxes(&self, recorder: Recorder<'_>, list: Worklist, count: Option<u32>) {
        let (api, commands) = (recorder.api(), recorder.raw());
        let offset = list.head_offset() + offset_of!(ListHead, draw) as u64;
        let stride = size_of::<Command>() as u32;
        // SAFETY: the recorder's contract.
        unsafe {
            match count.map(|count| head(count).draw) {
                Some(draw) if draw.instance_count == 0 => {}
                Some(draw) => {
                    api.cmd_draw_indexed(commands, draw.index_count, draw.instance_count, 0, 0, 0)
                }
                None => {
                    api.cmd_draw_indexed_indirect(commands, self.heads.raw(), offset, 1, stride)
                }
            }
        }
    }
}

fn head(count: u32) -> ListHead {
    let mut head =
        ListHead { count, workgroups: [count.div_ceil(WORKGROUP), 1, 1], ..Zeroable::zeroed() };
    head.draw.index_count = BOXES_PER_INSTANCE * PROXY_INDICES;
    head.draw.instance_count = count.div_ceil(BOXES_PER_INSTANCE);
    head
}
