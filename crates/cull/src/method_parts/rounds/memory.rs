//! The buffers of a culler, and the transfers that start its frame.

use vk_core::{Buffer, Use};

use super::{Habits, OcclusionTest, Start};
use crate::{
    Feedback, Outputs, Result,
    method_parts::{
        Recording, Worklist, WorklistPlan, Worklists, WorldSize, levels::LevelMemory,
        packer::PackMemory, seeds::Seeder, visible_bits::VisibleBits,
    },
};

/// All that the buffers depend on.
#[derive(PartialEq)]
pub(super) struct MemoryKey {
    pub(super) world: WorldSize,
    pub(super) viewports: Vec<[u32; 2]>,
    pub(super) room: OutputRoom,
    /// Counts the changes of the test's own needs.
    pub(super) generation: u32,
}

/// The outputs that any frame has asked for. They stay, so that asking now and then costs nothing.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct OutputRoom {
    ids: bool,
    result: bool,
}

impl OutputRoom {
    pub(super) fn add(&mut self, outputs: Outputs) {
        self.ids |= outputs.ids.is_some();
        self.result |= outputs.needs_result();
    }
}

pub(super) struct ViewMemory<T> {
    pub(super) test: T,
    pub(super) ranks: Buffer,
}

pub(super) struct Memory<T> {
    pub(super) lists: Worklists,
    pub(super) passed: Buffer,
    pub(super) drawn: Buffer,
    pub(super) drawn_list: Worklist,
    pub(super) flags: Buffer,
    pub(super) packed: PackMemory,
    pub(super) bits: Option<Buffer>,
    pub(super) levels: Option<LevelMemory>,
    pub(super) views: Vec<ViewMemory<T>>,
    is_new: bool,
    has_history: bool,
}

impl<T: Send + 'static> Memory<T> {
    /// Takes the history of `earlier`, if slots have kept their numbers.
    pub(super) fn new(
        pass: &mut Recording<'_>,
        test: &impl OcclusionTest<Memory = T>,
        room: OutputRoom,
        earlier: Option<(&MemoryKey, &Self)>,
    ) -> Result<Self> {
        let Habits { start, near_first, feedback, lod, .. } = test.habits();
        let (size, words) = (WorldSize::of(pass.world), pass.world.words());
        let (mut plan, mut views) = (WorklistPlan::default(), Vec::new());
        let tests = matches!(start, Start::History(_));
        let lists = [true, tests, tests && near_first.is_some(), room.result];
        let lists = lists.map(u32::from).iter().sum();
        let packed = PackMemory::new(pass, &mut plan, lists, room.ids)?;
        let drawn_list = plan.add(if tests { size.slots } else { 0 });
        pass.for_each_view(|pass, index| {
            let before = earlier.and_then(|(_, it)| it.views.get(index)).map(|it| &it.test);
            let test = test.allocate(pass, &mut plan, before)?;
            views.push(ViewMemory { test, ranks: Seeder::ranks(pass)? });
            Ok(())
        })?;
        let flags = if feedback == Feedback::None { 0 } else { size.ids };
        let history = earlier.filter(|(key, _)| key.world.layout == size.layout);
        let history = history.filter(|_| tests && pass.earlier.is_some());
        let memory = Self {
            lists: Worklists::new(pass, plan)?,
            passed: pass.buffer::<u32>("objects that passed the test", words)?,
            drawn: pass.buffer::<u32>("drawn objects", words)?,
            drawn_list,
            flags: pass.buffer::<u32>("objects that showed", flags)?,
            packed,
            bits: room.result.then(|| VisibleBits::buffer(pass)).transpose()?,
            levels: lod.map(|_| LevelMemory::new(pass)).transpose()?,
            views,
            is_new: true,
            has_history: history.is_some(),
        };
        if let Some((_, earlier)) = history {
            let recorder = pass.recorder();
            recorder.fill(&memory.passed, 0);
            recorder.barrier(&[Use::CopyTo], &[Use::CopyTo]);
            recorder.copy(&earlier.passed, &memory.passed);
        }
        Ok(memory)
    }

    /// Records the transfers that start a frame, and returns whether it has a history.
    pub(super) fn clear(
        &mut self,
        pass: &mut Recording<'_>,
        test: &impl OcclusionTest<Memory = T>,
    ) -> Result<bool> {
        let recorder = pass.recorder();
        let is_new = std::mem::take(&mut self.is_new) || pass.earlier.is_none();
        let has_history = std::mem::replace(&mut self.has_history, true) && pass.earlier.is_some();
        self.lists.clear_all(pass);
        recorder.fill(&self.packed.sums, 0);
        // A method without history may skip this memory in the very frame that starts afresh.
        let is_stateless = !matches!(test.habits().start, Start::History(_));
        if !has_history || (is_stateless && pass.frame.outputs.any()) {
            recorder.fill(&self.passed, 0);
        }
        if is_new {
            recorder.fill(&self.flags, 0);
        }
        if let Some(bits) = self.bits.as_ref().filter(|_| pass.frame.outputs.has_bits()) {
            recorder.fill(bits, 0);
        }
        if let Some(levels) = &mut self.levels {
            levels.clear(pass, is_new);
        }
        pass.for_each_view(|pass, index| test.clear(pass, &mut self.views[index].test, is_new))?;
        Ok(has_history)
    }
}
