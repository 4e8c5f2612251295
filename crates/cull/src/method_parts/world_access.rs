use bvh::{Aabb, Forest};
use vk_core::Resource;

use crate::{
    Object, ObjectId, Simplified,
    world::{DeviceCopy, LowerLevels, State},
};

/// What a method reads of a flushed world. Objects go by their slots, which they keep.
#[derive(Clone, Copy)]
pub struct WorldAccess<'a> {
    pub(crate) state: &'a State,
    pub(crate) copy: &'a DeviceCopy,
    pub(crate) lower_levels: &'a LowerLevels,
}

impl<'a> WorldAccess<'a> {
    /// The number of slots, a multiple of 32.
    pub fn slots(&self) -> u32 {
        self.state.layout.objects.len() as u32
    }

    /// The number of words in a set of slots.
    pub fn words(&self) -> u32 {
        self.slots() / 32
    }

    /// Whether a slot is for objects that may occlude.
    pub fn occludes(&self, slot: u32) -> bool {
        let layout = &self.state.layout;
        layout.batches[layout.batch_of(slot)].occludes
    }

    /// Sorts slots as a packed list has them: by batch, and within it by slot.
    pub fn draw_order(&self, slot: u32) -> (usize, u32) {
        (self.state.layout.batch_of(slot), slot)
    }

    /// Every [`ObjectId`] is below this.
    pub fn id_limit(&self) -> u32 {
        self.state.id_limit() as u32
    }

    /// An object's slot.
    pub fn slot_of(&self, id: ObjectId) -> Option<u32> {
        self.state.slot_of(id)
    }

    /// The object in a slot, unless the slot is empty or the object hidden.
    pub fn shown_in(&self, slot: u32) -> Option<&'a Object> {
        self.state.shown_in(slot)
    }

    /// The lower level of the object in a slot, if it has one.
    pub fn simplified_in(&self, slot: u32) -> Option<&'a Simplified> {
        self.lower_levels.get(ObjectId(*self.state.layout.objects.get(slot as usize)?))
    }

    /// A box around a slot's shown object. It is huge if only the device knows the true one.
    pub fn bounds_in(&self, slot: u32) -> Option<Aabb> {
        self.state.bounds_in(slot)
    }

    /// Rises when other objects have their boxes on the device.
    pub fn device_bounds_id(&self) -> u64 {
        self.state.coverage
    }

    /// The shape of the hierarchy, whose items are slots. Its boxes are out of date.
    pub fn forest(&self) -> &'a Forest {
        &self.state.forest
    }

    /// Every node's index is below this. With vacant leaves, it may be above twice the slots.
    pub fn node_count(&self) -> u32 {
        self.forest().node_count()
    }

    /// The `Node`s.
    pub fn nodes(&self) -> Resource {
        (&self.copy.nodes).into()
    }

    /// A `Record` for each slot.
    pub fn records(&self) -> Resource {
        (&self.copy.records).into()
    }

    /// A `Shape` for each slot.
    pub fn shapes(&self) -> Resource {
        (&self.copy.shapes).into()
    }

    /// A `WordPlace` for each word of a set.
    pub fn places(&self) -> Resource {
        (&self.copy.places).into()
    }

    /// The treelets' roots, as `uint`s.
    pub fn roots(&self) -> Resource {
        (&self.copy.roots).into()
    }

    /// The number of [`WorldAccess::roots`].
    pub fn root_count(&self) -> u32 {
        self.forest().roots().len() as u32
    }
}
