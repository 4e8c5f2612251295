//! The device's side of a world.

use ash::vk;
use bvh::Node;
use shaders::cull::{Command, NO_OBJECT, Record, Shape};
use vk_core::{Buffer, Place, Use};

use super::{staging::Staging, state::State};
use crate::{
    ObjectId, Result,
    method_parts::{ALL_USES, proxy_indices},
};

const NODES: &str = "BVH nodes";
const WAITS: &str = "refit counters";
const RECORDS: &str = "object boxes";
const SHAPES: &str = "oriented object boxes";
const COMMANDS: &str = "object commands";
const SLOTS: &str = "slot of each object";

pub(crate) struct DeviceCopy {
    /// The whole build of the forest that this stems from.
    pub(super) build_id: u64,
    shape_id: u64,
    /// The numbers of nodes, slots and object numbers.
    lengths: [usize; 3],
    pub(crate) nodes: Buffer,
    pub(super) waits: Buffer,
    pub(crate) records: Buffer,
    pub(crate) shapes: Buffer,
    pub(crate) commands: Buffer,
    /// By [`ObjectId`]. An entry holds only if the slot's record names that object.
    pub(super) slots: Buffer,
    pub(crate) places: Buffer,
    pub(crate) roots: Buffer,
    pub(crate) proxy_indices: Buffer,
}

fn lengths(state: &State) -> [usize; 3] {
    [state.forest.node_count() as usize, state.layout.objects.len(), state.id_limit()]
}

fn places(staging: Staging<'_>, state: &State) -> Result<Buffer> {
    staging.storage("batch of each word", state.layout.objects.len() / 32, |it| state.place(it))
}

fn roots(staging: Staging<'_>, state: &State) -> Result<Buffer> {
    let roots = state.forest.roots();
    staging.storage("treelet roots", roots.len(), |at| roots[at as usize])
}

impl DeviceCopy {
    /// Uploads everything. The forest's boxes are up to date.
    pub(super) fn new(staging: Staging<'_>, state: &State) -> Result<Self> {
        let (lengths @ [nodes, slots, ids], indices) = (lengths(state), proxy_indices());
        let (storage, index) =
            (vk::BufferUsageFlags::STORAGE_BUFFER, vk::BufferUsageFlags::INDEX_BUFFER);
        let write_nodes = |all: &mut [Node]| {
            for (at, node) in state.forest.treelets().flat_map(|it| it.range().zip(it.nodes())) {
                all[at as usize] = Node { link: state.link(node), ..*node };
            }
        };
        let copy = Self {
            build_id: state.forest.build_id(),
            shape_id: state.forest.shape_id(),
            lengths,
            nodes: staging.filled(NODES, storage, nodes, write_nodes)?,
            waits: staging.buffer::<u32>(WAITS, nodes, storage, Place::Device)?,
            records: staging.storage(RECORDS, slots, |slot| state.record(slot))?,
            shapes: staging.storage(SHAPES, slots, |slot| state.shape(slot))?,
            commands: staging.storage(COMMANDS, slots, |slot| state.command(slot))?,
            slots: staging.storage(SLOTS, ids, |id| state.slot_of(ObjectId(id)).unwrap_or(0))?,
            places: places(staging, state)?,
            roots: roots(staging, state)?,
            proxy_indices: staging
                .filled("box indices", index, indices.len(), |all| all.copy_from_slice(&indices))?,
        };
        staging.recorder.fill(&copy.waits, 0);
        Ok(copy)
    }

    /// Makes room, and uploads the new treelets and batches. Returns whether it recorded anything.
    pub(super) fn reshape(&mut self, staging: Staging<'_>, state: &State) -> Result<bool> {
        let (before, now) = (self.lengths, lengths(state));
        let [nodes, slots, ids] = [0, 1, 2].map(|kind| [before[kind], now[kind]]);
        staging.grow::<Node>(&mut self.nodes, NODES, nodes, 0)?;
        staging.grow::<u32>(&mut self.waits, WAITS, nodes, 0)?;
        staging.grow::<Record>(&mut self.records, RECORDS, slots, NO_OBJECT)?;
        staging.grow::<Shape>(&mut self.shapes, SHAPES, slots, 0)?;
        staging.grow::<Command>(&mut self.commands, COMMANDS, slots, 0)?;
        staging.grow::<u32>(&mut self.slots, SLOTS, ids, 0)?;
        self.lengths = now;
        if state.changes.batches {
            staging.slot.retire(std::mem::replace(&mut self.places, places(staging, state)?));
        }
        let has_new_shape = self.shape_id != state.forest.shape_id();
        if has_new_shape {
            self.shape_id = state.forest.shape_id();
            staging.slot.retire(std::mem::replace(&mut self.roots, roots(staging, state)?));
            self.upload_treelets(staging, state)?;
        }
        Ok(before != now || state.changes.batches || has_new_shape)
    }

    fn upload_treelets(&self, staging: Staging<'_>, state: &State) -> Result<()> {
        let count = state.planted().map(|treelet| treelet.nodes().len()).sum();
        let mut mapped =
            staging.buffer::<Node>("new treelets", count, Default::default(), Place::Upload)?;
        staging.recorder.barrier(ALL_USES, &[Use::CopyTo]);
        let (mut at, bytes) = (0, |nodes: usize| (nodes * size_of::<Node>()) as u64);
        for treelet in state.planted() {
            let (root, count) = (treelet.root() as usize, treelet.nodes().len());
            mapped.mapped_mut()[at..][..count].copy_from_slice(treelet.nodes());
            let (from, to) = ((&mapped, bytes(at)), (&self.nodes, bytes(root)));
            staging.recorder.copy_range(from, to, bytes(count));
            at += count;
        }
        staging.slot.retire(mapped);
        Ok(())
    }

    pub(super) fn bytes(&self) -> u64 {
        let buffers = [
            &self.nodes,
            &self.waits,
            &self.records,
            &self.shapes,
            &self.commands,
            &self.slots,
            &self.places,
            &self.roots,
            &self.proxy_indices,
        ];
        buffers.into_iter().map(Buffer::size).sum()
    }
}
