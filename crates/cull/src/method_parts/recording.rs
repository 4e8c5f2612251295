//! One frame of a method, while it is being recorded.

use std::{any::Any, cell::Cell};

use ash::vk;
use vk_core::{Buffer, Fence, Recorder, Resource, Use};

use super::{
    ALL_USES, FrameSlot, Projection, WorldAccess,
    host_draws::Uploads,
    runner::{Gauge, Report},
    workarounds::StaleDrawCount,
};
use crate::{Batch, DrawList, Engine, Error, Frame, Phase, Result};

/// What a method records a frame through. [`super::FrameRunner::run`] makes it.
pub struct Recording<'a> {
    /// The objects.
    pub world: WorldAccess<'a>,
    /// The engine's frame.
    pub frame: &'a Frame,
    /// The view, as the shaders see it.
    pub projection: &'a Projection,
    /// The last frame's view; `None` in a first frame.
    pub earlier: Option<Projection>,
    /// What [`DrawList::flags`] returns.
    pub flags: Option<vk::Buffer>,
    pub(super) engine: &'a mut dyn Engine,
    pub(super) slot: &'a FrameSlot,
    pub(super) report: &'a Report,
    pub(super) uploads: &'a mut Uploads,
    pub(super) view: &'a Buffer,
    pub(super) fence: &'a Fence,
    pub(super) stale_count: Option<&'a StaleDrawCount>,
    pub(super) labels: Vec<&'static str>,
    pub(super) depth_use: Cell<Use>,
    pub(super) has_drawn: bool,
}

impl<'a> Recording<'a> {
    /// The engine's command buffer. Ask again after anything that may submit.
    pub fn recorder(&self) -> Recorder<'a> {
        // SAFETY: the promises made to `FrameRunner::run`.
        unsafe { Recorder::new(self.engine.commands(), &self.slot.arena) }
    }

    /// The `view` block of `view.glsl`.
    pub fn view(&self) -> Resource {
        self.view.into()
    }

    /// Makes the view, and whatever was cleared by transfers, visible to the rest of the frame.
    pub fn end_setup(&self) {
        self.recorder().barrier(&[Use::CopyTo], ALL_USES);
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
        let buffer = Buffer::storage::<T>(self.recorder().device(), name, count.max(1) as usize)?;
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
        self.report.gauges.borrow_mut().push((Gauge::Counter(name), buffer.raw(), offset));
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
        if self.frame.depth.samples != vk::SampleCountFlags::TYPE_1 {
            return Err(Error::BadFrame(
                "its depth image is multisampled; cull against one with a single sample",
            ));
        }
        if !self.has_drawn {
            return Err(Error::BadFrame("the method read depth before the engine had cleared it"));
        }
        self.use_depth(Use::DepthRead, from, to);
        Ok(())
    }

    pub(super) fn use_depth(&self, usage: Use, from: &[Use], to: &[Use]) {
        let earlier = self.depth_use.replace(usage);
        let transition = (earlier != usage).then(|| (self.frame.depth.range(), earlier, usage));
        self.recorder().barrier_with(from, to, transition.as_slice());
    }

    /// Has the engine draw, after all earlier shaders and draws.
    pub fn draw(&mut self, batches: Vec<Batch>, phase: Phase) -> Result<()> {
        let earlier = [Use::Compute, Use::Fragment, Use::ColorTarget, Use::DepthTarget];
        self.use_depth(
            Use::DepthTarget,
            &earlier,
            &[Use::Indirect, Use::Fragment, Use::ColorTarget, Use::DepthTarget],
        );
        let first = !std::mem::replace(&mut self.has_drawn, true);
        let has_counts = batches.iter().any(|batch| batch.count.is_some());
        self.engine.draw(&DrawList { batches, phase, first, flags: self.flags })?;
        if let Some(stale_count) = self.stale_count.filter(|_| has_counts) {
            stale_count.clear(self.recorder());
        }
        Ok(())
    }

    /// Submits what has been recorded. `fence` may be null.
    pub fn submit(&mut self, fence: vk::Fence) -> Result<()> {
        // Profilers show labels best when each command buffer closes its own.
        self.labels.iter().for_each(|_| self.recorder().end_label());
        self.engine.submit(fence)?;
        self.labels.iter().for_each(|name| self.recorder().begin_label(name));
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
        recorder.barrier(&[Use::CopyTo], &[Use::Host]);
        self.submit(self.fence.raw())?;
        self.fence.wait_and_reset()?;
        self.count("waits", 1);
        Ok(&target.mapped()[..words])
    }
}
