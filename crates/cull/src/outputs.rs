//! Visibility as data: what a frame can hand out beside draw commands.

use ash::vk;

use crate::{DrawList, ObjectId};

/// What a frame hands out beside its draw commands; see [`crate::Frame::outputs`]. A frame pays only
/// for what it asks.
///
/// ```
/// let outputs = cull::Outputs::default().ids(64).final_list(true);
/// assert_eq!(outputs.ids, Some(64));
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outputs {
    /// Every list also comes as [`DrawList::ids`], with a dispatch for workgroups of this many ids.
    /// A frame is refused if all objects together would pass the device's limit on workgroups. The
    /// limit for mesh shaders is the engine's to check.
    pub ids: Option<u32>,
    /// One more list, of just what shows in the finished depth: [`Visible::list`].
    pub final_list: bool,
    /// A bit for each object on the device: [`Visible::bits`].
    pub device_bits: bool,
    /// The same bits on the host, once the frame has finished: [`crate::Culler::visibility`].
    pub host_bits: bool,
}

impl Outputs {
    /// Sets [`Outputs::ids`](#structfield.ids). A workgroup takes at least one.
    pub fn ids(self, per_workgroup: u32) -> Self {
        Self { ids: Some(per_workgroup), ..self }
    }

    /// Sets [`Outputs::final_list`](#structfield.final_list).
    pub fn final_list(self, final_list: bool) -> Self {
        Self { final_list, ..self }
    }

    /// Sets [`Outputs::device_bits`](#structfield.device_bits).
    pub fn device_bits(self, device_bits: bool) -> Self {
        Self { device_bits, ..self }
    }

    /// Sets [`Outputs::host_bits`](#structfield.host_bits).
    pub fn host_bits(self, host_bits: bool) -> Self {
        Self { host_bits, ..self }
    }

    pub(crate) fn any(&self) -> bool {
        *self != Self::default()
    }

    pub(crate) fn has_bits(&self) -> bool {
        self.device_bits || self.host_bits
    }

    /// Whether the drawn objects must be tested against the finished depth.
    pub(crate) fn needs_result(&self) -> bool {
        self.final_list || self.has_bits()
    }
}

/// A part of a buffer that the culler owns.
///
/// Any command may read it, without a barrier, from the step that hands it out until the culler's
/// next frame. The next frame may hand out another buffer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct BufferSpan {
    /// The buffer.
    pub buffer: vk::Buffer,
    /// Where the part starts, in bytes.
    pub offset: u64,
    /// Its size in bytes.
    pub size: u64,
    /// How the buffer may be used.
    pub usage: vk::BufferUsageFlags,
}

impl BufferSpan {
    pub(crate) const USAGE: vk::BufferUsageFlags = vk::BufferUsageFlags::from_raw(
        vk::BufferUsageFlags::STORAGE_BUFFER.as_raw()
            | vk::BufferUsageFlags::INDIRECT_BUFFER.as_raw()
            | vk::BufferUsageFlags::VERTEX_BUFFER.as_raw()
            | vk::BufferUsageFlags::TRANSFER_SRC.as_raw(),
    );

    pub(crate) fn new(buffer: vk::Buffer, offset: u64, size: u64) -> Self {
        Self { buffer, offset, size, usage: Self::USAGE }
    }
}

/// A list as object ids, without gaps. They are not sorted by bucket, nor are blended objects last.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ids {
    /// All of it, to bind as `buffer { uint workgroups[3]; uint count; uint ids[]; }`.
    pub whole: BufferSpan,
    /// A `VkDispatchIndirectCommand`, which also serves as a `VkDrawMeshTasksIndirectCommandEXT`.
    pub dispatch: BufferSpan,
    /// The number of ids, as a `uint`.
    pub count: BufferSpan,
    /// A `uint` [`ObjectId`] for each object, and room for all others.
    pub ids: BufferSpan,
}

/// A frame's result. An object shows if its box passes the depth test against the finished depth,
/// or with [`crate::Feedback::Items`] if it owns a sample.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Visible {
    /// The objects that show, for a main pass after a depth pre-pass.
    pub list: Option<DrawList>,
    /// Bit `id % 32` of `uint` number `id / 32` is set if that object shows.
    pub bits: Option<BufferSpan>,
}

/// The objects that showed in a finished frame.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Visibility {
    pub(crate) words: Vec<u32>,
}

impl Visibility {
    /// Whether the object that had this id then showed.
    pub fn contains(&self, id: ObjectId) -> bool {
        self.words.get(id.0 as usize / 32).is_some_and(|word| word >> (id.0 % 32) & 1 == 1)
    }

    /// The objects that showed, by rising id.
    pub fn iter(&self) -> impl Iterator<Item = ObjectId> + '_ {
        let words = (0..).zip(&self.words).filter(|(_, word)| **word != 0);
        words.flat_map(|(index, word)| {
            (0..32)
                .filter(move |bit| word >> bit & 1 == 1)
                .map(move |bit| ObjectId(32 * index + bit))
        })
    }
}
