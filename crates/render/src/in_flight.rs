//! One frame in flight: its command buffers, and the renderer's side of the culling seam.

use std::{collections::HashMap, time::Duration};

use ash::vk;
use cull::{Culler, DrawList, Engine, Result, World};
use vk_core::{Buffer, CommandPool, DescriptorArena, Fence, Queue, Recorder, Timer};

use crate::{
    FrameRecord,
    debug::{self, Painting},
    surfaces::{SurfaceFrame, Surfaces},
};

/// Names a culler, and so one view's history, in a [`crate::Renderer`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct CullerId(pub(crate) u64);

pub(crate) struct InFlight {
    queue: Queue,
    pools: Pools,
    /// Each culler has its own, or one with thousands of submissions would slow down the others.
    idle_pools: HashMap<CullerId, Pools>,
    commands: vk::CommandBuffer,
    timer: Timer,
    fence: Fence,
    is_pending: bool,
    pub(crate) staging: Option<Buffer>,
    /// Whose frame this is.
    pub(crate) culler: Option<CullerId>,
    stage: &'static str,
    with_stages: bool,
    /// What the host spent on the frame, and how much of that it was blocked.
    host_times: (Duration, Duration),
}

struct Pools {
    commands: CommandPool,
    descriptors: DescriptorArena,
}

impl Pools {
    fn new(queue: &Queue) -> Result<Self> {
        let descriptors = DescriptorArena::new(queue.device());
        Ok(Self { commands: CommandPool::new(queue)?, descriptors })
    }
}

impl InFlight {
    pub(crate) fn new(queue: &Queue) -> Result<Self> {
        Ok(Self {
            queue: queue.clone(),
            pools: Pools::new(queue)?,
            idle_pools: HashMap::new(),
            commands: vk::CommandBuffer::null(),
            timer: Timer::new(queue)?,
            fence: Fence::new(queue.device(), "frame")?,
            is_pending: false,
            staging: None,
            culler: None,
            stage: "",
            with_stages: false,
            host_times: Default::default(),
        })
    }

    pub(crate) fn wait(&mut self) -> Result<()> {
        if std::mem::take(&mut self.is_pending) {
            self.fence.wait_and_reset()?;
        }
        Ok(())
    }

    pub(crate) fn has_finished(&self) -> Result<bool> {
        Ok(!self.is_pending || self.fence.is_signalled()?)
    }

    pub(crate) fn set_host_times(&mut self, spent: Duration, blocked: Duration) {
        self.host_times = (spent, blocked);
    }

    /// The device's and the host's times for a frame that has finished.
    pub(crate) fn times(&self) -> FrameRecord {
        let (stages, (spent, blocked)) = (self.timer.milliseconds(), self.host_times);
        FrameRecord {
            device_ms: stages.iter().fold(0.0, |sum, stage| sum + stage.1),
            host_ms: spent.saturating_sub(blocked).as_secs_f64() * 1e3,
            wait_ms: blocked.as_secs_f64() * 1e3,
            stages: if self.with_stages { stages } else { Vec::new() },
            ..FrameRecord::default()
        }
    }

    /// Waits for the last frame in this slot and starts recording another.
    pub(crate) fn begin(&mut self, culler: CullerId, with_stages: bool) -> Result<()> {
        self.wait()?;
        self.staging = None;
        if let Some(last) = self.culler.filter(|&last| last != culler) {
            let own =
                self.idle_pools.remove(&culler).map_or_else(|| Pools::new(&self.queue), Ok)?;
            self.idle_pools.insert(last, std::mem::replace(&mut self.pools, own));
        }
        self.culler = Some(culler);
        // SAFETY: the last frame has finished, or it failed and the renderer waited for the queue.
        unsafe { self.pools.commands.reset().and_then(|()| self.pools.descriptors.reset()) }?;
        self.commands = self.pools.commands.begin()?;
        self.with_timer(Timer::begin);
        (self.stage, self.with_stages) = ("setup", with_stages);
        self.with_timer(|timer, recorder| timer.stage(recorder, "setup"));
        Ok(())
    }

    /// Frees what was kept for a culler whose frames have finished.
    pub(crate) fn forget(&mut self, culler: CullerId) {
        self.idle_pools.remove(&culler);
        self.culler = self.culler.filter(|&last| last != culler);
    }

    pub(crate) fn recorder(&self) -> Recorder<'_> {
        // SAFETY: `begin` started the buffer, and the renderer outlives its frames' work.
        unsafe { Recorder::new(self.commands, &self.pools.descriptors) }
    }

    pub(crate) fn stage(&mut self, name: &'static str) {
        self.stage = name;
        if self.with_stages {
            self.with_timer(|timer, recorder| timer.stage(recorder, name));
        }
    }

    fn with_timer(&mut self, record: impl FnOnce(&mut Timer, Recorder<'_>)) {
        // SAFETY: as in `recorder`.
        record(&mut self.timer, unsafe { Recorder::new(self.commands, &self.pools.descriptors) });
    }

    pub(crate) fn end(&mut self) -> Result<()> {
        self.with_timer(Timer::end);
        // SAFETY: the fence was reset by `wait`, and the renderer outlives its frames' work.
        unsafe { self.queue.submit(self.commands, self.fence.raw()) }?;
        self.is_pending = true;
        Ok(())
    }
}

pub(crate) struct FrameEngine<'a> {
    pub(crate) in_flight: &'a mut InFlight,
    pub(crate) surfaces: &'a mut Surfaces,
    pub(crate) frame: SurfaceFrame<'a>,
    pub(crate) painting: Option<Painting<'a>>,
}

impl FrameEngine<'_> {
    /// Completes the debug view, if there is one, after `culler`'s frame.
    ///
    /// # Safety
    /// As for [`Culler::cull`].
    pub(crate) unsafe fn finish_painting(
        self,
        world: &World,
        slot: usize,
        culler: &dyn Culler,
    ) -> Result<()> {
        let Some(painting) = self.painting else { return Ok(()) };
        self.in_flight.stage(debug::STAGE);
        let recorder = self.in_flight.recorder();
        // SAFETY: the caller's promises.
        recorder.labelled(debug::STAGE, || unsafe {
            painting.finish(recorder, self.surfaces, (world, slot), culler)
        })
    }
}

impl Engine for FrameEngine<'_> {
    fn commands(&self) -> vk::CommandBuffer {
        self.in_flight.commands
    }

    fn draw(&mut self, list: &DrawList) -> Result<()> {
        self.surfaces.draw(self.in_flight.recorder(), self.frame, list)?;
        if let Some(painting) = &self.painting {
            let stage = self.in_flight.stage;
            self.in_flight.stage(debug::STAGE);
            let recorder = self.in_flight.recorder();
            recorder.labelled(debug::STAGE, || painting.draw(recorder, self.surfaces, list))?;
            self.in_flight.stage(stage);
        }
        Ok(())
    }

    fn probe(&mut self, probes: &[cull::Probe]) -> Result<()> {
        self.surfaces.probe(self.in_flight.recorder(), self.frame, probes)
    }

    fn submit(&mut self, fence: vk::Fence) -> Result<()> {
        let frame = &mut *self.in_flight;
        // SAFETY: the culler vouches for its fence, and the renderer outlives its frames' work.
        unsafe { frame.queue.submit(frame.commands, fence) }?;
        frame.commands = frame.pools.commands.begin()?;
        Ok(())
    }

    fn stage(&mut self, name: &'static str) {
        self.in_flight.stage(name);
    }
}
