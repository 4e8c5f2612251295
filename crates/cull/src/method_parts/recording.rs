//! One frame of a method, while it is being recorded.

use std::{any::Any, cell::Cell};

use ash::vk;
use vk_core::{Buffer, Device, Fence, Recorder, Resource, Use};

use super::{
    FrameSlot, Projection, WorldAccess,
    host_draws::Uploads,
    report::{Gauge, Report},
    workarounds::StaleDrawCount,
};
use crate::{Batch, DrawList, Engine, Error, Frame, Phase, Result};

/// One of a frame's views.
pub(super) struct FrameView {
    pub(super) frame: Frame,
    pub(super) projection: Projection,
    pub(super) earlier: Option<Projection>,
    pub(super) block: Resource,
}

/// What one step of a frame leaves to the next.
#[derive(Default)]
pub(super) struct Progress {
    reads_depth: Cell<bool>,
    has_drawn: bool,
    has_drawn_by_count: bool,
    /// Whether the last list is drawn with counts that the host has waited for.
    pub(super) counts_on_host: bool,
}

/// What a method records a frame through. [`super::FrameRunner`] makes it.
pub struct Recording<'a> {
    /// The objects.
    pub world: WorldAccess<'a>,
    /// The engine's frame, with the current view alone.
    pub frame: &'a Frame,
    /// That view, as the shaders see it.
    pub projection: &'a Projection,
    /// The same view in the last frame; `None` in a first frame.
    pub earlier: Option<&'a Projection>,
    pub(super) block: Resource,
    pub(super) views: &'a [FrameView],
    pub(super) progress: &'a mut Progress,
    pub(super) engine: &'a mut dyn Engine,
    pub(super) slot: &'a FrameSlot,
    pub(super) report: &'a Report,
    pub(super) uploads: &'a mut Uploads,
    pub(super) fence: &'a Fence,
    pub(super) stale_count: Option<&'a StaleDrawCount>,
    pub(super) labels: Vec<&'static str>,
}

impl<'a> Recording<'a> {
    /// The engine's command buffer. Ask again after anything that may submit.
    pub fn recorder(&self) -> Recorder<'a> {
        // SAFETY: the promises made to `FrameRunner::resume`.
        unsafe { Recorder::new(self.engine.commands(), &self.slot.arena) }
    }

    /// The device.
    pub fn device(&self) -> &'a Device {
        self.slot.arena.device()
    }

    /// The `view` block of `view.glsl`.
    pub fn view(&self) -> Resource {
        self.block
    }

    /// The depth image, for a shader that follows [`Recording::read_depth`].
    pub fn depth(&self) -> Resource {
        Resource::Image(self.frame.depth.view, Use::DepthRead)
    }

    /// Calls `record` with each view as the current one, and its number.
    pub(super) fn for_each_view(
        &mut self,
        mut record: impl FnMut(&mut Self, usize) -> Result<()>,
    ) -> Result<()> {
        for index in 0..self.views.len() {
            self.choose_view(index);
            record(self, index)?;
        }
        self.choose_view(0);
        Ok(())
    }

    fn choose_view(&mut self, index: usize) {
        let view = &self.views[index];
        (self.frame, self.projection) = (&view.frame, &view.projection);
        (self.earlier, self.block) = (view.earlier.as_ref(), view.block);
    }

    /// Records a stage, under its own timer and label.
    pub fn stage<T>(
        &mut self,
        name: &'static str,
        record: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.engine.stage(name);
        self.labelled(name, record)
    }

    /// Puts a label around what `record` records, which may submit.
    pub fn labelled<T>(
        &mut self,
        name: &'static str,
        record: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.recorder().begin_label(name);
        self.labels.push(name);
        // After an error the command buffer may be unusable, and is discarded anyway.
        let result = record(self)?;
        self.labels.pop();
        self.recorder().end_label();
        Ok(result)
    }

    /// A device-local buffer of `count` values, counted as the culler's memory.
    pub fn buffer<T>(&self, name: &str, count: u32) -> Result<Buffer> {
        let buffer = Buffer::storage::<T>(self.device(), name, count.max(1) as usize)?;
        self.count_bytes(buffer.size());
        Ok(buffer)
    }

    /// Keeps a resource until this frame, and so every earlier one, has finished.
    pub fn retire(&self, resource: impl Any + Send) {
        self.slot.retire(resource);
    }

    /// Adds to one of the frame's counters.
    pub fn count(&self, name: &'static str, count: u64) {
        self.report.host.borrow_mut().add(name, count);
    }

    /// Adds the word at `offset`, as it stands at the end of the frame, to a counter.
    pub fn gauge(&self, name: &'static str, buffer: &Buffer, offset: u64) {
        let gauge = Gauge { name, buffer: buffer.raw(), offset, is_drawn: false };
        self.report.gauges.borrow_mut().push(gauge);
    }

    /// Adds to the memory that the culler holds.
    pub fn count_bytes(&self, bytes: u64) {
        self.report.host.borrow_mut().bytes += bytes;
    }

    pub(super) fn bytes(&self) -> u64 {
        self.report.host.borrow().bytes
    }

    /// Makes the depth drawn so far readable, as an attachment and a texture, in one barrier with
    /// the dependency from `from` to `to`.
    pub fn read_depth(&self, from: &[Use], to: &[Use]) -> Result<()> {
        if !self.progress.has_drawn {
            return Err(Error::BadFrame("the method read depth before the engine had cleared it"));
        }
        self.use_depth(Use::DepthRead, from, to);
        Ok(())
    }

    /// Moves the depth of all views at once.
    pub(super) fn use_depth(&self, usage: Use, from: &[Use], to: &[Use]) {
        let was_read = self.progress.reads_depth.replace(usage == Use::DepthRead);
        let earlier = if was_read { Use::DepthRead } else { Use::DepthTarget };
        let place = |view: &FrameView| (view.frame.depth.image, view.frame.depth.layer);
        let mut transitions = Vec::new();
        for (index, view) in self.views.iter().enumerate().filter(|_| earlier != usage) {
            if self.views[..index].iter().all(|other| place(other) != place(view)) {
                transitions.push((view.frame.depth.range(), earlier, usage));
            }
        }
        self.recorder().barrier_with(from, to, &transitions);
    }

    /// Makes a list that the engine can draw next, after all earlier shaders and draws. `also` is
    /// whatever else the barrier is for.
    pub(super) fn list(&mut self, batches: Vec<Batch>, phase: Phase, also: &[Use]) -> DrawList {
        let is_by_count = batches.iter().any(|batch| batch.count.is_some());
        if !is_by_count && !self.progress.has_drawn {
            // The engine may have drawn another view's lists again since their frame.
            self.progress.has_drawn_by_count = true;
            self.after_engine();
        }
        let targets = [Use::Fragment, Use::ColorTarget, Use::DepthTarget];
        let from = [&[Use::Compute, Use::CopyTo], &targets[..]].concat();
        self.use_depth(Use::DepthTarget, &from, &[&[Use::Indirect], &targets[..], also].concat());
        let first = !std::mem::replace(&mut self.progress.has_drawn, true);
        self.progress.has_drawn_by_count = is_by_count;
        DrawList { batches, phase, first, flags: None, ids: None }
    }

    /// Has the engine draw a [`Recording::list`].
    pub(crate) fn hand_over(&mut self, list: &DrawList) -> Result<()> {
        self.engine.draw(list)?;
        self.after_engine();
        Ok(())
    }

    pub(super) fn after_engine(&mut self) {
        let is_due = std::mem::take(&mut self.progress.has_drawn_by_count);
        if let Some(stale_count) = self.stale_count.filter(|_| is_due) {
            stale_count.clear(self.recorder());
        }
    }

    /// Has the engine draw, after all earlier shaders and draws.
    pub fn draw(&mut self, batches: Vec<Batch>, phase: Phase) -> Result<()> {
        let list = self.list(batches, phase, &[]);
        self.hand_over(&list)
    }

    /// Ends a frame: gives the depth back, and copies the gauges that are still to be sent. `writers`
    /// are the uses that wrote those.
    pub(super) fn close(&self, writers: &[Use]) -> Result<()> {
        if !self.report.gauges.borrow().is_empty() {
            self.use_depth(Use::DepthTarget, writers, &[Use::CopyFrom]);
            self.report.send(self.recorder())?;
            self.recorder().barrier(&[Use::CopyTo], &[Use::Host]);
        } else if self.progress.reads_depth.get() {
            self.use_depth(Use::DepthTarget, &[], &[]);
        }
        self.count("dispatches", self.slot.arena.dispatches().into());
        self.count("barriers", self.slot.arena.barriers().into());
        self.count_bytes(self.uploads.bytes());
        Ok(())
    }

    /// Submits what has been recorded. `fence` may be null.
    pub fn submit(&mut self, fence: vk::Fence) -> Result<()> {
        // Profilers show labels best when each command buffer closes its own.
        self.labels.iter().for_each(|_| self.recorder().end_label());
        let submitted = self.engine.submit(fence);
        // An engine that cannot submit still has its command buffer, and the frame may go on.
        if matches!(submitted, Ok(()) | Err(Error::CannotSubmit)) {
            self.labels.iter().for_each(|name| self.recorder().begin_label(name));
        }
        submitted?;
        self.count("submits", 1);
        Ok(())
    }

    /// Copies ranges of words, each a buffer, an offset and a count, to a mapped buffer, and stalls
    /// until the host can read them.
    pub fn read_back<'b>(
        &mut self,
        ranges: &[(&Buffer, u64, usize)],
        target: &'b Buffer,
    ) -> Result<&'b [u32]> {
        let (recorder, mut words) = (self.recorder(), 0);
        recorder.barrier(&[Use::Compute, Use::CopyTo], &[Use::CopyFrom, Use::CopyTo]);
        for &(buffer, offset, count) in ranges {
            recorder.copy_range((buffer, offset), (target, 4 * words as u64), 4 * count as u64);
            words += count;
        }
        recorder.barrier(&[Use::CopyTo], &[Use::Host, Use::Compute]);
        // An error after an earlier submission may have left it signalled.
        if self.fence.is_signalled()? {
            self.fence.wait_and_reset()?;
        }
        self.submit(self.fence.raw())?;
        self.fence.wait_and_reset()?;
        self.count("waits", 1);
        Ok(&target.mapped()[..words])
    }
}
