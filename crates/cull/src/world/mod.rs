//! The objects that all views share, on the host and on the device.

mod device_bounds;
mod device_copy;
mod encode;
mod layout;
mod lower_levels;
mod options;
mod sampler;
mod spent;
mod staging;
mod state;
mod updater;

use std::sync::{Mutex, PoisonError};

use ash::vk;
use bvh::{Aabb, OrientedBox};
pub use device_bounds::DeviceBounds;
use device_bounds::Sources;
pub(crate) use device_copy::DeviceCopy;
pub(crate) use encode::command;
pub(crate) use layout::BatchSlots;
pub(crate) use lower_levels::LowerLevels;
pub use options::WorldOptions;
use spent::Spent;
use staging::Staging;
pub(crate) use state::State;
use updater::{Update, Updater};
use vk_core::{Device, Recorder, Use};

use crate::{
    Error, Object, ObjectId, Result, Simplified,
    method_parts::{ALL_USES, FrameSlots, WorldAccess},
};

/// The objects to cull and their hierarchy.
///
/// Objects can be moved, added, removed and hidden at any time; [`World::flush`] takes the changes
/// to the device, at a cost that follows their number. The device refits the hierarchy, and each
/// flush rebuilds a small part of it if it is worn.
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
    updater: Updater,
    spent: Spent,
    /// Never locked: it lets threads share a world while each records a view.
    slots: Mutex<FrameSlots>,
    device: Device,
}

impl World {
    /// The most objects on any device. A device's storage buffer range may allow fewer: one object
    /// for every 64 bytes.
    pub const MAX_OBJECTS: usize = 4_000_000;

    /// Builds the hierarchy, on the caller's thread. Object `i` gets `ObjectId(i)`.
    pub fn new(device: &Device, objects: impl IntoIterator<Item = Object>) -> Result<Self> {
        Self::with_options(device, objects, WorldOptions::default())
    }

    /// Like [`World::new`], with more threads or another draw order.
    pub fn with_options(
        device: &Device,
        objects: impl IntoIterator<Item = Object>,
        options: WorldOptions,
    ) -> Result<Self> {
        let node_limit = device.limits().max_storage_buffer_range / size_of::<bvh::Node>() as u32;
        let limit = (node_limit as usize / 2).min(Self::MAX_OBJECTS);
        let mut state = State::new(limit, node_limit, options.threads);
        state.detail_first = options.detail_first;
        for object in objects {
            state.insert(object)?;
        }
        state.settle()?;
        Ok(Self {
            state,
            copy: None,
            lower_levels: LowerLevels::default(),
            updater: Updater::new(device)?,
            spent: Spent::default(),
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
    #[inline]
    pub fn set_bounds(&mut self, id: ObjectId, bounds: Aabb) -> Result<()> {
        state::check_bounds(id, &bounds)?;
        self.state.move_to(id, bounds, None)
    }

    /// Gives many objects their new boxes. If one is refused, none changes.
    pub fn set_many_bounds(
        &mut self,
        boxes: impl IntoIterator<Item = (ObjectId, Aabb), IntoIter: Clone>,
    ) -> Result<()> {
        let mut boxes = boxes.into_iter();
        for (id, bounds) in boxes.clone() {
            state::check_bounds(id, &bounds)?;
            self.state.entry(id)?;
        }
        boxes.try_for_each(|(id, bounds)| self.set_bounds(id, bounds))
    }

    /// Gives a moved object its new box, as [`Object::oriented`] takes it.
    pub fn set_oriented(&mut self, id: ObjectId, oriented: OrientedBox) -> Result<()> {
        let bounds = oriented.bounds();
        state::check_bounds(id, &bounds)?;
        self.state.move_to(id, bounds, Some(oriented))
    }

    /// Has every later [`World::flush`] read the boxes of some objects from the engine's buffers,
    /// in place of those given on the host. The list replaces the last one; objects that it no
    /// longer names return to their boxes on the host. Numbers without an object are skipped.
    ///
    /// A box that is inverted, not a number, beyond 1e15 or past the buffer's end counts as being
    /// everywhere, so its object is drawn.
    ///
    /// # Safety
    /// Each buffer belongs to the world's device, has the usage `STORAGE_BUFFER`, is no larger than
    /// `maxStorageBufferRange`, and lives until the last flush that reads it has finished. It is
    /// written before that flush: by the host, or by transfers or by compute, vertex or fragment
    /// shaders on the same queue, for which the flush has the barriers.
    pub unsafe fn set_device_bounds(&mut self, sources: &[DeviceBounds]) -> Result<()> {
        Sources::new(sources).map(|sources| self.state.set_sources(sources))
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

    /// Sets whether each [`World::flush`] may rebuild a small part of the hierarchy, as it does at
    /// first. Without that, changes slowly make culling dearer, until [`World::rebuild`].
    pub fn set_auto_rebuild(&mut self, on: bool) {
        self.state.auto_rebuild = on;
    }

    /// The device memory that the objects and the hierarchy hold.
    pub fn bytes(&self) -> u64 {
        self.copy.as_ref().map_or(0, DeviceCopy::bytes)
            + self.updater.sampler.bytes()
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
        // SAFETY: the caller's promise.
        unsafe { self.try_flush(commands, slot) }.inspect_err(|_| self.state.request_rebuild())
    }

    /// # Safety
    /// As for [`World::flush`].
    unsafe fn try_flush(&mut self, commands: vk::CommandBuffer, frame: usize) -> Result<()> {
        let Self { state, copy, lower_levels, updater, spent, slots, .. } = self;
        let slots = slots.get_mut().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: the caller's promise.
        let slot = unsafe { slots.begin(frame) }?;
        spent.free_some();
        updater.sampler.collect(frame, state);
        state.settle()?;
        // SAFETY: the caller's promise; the slot keeps what the commands name.
        let recorder = unsafe { Recorder::new(commands, &slot.arena) };
        let (staging, build_id) = (Staging { recorder, slot, spent }, state.forest.build_id());
        recorder.labelled("update world", || {
            slot.retire(copy.take_if(|copy| copy.build_id != build_id));
            let is_new = copy.is_none();
            let (has_transfers, copy) = match copy {
                Some(copy) => (copy.reshape(staging, state)?, copy),
                None => {
                    state.forest.refit();
                    state.forget_changes();
                    (true, copy.insert(DeviceCopy::new(staging, state)?))
                }
            };
            if updater.record(&Update { staging, frame, state, copy, is_new })? || has_transfers {
                recorder.barrier(&[Use::CopyTo, Use::Compute], ALL_USES);
            }
            state.forget_changes();
            lower_levels.flush(staging, build_id)
        })
    }

    /// What a method reads of the world.
    #[doc(hidden)]
    pub fn access(&self) -> Result<WorldAccess<'_>> {
        let copy = self.copy.as_ref().filter(|_| self.state.is_settled());
        let copy = copy.ok_or(Error::BadFrame("the world has changed since its last flush"))?;
        Ok(WorldAccess { state: &self.state, copy, lower_levels: &self.lower_levels })
    }

    pub(crate) fn device(&self) -> &Device {
        &self.device
    }
}
