//! The frame of every method that runs on the device: draw what passed last time, then test the rest
//! in one or two rounds. A method is an [`OcclusionTest`] in this frame.

mod frame;
mod memory;
mod occlusion_test;
mod tools;

use ash::vk;
use frame::{FramePlan, RunningFrame};
use memory::{Memory, MemoryKey, OutputRoom};
pub use occlusion_test::{Habits, OcclusionTest, Parts, Round, Sets, Start};
use tools::Tools;
use vk_core::{Device, Use};

use super::{
    ALL_USES, FrameRunner, Inspection, Keyed, OpenFrame, PerTarget, Recording, Target, WorldAccess,
    WorldSize, seeds::has_changed_much, visible_bits::VisibleBits,
};
use crate::{
    Culler, DrawList, Engine, Error, Feedback, Frame, Phase, Result, Stats, Step, Steps,
    Visibility, Visible, World, steps::Stepped,
};

/// A [`Culler`] made of an [`OcclusionTest`].
pub struct Rounds<T: OcclusionTest> {
    runner: FrameRunner,
    method: Method<T>,
}

struct Method<T: OcclusionTest> {
    tools: Tools<T>,
    memory: Keyed<MemoryKey, Memory<T::Memory>>,
    room: OutputRoom,
    generation: u32,
    /// Pipelines that were replaced, and that a frame in flight may still use.
    outdated: Vec<PerTarget<T::Pipelines>>,
    bits: VisibleBits,
    plan: FramePlan,
    visible: Visible,
}

impl<T: OcclusionTest> Rounds<T> {
    /// `name` is the label around each frame.
    pub fn new(device: &Device, name: &'static str, test: T) -> Result<Self> {
        let method = Method {
            tools: Tools::new(device, test)?,
            memory: Keyed::default(),
            room: OutputRoom::default(),
            generation: 0,
            outdated: Vec::new(),
            bits: VisibleBits::new(device)?,
            plan: FramePlan::default(),
            visible: Visible::default(),
        };
        Ok(Self { runner: FrameRunner::new(device, name)?, method })
    }

    /// # Safety
    /// As for [`Culler::steps`].
    unsafe fn begin<'a>(&'a mut self, world: &'a World, frame: &Frame) -> Result<Steps<'a>> {
        let Self { runner, method } = self;
        method.visible = Visible::default();
        if method.tools.habits.feedback == Feedback::Items
            && frame.views().any(|it| it.items.is_none() && !it.depth.size.contains(&0))
        {
            return Err(Error::BadFrame("the filter `Items` needs an item buffer"));
        }
        // SAFETY: the caller's promise.
        let (world, open) = unsafe { runner.begin(world, frame) }?;
        method.bits.forget(frame.slot);
        let plan = open.as_ref().map(|open| method.plan(world, open)).unwrap_or_default();
        Ok(Steps::new((runner, method), world, open, plan))
    }
}

impl<T: OcclusionTest> Method<T> {
    fn plan(&mut self, world: WorldAccess<'_>, open: &OpenFrame) -> Vec<Step> {
        let habits = self.tools.habits;
        let tests = matches!(habits.start, Start::History(_));
        let follows_cut = open.views.iter().any(|view| has_changed_much(view, world));
        let triangles = world.state.shown.1;
        let has_near_round =
            habits.near_first.is_some_and(|least| follows_cut || triangles >= least);
        let has_feedback = habits.feedback != Feedback::None;
        // After a cut the later lists hide much of the first, which only the finished depth shows.
        let retests_late = follows_cut && habits.lists_occluders;
        let filters = has_feedback || retests_late || open.views[0].frame.outputs.needs_result();
        self.plan = FramePlan { tests, has_near_round, filters, follows_cut };

        let reads_depth_last = (tests && filters && !has_feedback) || habits.keeps_depth;
        let steps = [
            Some(Step::new(Some(Round::First), false, false)),
            has_near_round.then(|| Step::new(Some(Round::Near), true, false)),
            tests.then(|| Step::new(Some(Round::Last), true, false)),
            Some(Step::new(None, reads_depth_last, habits.feedback == Feedback::Items)),
        ];
        steps.into_iter().flatten().collect()
    }

    /// Readies pipelines and memory, and returns whether the frame has a history.
    fn set_up(&mut self, pass: &mut Recording<'_>) -> Result<bool> {
        self.room.add(pass.frame.outputs);
        // The engine may have read the last frame's outputs in any way.
        let earlier = if self.room == OutputRoom::default() { ALL_USES } else { &[Use::Any] };
        pass.recorder().barrier(earlier, ALL_USES);
        pass.retire(std::mem::take(&mut self.outdated));
        for view in pass.views {
            self.tools.prepare(pass.device(), Target::of(&view.frame.depth))?;
        }
        let key = MemoryKey {
            world: WorldSize::of(pass.world),
            viewports: pass.views.iter().map(|view| view.frame.depth.size).collect(),
            room: self.room,
            generation: self.generation,
        };
        let (test, room) = (&self.tools.test, self.room);
        let memory = self
            .memory
            .for_key(pass, key, |pass, earlier| Memory::new(pass, test, room, earlier))?;
        memory.clear(pass, test)
    }
}

impl<T: OcclusionTest> Stepped for Method<T> {
    fn record(&mut self, step: Step, pass: &mut Recording<'_>) -> Result<Option<DrawList>> {
        if self.tools.habits.start == Start::Everything && !pass.frame.outputs.any() {
            return draw_everything(step, pass);
        }
        let is_first = step.round == Some(Round::First);
        let stage = if self.plan.tests { "choose occluders" } else { "select" };
        let has_history = is_first && pass.stage(stage, |pass| self.set_up(pass))?;
        let memory = self.memory.last().ok_or(Error::WrongStep)?;
        let frame = RunningFrame { tools: &self.tools, memory, plan: self.plan };
        match step.round {
            Some(Round::First) => frame.first_round(pass, has_history).map(Some),
            Some(round) => frame.later_round(pass, round).map(Some),
            None => {
                self.visible = frame.finish(pass, &mut self.bits)?;
                Ok(None)
            }
        }
    }
}

/// Hands out the world's own commands, so that the ground truth depends on no shader of ours.
fn draw_everything(step: Step, pass: &mut Recording<'_>) -> Result<Option<DrawList>> {
    if step.round.is_none() {
        return pass.close(&[]).map(|()| None);
    }
    pass.recorder().barrier(ALL_USES, ALL_USES);
    Ok(Some(pass.list(pass.all_batches(), Phase::Occluders, &[])))
}

impl<T: OcclusionTest> Culler for Rounds<T> {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        // SAFETY: the caller's promises are those of the steps.
        unsafe { self.begin(world, frame)?.run(engine) }
    }

    unsafe fn steps<'a>(&'a mut self, world: &'a World, frame: &Frame) -> Result<Steps<'a>> {
        if self.method.tools.habits.waits {
            return Err(Error::CannotSubmit);
        }
        // SAFETY: the caller's promises.
        unsafe { self.begin(world, frame) }
    }

    fn prepare(&mut self, format: vk::Format, samples: vk::SampleCountFlags) -> Result<()> {
        self.method.tools.prepare(self.runner.device(), Target { format, samples })
    }

    fn visible(&self) -> Visible {
        self.method.visible.clone()
    }

    fn visibility(&self, slot: usize) -> Option<Visibility> {
        self.method.bits.on_host(slot)
    }

    fn reset(&mut self) {
        self.runner.reset();
    }

    fn feedback(&self) -> Feedback {
        self.method.tools.habits.feedback
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }

    fn inspect(&mut self, on: bool) {
        let method = &mut self.method;
        if method.tools.test.inspect(on) {
            method.generation += 1;
            method.outdated.push(std::mem::take(&mut method.tools.pipelines));
        }
    }

    fn inspection(&self) -> Inspection<'_> {
        let Some(memory) = self.method.memory.last() else { return Inspection::default() };
        let tested = self.method.tools.test.inspection(&memory.views[0].test);
        Inspection { lists: Some(&memory.lists), ..tested }
    }
}

/// Implements [`Culler`] for tuple structs around a [`Rounds`].
#[doc(hidden)]
#[macro_export]
macro_rules! culler_by_rounds {
    ($($culler:ty),*) => {$(
        impl $crate::Culler for $culler {
            unsafe fn cull(
                &mut self,
                world: &$crate::World,
                frame: &$crate::Frame,
                engine: &mut dyn $crate::Engine,
            ) -> $crate::Result<()> {
                // SAFETY: the caller's promises.
                unsafe { $crate::Culler::cull(&mut self.0, world, frame, engine) }
            }

            unsafe fn steps<'a>(
                &'a mut self,
                world: &'a $crate::World,
                frame: &$crate::Frame,
            ) -> $crate::Result<$crate::Steps<'a>> {
                // SAFETY: the caller's promises.
                unsafe { $crate::Culler::steps(&mut self.0, world, frame) }
            }

            fn prepare(
                &mut self,
                format: ::vk_core::ash::vk::Format,
                samples: ::vk_core::ash::vk::SampleCountFlags,
            ) -> $crate::Result<()> {
                $crate::Culler::prepare(&mut self.0, format, samples)
            }

            fn visible(&self) -> $crate::Visible {
                $crate::Culler::visible(&self.0)
            }

            fn visibility(&self, slot: usize) -> Option<$crate::Visibility> {
                $crate::Culler::visibility(&self.0, slot)
            }

            fn reset(&mut self) {
                $crate::Culler::reset(&mut self.0);
            }

            fn feedback(&self) -> $crate::Feedback {
                $crate::Culler::feedback(&self.0)
            }

            fn stats(&self, slot: usize) -> $crate::Stats {
                $crate::Culler::stats(&self.0, slot)
            }

            fn inspect(&mut self, on: bool) {
                $crate::Culler::inspect(&mut self.0, on);
            }

            fn inspection(&self) -> $crate::method_parts::Inspection<'_> {
                $crate::Culler::inspection(&self.0)
            }
        }
    )*};
}
