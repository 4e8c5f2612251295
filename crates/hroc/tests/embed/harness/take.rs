//! Records a shot with and without culling, and copies all that came of it.

use std::{collections::BTreeSet, ptr::NonNull};

use ash::vk;
use gpu_allocator::MemoryLocation;
use hroc::{BufferSpan, DrawList, Engine, Frame, Ids, Step, World};

use super::{
    command_chain::CommandChain,
    shot::{Again, Shot},
    test_engine::{TestEngine, draw},
};
use crate::engine::{picture::Picture, resources::Resources, target::DRAWING, town::Town};

/// A copy of a [`BufferSpan`], which lives as long as its [`Take`].
pub struct Words(NonNull<[u32]>);

impl Words {
    pub fn read(&self) -> &[u32] {
        // SAFETY: a take is read only once its frame has finished.
        unsafe { self.0.as_ref() }
    }
}

/// Copies of the spans of [`Ids`].
pub struct IdsCopy {
    pub whole: Words,
    pub dispatch: Words,
    count: Words,
    ids: Words,
}

impl IdsCopy {
    pub fn ids(&self) -> &[u32] {
        &self.ids.read()[..self.count.read()[0] as usize]
    }
}

/// What came of a shot. Read it, or drop it, only once its frame has finished.
pub struct Take {
    pub name: &'static str,
    /// Unculled and culled, for each eye.
    pub pictures: Vec<(Picture, Picture)>,
    /// Empty unless the frame went by steps.
    pub plan: Vec<Step>,
    pub lists: Vec<DrawList>,
    pub listed_ids: Vec<IdsCopy>,
    pub final_ids: Option<IdsCopy>,
    pub bits: Option<Words>,
    _copies: Resources,
}

// SAFETY: its pointers are to mappings that it owns.
unsafe impl Send for Take {}

impl Take {
    /// # Safety
    /// The slot's last frame has finished, and the shot's culler and targets outlive this one.
    pub unsafe fn record(
        Shot { name, culler, eyes, script }: Shot<'_>,
        (world, town): (&World, &Town),
        slot: usize,
        chain: &mut CommandChain,
    ) -> hroc::Result<Self> {
        let mut engine = TestEngine { eyes: &eyes, town, chain, lists: Vec::new() };
        engine.surround(script.around);
        engine.passes(true, None, |painter, _| town.draw_all(painter.commands));
        let plain = engine.pictures();

        let frame = eyes.iter().map(|eye| eye.frame(slot)).reduce(Frame::and).unwrap();
        let (frame, mut plan) = (frame.outputs(script.outputs), Vec::new());
        if script.by_steps {
            // SAFETY: the caller's promises.
            plan = unsafe { engine.run_as_graph(culler, world, &frame) }?;
        } else {
            // SAFETY: the caller's promises.
            unsafe { culler.cull(world, &frame, &mut engine) }?;
        }

        // No barrier comes before these copies, because none is needed.
        let (visible, lists) = (culler.visible(), std::mem::take(&mut engine.lists));
        let (mut copies, commands) =
            (Resources::new(&engine.chain.resources.gpu), engine.commands());
        let mut copy_ids = |list: &DrawList| {
            let Ids { whole, dispatch, count, ids, .. } = list.ids()?;
            let [whole, dispatch, count, ids] =
                [whole, dispatch, count, ids].map(|span| copy(&mut copies, commands, span));
            Some(IdsCopy { whole, dispatch, count, ids })
        };
        let listed_ids = lists.iter().filter_map(&mut copy_ids).collect();
        let final_ids = visible.list.as_ref().and_then(copy_ids);
        let bits = visible.bits.map(|span| copy(&mut copies, commands, span));

        let again = match script.again {
            Again::Nothing => &[],
            Again::Lists => lists.as_slice(),
            Again::FinalList => std::slice::from_ref(visible.list.as_ref().expect(name)),
        };
        if !again.is_empty() {
            engine.for_each_image(|painter| painter.transition(DRAWING, DRAWING));
            engine.passes(true, None, |painter, device| {
                again.iter().for_each(|list| draw(list, painter, device))
            });
        }
        let pictures = plain.into_iter().zip(engine.pictures()).collect();
        Ok(Self { name, pictures, plan, lists, listed_ids, final_ids, bits, _copies: copies })
    }

    pub fn wrong_samples(&self) -> usize {
        self.pictures.iter().map(|(plain, culled)| plain.differences(culled)).sum()
    }

    /// The houses that own a sample of a target with items, in any eye.
    pub fn shown(&self) -> BTreeSet<u32> {
        let samples = self.pictures.iter().flat_map(|(plain, _)| plain.samples());
        samples.map(|(_, item)| item).filter(|&item| item != u32::MAX).collect()
    }

    pub fn final_set(&self) -> BTreeSet<u32> {
        self.final_ids.as_ref().expect(self.name).ids().iter().copied().collect()
    }
}

/// The next picture makes the copy visible to the host.
fn copy(resources: &mut Resources, commands: vk::CommandBuffer, span: BufferSpan) -> Words {
    let (size, usage) = (span.size as usize, vk::BufferUsageFlags::TRANSFER_DST);
    let (buffer, address) = resources.buffer(size, usage, MemoryLocation::GpuToCpu).unwrap();
    let region = vk::BufferCopy { src_offset: span.offset, dst_offset: 0, size: span.size };
    assert!(span.usage.contains(vk::BufferUsageFlags::TRANSFER_SRC));
    // SAFETY: the command buffer is recording, and the span lasts until the next frame.
    unsafe { resources.gpu.device.cmd_copy_buffer(commands, span.buffer, buffer, &[region]) };
    Words(NonNull::slice_from_raw_parts(address.cast(), size / 4))
}
