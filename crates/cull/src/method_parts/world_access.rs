use bvh::Bvh;
use vk_core::Resource;

use crate::{
    Object, ObjectId, Simplified,
    world::{DeviceCopy, LowerLevels, State},
};

/// What a method reads of a flushed world. Objects go by their slots: their places in draw order.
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

    /// The slots before this one are for objects that may occlude.
    pub fn occluder_slots(&self) -> u32 {
        let first_blended = self.state.layout.batches.iter().find(|batch| !batch.occludes);
        first_blended.map_or(self.slots(), |batch| batch.first)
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

    /// The hierarchy, whose items are slots. A leaf counts only if [`WorldAccess::in_tree`].
    pub fn tree(&self) -> &'a Bvh {
        &self.state.placement.tree
    }

    /// Changes whenever the tree's nodes are numbered anew.
    pub fn tree_id(&self) -> u64 {
        self.state.build
    }

    /// Whether a slot holds a shown object that lies within its leaf.
    pub fn in_tree(&self, slot: u32) -> bool {
        self.shown_in(slot).is_some() && !self.state.placement.is_loose(slot)
    }

    /// The slots of the shown objects that the tree does not hold, in no order.
    pub fn loose_slots(&self) -> &'a [u32] {
        &self.state.placement.loose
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

    /// The set of the loose objects.
    pub fn loose(&self) -> Resource {
        (&self.copy.loose).into()
    }

    /// The highest nodes with at most `MAX_GROUP_LEAVES` leaves.
    pub fn roots(&self) -> Resource {
        (&self.copy.roots).into()
    }

    /// The number of [`WorldAccess::roots`].
    pub fn root_count(&self) -> u32 {
        self.copy.root_count
    }
}
