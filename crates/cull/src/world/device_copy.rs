//! The device's side of a world.

use ash::vk;
use bytemuck::{Pod, Zeroable};
use shaders::cull::{
    self as glsl, Command, NO_NODE, NO_OBJECT, Patch, PatchComp, PatchPush, Record, Shape,
    WordPlace,
};
use vk_core::{Bindings, Buffer, Device, Pipeline, Place, Recorder, Use};

use super::State;
use crate::{
    Object, Result,
    method_parts::{ALL_USES, FrameSlot, proxy_indices},
};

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

pub(crate) struct DeviceCopy {
    /// The build of the tree that this holds.
    pub(super) build: u64,
    pub(crate) nodes: Buffer,
    pub(crate) records: Buffer,
    pub(crate) shapes: Buffer,
    pub(crate) commands: Buffer,
    pub(crate) places: Buffer,
    pub(crate) loose: Buffer,
    /// The highest nodes that are small enough to be groups.
    pub(crate) roots: Buffer,
    pub(crate) root_count: u32,
    pub(crate) proxy_indices: Buffer,
}

impl DeviceCopy {
    pub(super) fn patch_pipeline(device: &Device) -> Result<Pipeline> {
        Ok(Pipeline::compute(device, PatchComp::SHADER, &[])?)
    }

    pub(super) fn upload(recorder: Recorder<'_>, state: &State, slot: &FrameSlot) -> Result<Self> {
        let (layout, placement) = (&state.layout, &state.placement);
        let slots = layout.objects.len();
        let staging = Staging { recorder, slot };
        let cut = placement.tree.cut(glsl::MAX_GROUP_LEAVES);
        let indices = proxy_indices();
        let copy = Self {
            build: state.build,
            nodes: staging.storage("BVH nodes", placement.tree.nodes().len(), |index| {
                let node = placement.tree.nodes()[index];
                let has_left = |slot| state.shown_in(slot).is_none() || placement.is_loose(slot);
                let vacant = node.item().is_some_and(has_left);
                bvh::Node { link: if vacant { glsl::VACANT_LEAF } else { node.link }, ..node }
            })?,
            records: staging.storage("object boxes", slots, |slot| record(state, slot as u32))?,
            shapes: staging
                .storage("oriented object boxes", slots, |slot| shape(state, slot as u32))?,
            commands: staging
                .storage("object commands", slots, |slot| state.command(slot as u32))?,
            places: staging.storage("batch of each word", slots / 32, |word| {
                let batch = layout.batch_of(word as u32 * 32);
                WordPlace {
                    batch: batch as u32,
                    first_word_of_batch: layout.batches[batch].first / 32,
                    blended: (!layout.batches[batch].occludes).into(),
                }
            })?,
            loose: staging.storage("loose objects", slots / 32, |word| {
                (0..32).fold(0, |bits, bit| {
                    bits | u32::from(placement.is_loose(word as u32 * 32 + bit)) << bit
                })
            })?,
            roots: staging.storage("group roots", cut.len(), |at| cut[at])?,
            root_count: cut.len() as u32,
            proxy_indices: staging.buffer(
                "box indices",
                vk::BufferUsageFlags::INDEX_BUFFER,
                indices.len(),
                |at| indices[at],
            )?,
        };
        recorder.barrier(&[Use::CopyTo], ALL_USES);
        Ok(copy)
    }

    pub(super) fn patch(
        &self,
        recorder: Recorder<'_>,
        pipeline: &Pipeline,
        state: &State,
        changed: &[u32],
        slot: &FrameSlot,
    ) -> Result<()> {
        if changed.is_empty() {
            return Ok(());
        }
        let patch = |&slot: &u32| Patch {
            record: record(state, slot),
            shape: shape(state, slot),
            command: state.command(slot),
            slot,
            home_leaf: state.placement.home_leaves[slot as usize],
            ..Zeroable::zeroed()
        };
        let patches: Vec<_> = changed.iter().map(patch).collect();
        let patches = Buffer::upload(
            recorder.device(),
            "object changes",
            &patches,
            vk::BufferUsageFlags::STORAGE_BUFFER,
        )?;
        let bindings = PatchComp {
            patches: (&patches).into(),
            records: (&self.records).into(),
            shapes: (&self.shapes).into(),
            commands: (&self.commands).into(),
            nodes: (&self.nodes).into(),
            loose: (&self.loose).into(),
        };
        slot.retire(patches);
        let count = changed.len() as u32;
        recorder.barrier(ALL_USES, &[Use::Compute]);
        recorder.dispatch(pipeline, &bindings, &PatchPush { count }, [count, 1])?;
        recorder.barrier(&[Use::Compute], ALL_USES);
        Ok(())
    }

    pub(super) fn bytes(&self) -> u64 {
        let buffers = [
            &self.nodes,
            &self.records,
            &self.shapes,
            &self.commands,
            &self.places,
            &self.loose,
            &self.roots,
            &self.proxy_indices,
        ];
        buffers.into_iter().map(Buffer::size).sum()
    }
}

impl State {
    /// A slot's command; one that draws nothing if the slot is empty or hidden.
    pub(crate) fn command(&self, slot: u32) -> Command {
        command(self.shown_in(slot).map(|object| object.draw).unwrap_or_default())
    }
}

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

fn record(state: &State, slot: u32) -> Record {
    let Some(object) = state.shown_in(slot) else {
        return Record { object: NO_OBJECT, leaf: NO_NODE, ..Zeroable::zeroed() };
    };
    let placement = &state.placement;
    Record {
        low: object.bounds.min.into(),
        object: state.layout.objects[slot as usize],
        high: object.bounds.max.into(),
        leaf: if placement.is_loose(slot) { NO_NODE } else { placement.home_leaves[slot as usize] },
    }
}

fn shape(state: &State, slot: u32) -> Shape {
    let Some(oriented) = state.shown_in(slot).map(Object::tightest_box) else {
        return Shape::zeroed();
    };
    Shape {
        rotation: oriented.rotation().into(),
        center: oriented.center().into(),
        half_size: oriented.half_size().into(),
        ..Zeroable::zeroed()
    }
}

/// Fills device-local buffers through mapped ones that live until the frame has finished.
struct Staging<'a> {
    recorder: Recorder<'a>,
    slot: &'a FrameSlot,
}

impl Staging<'_> {
    fn storage<T: Pod>(
        &self,
        name: &str,
        count: usize,
        value: impl Fn(usize) -> T,
    ) -> Result<Buffer> {
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER | vk::BufferUsageFlags::INDIRECT_BUFFER;
        self.buffer(name, usage, count, value)
    }

    fn buffer<T: Pod>(
        &self,
        name: &str,
        usage: vk::BufferUsageFlags,
        count: usize,
        value: impl Fn(usize) -> T,
    ) -> Result<Buffer> {
        // Shaders may read one element of an empty array, in a branch whose result is not used.
        let (device, size) = (self.recorder.device(), (count.max(1) * size_of::<T>()) as u64);
        let buffer = Buffer::new(device, name, size, usage, Place::Device)?;
        let mut mapped = Buffer::new(
            device,
            "world upload",
            size,
            vk::BufferUsageFlags::empty(),
            Place::Upload,
        )?;
        for (index, target) in mapped.mapped_mut()[..count].iter_mut().enumerate() {
            *target = value(index);
        }
        self.recorder.copy(&mapped, &buffer);
        self.slot.retire(mapped);
        Ok(buffer)
    }
}
