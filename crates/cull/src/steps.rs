//! A frame that the engine records one step at a time.

use std::sync::atomic::{AtomicU64, Ordering};

use ash::vk;
use vk_core::Use;

use crate::{
    DrawList, Engine, Error, Phase, Result,
    method_parts::{FrameRunner, OpenFrame, Recording, Round, WorldAccess},
};

/// How a step uses one of the engine's images. It only reads, and leaves the content as it is.
///
/// The step records its own barriers, from the engine's last pass and for its next. So to a render
/// graph it is a pass that keeps the image as an attachment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImageUse {
    /// The layout in which the step finds the image, and leaves it.
    pub layout: vk::ImageLayout,
    /// The layout in which it reads the image meanwhile.
    pub read_layout: vk::ImageLayout,
    /// The stages that its first barrier waits for, and its last one is for.
    pub stages: vk::PipelineStageFlags2,
    /// The accesses of those stages.
    pub access: vk::AccessFlags2,
}

impl ImageUse {
    pub(crate) fn new(around: Use, within: Use) -> Self {
        let (stages, access) = Use::combine(&[around]);
        Self { layout: around.layout(), read_layout: within.layout(), stages, access }
    }
}

/// One part of a frame. It writes nothing but the culler's own buffers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// A name for the engine's pass.
    pub name: &'static str,
    /// How it uses each view's depth image, if it does.
    pub depth: Option<ImageUse>,
    /// How it uses each view's item buffer, if it does.
    pub items: Option<ImageUse>,
    /// The list that the engine draws after it, if there is one.
    pub draws: Option<Phase>,
    /// `None` for the step after the last list.
    pub(crate) round: Option<Round>,
    frame_number: u64,
}

impl Step {
    pub(crate) fn new(round: Option<Round>, depth: bool, items: bool) -> Self {
        Self {
            name: round.map_or("finish culling", Round::name),
            depth: depth.then(|| ImageUse::new(Use::DepthTarget, Use::DepthRead)),
            items: items.then(|| ImageUse::new(Use::ColorTarget, Use::ComputeSampled)),
            draws: round.map(Round::phase),
            round,
            frame_number: 0,
        }
    }
}

/// A method whose frame is a fixed row of steps.
pub(crate) trait Stepped: Send {
    fn record(&mut self, step: Step, pass: &mut Recording<'_>) -> Result<Option<DrawList>>;
}

/// A frame in the making; see [`crate::Culler::steps`].
///
/// ```no_run
/// # use cull::*;
/// # unsafe fn frame(culler: &mut dyn Culler, world: &World, frame: &Frame,
/// #                 commands: ash::vk::CommandBuffer, draw: fn(&DrawList)) -> Result<()> {
/// let mut steps = unsafe { culler.steps(world, frame) }?;
/// while let Some(step) = steps.next_step() {
///     if let Some(list) = unsafe { steps.record(step, commands) }? {
///         draw(&list);
///     }
/// }
/// steps.finish()
/// # }
/// ```
#[must_use = "a frame's steps must all be recorded"]
pub struct Steps<'a> {
    runner: &'a mut FrameRunner,
    method: &'a mut dyn Stepped,
    world: WorldAccess<'a>,
    /// `None` once the frame has ended or failed.
    open: Option<OpenFrame>,
    plan: Vec<Step>,
    recorded: usize,
}

impl<'a> Steps<'a> {
    pub(crate) fn new(
        (runner, method): (&'a mut FrameRunner, &'a mut dyn Stepped),
        world: WorldAccess<'a>,
        open: Option<OpenFrame>,
        mut plan: Vec<Step>,
    ) -> Self {
        static FRAMES: AtomicU64 = AtomicU64::new(1);
        let frame_number = FRAMES.fetch_add(1, Ordering::Relaxed);
        plan.iter_mut().for_each(|step| step.frame_number = frame_number);
        Self { runner, method, world, open, plan, recorded: 0 }
    }

    /// All steps of the frame, in order: at most four, and none if the viewport is empty. Their
    /// number may differ between frames.
    pub fn plan(&self) -> &[Step] {
        &self.plan
    }

    /// The step to record next; `None` after the last, and after an error.
    pub fn next_step(&self) -> Option<Step> {
        self.open.as_ref().and(self.plan.get(self.recorded)).copied()
    }

    /// Records the next step, and returns the list that the engine must draw before the one after,
    /// as in [`Engine::draw`]. Any other step is refused with [`Error::WrongStep`], which does no
    /// harm. After another error, recover as [`crate::Culler::cull`] says.
    ///
    /// # Safety
    /// - `commands` is recording, outside any render pass, query and conditional rendering.
    /// - Steps and the passes between them are submitted to one queue in their order. They may lie
    ///   in different command buffers.
    /// - The images are as [`Step::depth`] and [`Step::items`] say.
    pub unsafe fn record(
        &mut self,
        step: Step,
        commands: vk::CommandBuffer,
    ) -> Result<Option<DrawList>> {
        if self.next_step() != Some(step) {
            return Err(Error::WrongStep);
        }
        // SAFETY: the caller's promises.
        unsafe {
            self.advance(1, &mut Commands(commands), |method, pass| method.record(step, pass))
        }
    }

    /// Ends the frame, and fails unless every step was recorded. Steps that are just dropped early
    /// are reported by the culler's next frame.
    pub fn finish(self) -> Result<()> {
        if self.recorded == self.plan.len() {
            return Ok(());
        }
        self.runner.reset();
        Err(Error::UnfinishedFrame)
    }

    /// Records all steps, and has the engine draw their lists.
    ///
    /// # Safety
    /// As for [`crate::Culler::cull`].
    pub(crate) unsafe fn run(mut self, engine: &mut dyn Engine) -> Result<()> {
        let plan = self.plan.clone();
        let is_only_list = plan.iter().filter(|step| step.draws.is_some()).count() == 1;
        let all = |method: &mut dyn Stepped, pass: &mut Recording<'_>| {
            for &step in &plan {
                let Some(list) = method.record(step, pass)? else { continue };
                let name = match list.phase {
                    _ if is_only_list => "draw",
                    Phase::Occluders => "draw occluders",
                    _ => "draw occludees",
                };
                pass.stage(name, |pass| pass.hand_over(&list))?;
            }
            Ok(())
        };
        // SAFETY: the caller's promises.
        unsafe { self.advance(plan.len(), engine, all) }
    }

    /// # Safety
    /// As for [`FrameRunner::resume`].
    unsafe fn advance<T: Default>(
        &mut self,
        steps: usize,
        engine: &mut dyn Engine,
        record: impl FnOnce(&mut dyn Stepped, &mut Recording<'_>) -> Result<T>,
    ) -> Result<T> {
        let Some(mut open) = self.open.take() else { return Ok(T::default()) };
        // SAFETY: the caller's promises.
        let result = unsafe {
            self.runner.resume(&mut open, self.world, engine, |pass| record(self.method, pass))
        }?;
        self.recorded += steps;
        if self.recorded == self.plan.len() {
            self.runner.end(open);
        } else {
            self.open = Some(open);
        }
        Ok(result)
    }
}

/// An engine that draws by itself, between the steps.
struct Commands(vk::CommandBuffer);

impl Engine for Commands {
    fn commands(&self) -> vk::CommandBuffer {
        self.0
    }

    fn draw(&mut self, _: &DrawList) -> Result<()> {
        Err(Error::WrongStep)
    }
}
