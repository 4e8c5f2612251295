//! The objects that all views share, on the host and on the device.

mod device_copy;
mod layout;
mod lower_levels;
mod placement;
mod state;

use std::sync::{Mutex, PoisonError};

use ash::vk;
use bvh::{Aabb, OrientedBox};
pub(crate) use device_copy::{DeviceCopy, command};
pub(crate) use layout::BatchSlots;
pub(crate) use lower_levels::LowerLevels;
use state::Entry;
pub(crate) use state::State;
use vk_core::{Device, Pipeline, Recorder};

use crate::{
    Error, Object, ObjectId, Result, Simplified,
    method_parts::{FrameSlots, WorldAccess},
};

/// The objects to cull and their hierarchy.
///
/// Objects can be moved, added, removed and hidden at any time; [`World::flush`] takes the changes
/// to the device, at a cost that follows their number. An object that leaves its place in the
/// hierarchy is tested on its own until a rebuild pays.
///
/// ```no_run
/// # use cull::{Aabb, Device, Object, Result, World};
/// # use ash::vk;
/// # fn drive(device: &Device, draw: vk::DrawIndexedIndirectCommand, commands: vk::CommandBuffer) -> Result<()> {
/// let at = |x: f32| Aabb::from_corners([x, 0.0, 0.0], [x + 4.0, 1.5, 2.0]);
/// let mut world = World::new(device, [Object::new(at(0.0), draw)])?;
/// let car = world.insert(Object::new(at(10.0), draw).bucket(1))?;
/// world.set_bounds(car, at(10.5))?;
/// // SAFETY: the last frame in slot 0 has finished.
/// unsafe { world.flush(commands, 0) }?;
/// # Ok(()) }
/// ```
pub struct World {
    state: State,
    copy: Option<DeviceCopy>,
    lower_levels: LowerLevels,
    patch: Pipeline,
    /// Never locked: it lets threads share a world while each records a view.
    slots: Mutex<FrameSlots>,
    device: Device,
}

impl World {
    /// The most objects on any device. A device's storage buffer range may allow fewer: one object
    /// for every 64 bytes.
    pub const MAX_OBJECTS: usize = 4_000_000;

    /// Builds the hierarchy, on all cores. Object `i` gets `ObjectId(i)`.
    pub fn new(device: &Device, objects: impl IntoIterator<Item = Object>) -> Result<Self> {
        let limit = (device.limits().max_storage_buffer_range as usize / 64).min(Self::MAX_OBJECTS);
        let mut state = State::new(limit);
        for object in objects {
            state.insert(object)?;
        }
        state.settle()?;
        let patch = DeviceCopy::patch_pipeline(device)?;
        Ok(Self {
            state,
            copy: None,
            lower_levels: LowerLevels::default(),
            patch,
            slots: Mutex::new(FrameSlots::new(device)),
            device: device.clone(),
        })
    }

    /// The number of objects, hidden ones included.
    pub fn len(&self) -> usize {
        self.state.len()
    }

    /// Whether there are no objects.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// An object, unless it was removed.
    pub fn get(&self, id: ObjectId) -> Option<&Object> {
        self.state.entry(id).ok().map(|entry| &entry.object)
    }

    /// Adds an object.
    pub fn insert(&mut self, object: Object) -> Result<ObjectId> {
        self.state.insert(object)
    }

    /// Removes an object and frees its number.
    pub fn remove(&mut self, id: ObjectId) -> Result<()> {
        self.lower_levels.set(id, None);
        self.state.remove(id)
    }

    /// Gives a moved object its new box.
    pub fn set_bounds(&mut self, id: ObjectId, bounds: Aabb) -> Result<()> {
        state::check_bounds(id, &bounds)?;
        self.state
            .change(id, |Entry { object, .. }| (object.bounds, object.oriented) = (bounds, None))
    }

    /// Gives a moved object its new box, as [`Object::oriented`] takes it.
    pub fn set_oriented(&mut self, id: ObjectId, oriented: OrientedBox) -> Result<()> {
        let bounds = oriented.bounds();
        state::check_bounds(id, &bounds)?;
        self.state.change(id, |Entry { object, .. }| {
            (object.bounds, object.oriented) = (bounds, Some(oriented))
        })
    }

    /// Gives an object another draw command, such as a different level of detail.
    pub fn set_draw(&mut self, id: ObjectId, draw: vk::DrawIndexedIndirectCommand) -> Result<()> {
        self.state.change(id, |entry| entry.object.draw = draw)
    }

    /// Gives an object a lower level of detail, or takes it away. Only lossy methods draw it; see
    /// [`crate::RatioRule`].
    pub fn set_simplified(&mut self, id: ObjectId, level: Option<Simplified>) -> Result<()> {
        self.state.change(id, |_| {}).map(|()| self.lower_levels.set(id, level))
    }

    /// Moves an object to another bucket.
    pub fn set_bucket(&mut self, id: ObjectId, bucket: u32) -> Result<()> {
        let entry = self.state.entry(id)?;
        let (object, hidden) = (entry.object.bucket(bucket), entry.hidden);
        self.state.remove(id)?;
        // The number that was freed last is the next to be used.
        self.insert(object).and_then(|id| self.set_hidden(id, hidden))
    }

    /// Hides an object from all views, or shows it again.
    pub fn set_hidden(&mut self, id: ObjectId, hidden: bool) -> Result<()> {
        self.state.change(id, |entry| entry.hidden = hidden)
    }

    /// Has the next [`World::flush`] build the hierarchy again and upload everything.
    pub fn rebuild(&mut self) {
        self.state.request_rebuild();
    }

    /// Sets whether [`World::flush`] rebuilds by itself when objects that came to rest outside the
    /// hierarchy have cost as much as a rebuild would. It does at first; an engine that cannot
    /// afford that frame calls [`World::rebuild`] when it can.
    pub fn set_auto_rebuild(&mut self, on: bool) {
        self.state.auto_rebuild = on;
    }

    /// The device memory that the objects and the hierarchy hold.
    pub fn bytes(&self) -> u64 {
        self.copy.as_ref().map_or(0, DeviceCopy::bytes)
            + self.lower_levels.buffer().map_or(0, vk_core::Buffer::size)
    }

    /// Records the upload of all changes. Call it once a frame, before any view is culled. After an
    /// error, discard the command buffer and wait until the queue is idle; no change is lost.
    ///
    /// # Safety
    /// `commands` is recording, outside a render pass, and is submitted before the frame's other
    /// work, to the queue that the cullers use. The last flush in the same `slot` (see
    /// [`crate::Frame::slot`]) has finished. The world outlives the commands.
    pub unsafe fn flush(&mut self, commands: vk::CommandBuffer, slot: usize) -> Result<()> {
        let slots = self.slots.get_mut().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: the caller's promise.
        let slot = unsafe { slots.begin(slot) }?;
        let changed = self.state.settle()?;
        // SAFETY: the caller's promise; the slot keeps what the commands name.
        let recorder = unsafe { Recorder::new(commands, &slot.arena) };
        let uploaded = recorder.labelled("update world", || match &self.copy {
            Some(copy) if copy.build == self.state.build => {
                copy.patch(recorder, &self.patch, &self.state, &changed, slot)
            }
            _ => {
                slot.retire(self.copy.take());
                self.copy = Some(DeviceCopy::upload(recorder, &self.state, slot)?);
                Ok(())
            }
        });
        uploaded
            .and_then(|()| self.lower_levels.flush(recorder, slot, self.state.build))
            .inspect_err(|_| self.state.request_rebuild())
    }

    /// What a method reads of the world.
    #[doc(hidden)]
    pub fn access(&self) -> Result<WorldAccess<'_>> {
        let copy = self
            .copy
            .as_ref()
            .filter(|copy| copy.build == self.state.build && self.state.is_settled());
        let copy = copy.ok_or(Error::BadFrame("the world has changed since its last flush"))?;
        Ok(WorldAccess { state: &self.state, copy, lower_levels: &self.lower_levels })
    }

    pub(crate) fn device(&self) -> &Device {
        &self.device
    }
}
