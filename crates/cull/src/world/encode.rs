//! The host's objects and nodes, as the shaders read them.

use ash::vk;
use bytemuck::Zeroable;
use shaders::cull::{
    self as glsl, Command, NO_NODE, NO_OBJECT, Patch, Record, Relink, Shape, VACANT_LEAF, WordPlace,
};

use super::state::State;
use crate::Object;

shaders::assert_same_layout!(bvh::Node, glsl::Node, low, parent, high, link);
shaders::assert_same_layout!(
    vk::DrawIndexedIndirectCommand,
    Command,
    index_count,
    instance_count,
    first_index,
    vertex_offset,
    first_instance
);
const _: () = assert!(bvh::Node::LEAF == glsl::LEAF && bvh::Node::NO_PARENT == NO_NODE);
const _: () = assert!(bvh::Node::VACANT == VACANT_LEAF);

pub(crate) fn command(draw: vk::DrawIndexedIndirectCommand) -> Command {
    let vk::DrawIndexedIndirectCommand {
        index_count,
        instance_count,
        first_index,
        vertex_offset,
        first_instance,
    } = draw;
    Command { index_count, instance_count, first_index, vertex_offset, first_instance }
}

impl State {
    /// A slot's command; one that draws nothing if the slot is empty or hidden.
    pub(crate) fn command(&self, slot: u32) -> Command {
        command(self.shown_in(slot).map(|object| object.draw).unwrap_or_default())
    }

    pub(super) fn record(&self, slot: u32) -> Record {
        let Some(object) = self.shown_in(slot) else {
            return Record { object: NO_OBJECT, leaf: NO_NODE, ..Zeroable::zeroed() };
        };
        Record {
            low: object.bounds.min.into(),
            object: self.layout.objects[slot as usize],
            high: object.bounds.max.into(),
            leaf: self.forest.leaf_of(slot).unwrap_or(NO_NODE),
        }
    }

    pub(super) fn shape(&self, slot: u32) -> Shape {
        let Some(oriented) = self.shown_in(slot).map(Object::tightest_box) else {
            return Shape::zeroed();
        };
        Shape {
            rotation: oriented.rotation().into(),
            center: oriented.center().into(),
            half_size: oriented.half_size().into(),
            ..Zeroable::zeroed()
        }
    }

    pub(super) fn patch(&self, slot: u32) -> Patch {
        Patch {
            record: self.record(slot),
            shape: self.shape(slot),
            command: self.command(slot),
            slot,
            home_leaf: self.forest.leaf_of(slot).unwrap_or(NO_NODE),
            ..Zeroable::zeroed()
        }
    }

    /// On the device, a hidden object's leaf is vacant.
    pub(super) fn link(&self, node: &bvh::Node) -> u32 {
        let has_hidden = self.shown.0 < self.len() as u64;
        let is_hidden = has_hidden && node.item().is_some_and(|it| self.shown_in(it).is_none());
        if is_hidden { VACANT_LEAF } else { node.link }
    }

    pub(super) fn planted(&self) -> impl Iterator<Item = &bvh::Treelet> + Clone {
        self.changes.tree.planted.iter().filter_map(|&index| self.forest.treelet(index))
    }

    pub(super) fn relinks(&self) -> Vec<Relink> {
        let vacated = self.changes.tree.vacated.iter();
        let nodes = self.planted().flat_map(|treelet| treelet.range().zip(treelet.nodes()));
        let leaves = nodes.filter(|(_, node)| node.is_leaf());
        (vacated.map(|&leaf| Relink { leaf, link: VACANT_LEAF }))
            .chain(leaves.map(|(leaf, node)| Relink { leaf, link: self.link(node) }))
            .collect()
    }

    pub(super) fn place(&self, word: u32) -> WordPlace {
        let index = self.layout.batch_of(word * 32);
        let place = |batch: &super::layout::BatchSlots| WordPlace {
            batch: index as u32,
            first_word_of_batch: batch.first / 32,
            blended: (!batch.occludes).into(),
        };
        self.layout.batches.get(index).map_or(WordPlace::zeroed(), place)
    }
}
