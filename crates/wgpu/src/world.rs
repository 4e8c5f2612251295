//! The objects, behind an interface that cannot outlive the device.

use std::ops::{Deref, Range};

use hroc::{Aabb, Object, ObjectId, OrientedBox, ash::vk};

use crate::{
    Gpu, Result,
    slots::{Flight, Slots},
    steps::with_commands,
};

/// An [`Object`]'s command, from the arguments of [`wgpu::RenderPass::draw_indexed`].
///
/// They must lie within the buffers that are bound for the object's bucket. wgpu does not check
/// that in a multidraw with a count.
pub fn draw_indexed(
    indices: Range<u32>,
    base_vertex: i32,
    instances: Range<u32>,
) -> vk::DrawIndexedIndirectCommand {
    vk::DrawIndexedIndirectCommand {
        index_count: indices.end.saturating_sub(indices.start),
        instance_count: instances.end.saturating_sub(instances.start),
        first_index: indices.start,
        vertex_offset: base_vertex,
        first_instance: instances.start,
    }
}

/// The objects to cull, which all views share. A change takes effect with the next frame.
///
/// Read it as a [`hroc::World`]. Dropping it waits for the queue.
pub struct World {
    objects: hroc::World,
    slots: Slots,
    is_changed: bool,
    uploads: u64,
    // Declared last, so that the device outlives the rest.
    gpu: Gpu,
}

impl World {
    /// Builds the hierarchy, on the caller's thread. Object `i` gets `ObjectId(i)`.
    pub fn new(gpu: &Gpu, objects: impl IntoIterator<Item = Object>) -> Result<Self> {
        Self::with_options(gpu, objects, hroc::WorldOptions::default())
    }

    /// See [`hroc::World::with_options`].
    pub fn with_options(
        gpu: &Gpu,
        objects: impl IntoIterator<Item = Object>,
        options: hroc::WorldOptions,
    ) -> Result<Self> {
        let objects = hroc::World::with_options(gpu.adopted(), objects, options)?;
        Ok(Self {
            objects,
            slots: Slots::default(),
            is_changed: true,
            uploads: 0,
            gpu: gpu.clone(),
        })
    }

    /// Adds an object.
    pub fn insert(&mut self, object: Object) -> Result<ObjectId> {
        Ok(self.change().insert(object)?)
    }

    /// Removes an object and frees its number.
    pub fn remove(&mut self, id: ObjectId) -> Result<()> {
        Ok(self.change().remove(id)?)
    }

    /// Gives a moved object its new box.
    pub fn set_bounds(&mut self, id: ObjectId, bounds: Aabb) -> Result<()> {
        Ok(self.change().set_bounds(id, bounds)?)
    }

    /// Gives many objects their new boxes. If one is refused, none changes.
    pub fn set_many_bounds(
        &mut self,
        boxes: impl IntoIterator<Item = (ObjectId, Aabb), IntoIter: Clone>,
    ) -> Result<()> {
        Ok(self.change().set_many_bounds(boxes)?)
    }

    /// Gives a moved object its new box, as [`Object::oriented`] takes it.
    pub fn set_oriented(&mut self, id: ObjectId, bounds: OrientedBox) -> Result<()> {
        Ok(self.change().set_oriented(id, bounds)?)
    }

    /// Gives an object another command from [`draw_indexed`], such as a different level of detail.
    pub fn set_draw(&mut self, id: ObjectId, draw: vk::DrawIndexedIndirectCommand) -> Result<()> {
        Ok(self.change().set_draw(id, draw)?)
    }

    /// Moves an object to another bucket.
    pub fn set_bucket(&mut self, id: ObjectId, bucket: u32) -> Result<()> {
        Ok(self.change().set_bucket(id, bucket)?)
    }

    /// Hides an object from all views, or shows it again.
    pub fn set_hidden(&mut self, id: ObjectId, hidden: bool) -> Result<()> {
        Ok(self.change().set_hidden(id, hidden)?)
    }

    /// See [`hroc::World::rebuild`].
    pub fn rebuild(&mut self) {
        self.change().rebuild();
    }

    /// See [`hroc::World::set_auto_rebuild`].
    pub fn set_auto_rebuild(&mut self, on: bool) {
        self.change().set_auto_rebuild(on);
    }

    // There is no `DerefMut`, with which safe code could swap the worlds of two devices.
    fn change(&mut self) -> &mut hroc::World {
        self.is_changed = true;
        &mut self.objects
    }

    pub(crate) fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    /// An encoder with the upload of changes. All views of one frame share an upload: a view that
    /// comes again, having `seen` the last one, begins the next frame.
    ///
    /// # Safety
    /// It is submitted before the view's other commands and followed by [`World::submitted`], or
    /// else never.
    pub(crate) unsafe fn upload(&mut self, seen: &mut u64) -> Result<wgpu::CommandEncoder> {
        if self.slots.recover(&self.gpu)? {
            self.rebuild();
        }
        let mut encoder = self.gpu.encoder("begin culling");
        if self.is_changed || *seen == self.uploads {
            let slot = self.slots.begin(&self.gpu)?;
            // SAFETY: the caller's promise; the slot is free, and dropping waits for the queue.
            with_commands(&mut encoder, |raw| unsafe { self.objects.flush(raw, slot) })?;
            (self.is_changed, self.uploads) = (false, self.uploads + 1);
        }
        *seen = self.uploads;
        Ok(encoder)
    }

    pub(crate) fn submitted(&mut self, flight: &Flight) {
        self.slots.submitted(flight);
    }
}

impl Deref for World {
    type Target = hroc::World;

    fn deref(&self) -> &hroc::World {
        &self.objects
    }
}

impl Drop for World {
    fn drop(&mut self) {
        // Without a timeout, only a lost device ends this early, and that uses nothing any more.
        let _ = self.gpu.wait(None);
    }
}
