//! A frame: the culler's steps with the application's passes between them.

use hroc::{Culler as _, Feedback, Hroc, Options, Stats};

use crate::{
    DrawList, Error, Frame, Gpu, Result, World,
    depth::Depth,
    draw_list::LentBuffers,
    slots::{Flight, Slots},
    steps::{self, Recorded},
};

/// Culls one view, and holds its history. Dropping it waits for the queue.
pub struct Culler {
    method: Hroc,
    slots: Slots,
    seen_upload: u64,
    // Declared last, so that the device outlives the rest.
    gpu: Gpu,
}

impl Culler {
    /// Takes any options but `readback`, `lod` and another `filter`.
    pub fn new(gpu: &Gpu, options: Options) -> Result<Self> {
        if options.readback {
            return Err(Error::BadOption("readback"));
        }
        let method = Hroc::new(gpu.adopted(), options)?;
        if method.feedback() != Feedback::None {
            return Err(Error::BadOption(if options.lod.is_some() { "lod" } else { "filter" }));
        }
        Ok(Self { method, slots: Slots::default(), seen_upload: 0, gpu: gpu.clone() })
    }

    /// Compiles the pipelines for such depth textures now, so that no frame has to.
    pub fn prepare(&mut self, format: wgpu::TextureFormat, sample_count: u32) -> Result<()> {
        let samples = hroc::ash::vk::SampleCountFlags::from_raw(sample_count);
        Ok(self.method.prepare(self.gpu.raw_format(format), samples)?)
    }

    /// Culls and submits one frame, in which `draw` is called for each list.
    ///
    /// `draw` records a pass that draws the list with a strict depth test and
    /// [`DrawList::operations`], also if the list is empty. It may record other work around that
    /// pass. It must use the encoder that it is given: a list is not valid in any other.
    ///
    /// The call waits only if 16 frames are in flight. After an error or a panic nothing of the
    /// frame has run; the next frame waits for the queue and starts afresh.
    pub fn cull(
        &mut self,
        world: &mut World,
        frame: Frame<'_>,
        draw: impl FnMut(&mut wgpu::CommandEncoder, &DrawList<'_>),
    ) -> Result<wgpu::SubmissionIndex> {
        let gpu = &self.gpu;
        if !gpu.is(world.gpu()) {
            return Err(Error::ForeignWorld);
        }
        let depth = Depth::new(gpu, &frame)?;
        if self.slots.recover(gpu)? {
            self.method.reset();
        }
        let slot = self.slots.begin(gpu)?;
        // SAFETY: it is submitted below, as the start of the first step, or not at all.
        let upload = unsafe { world.upload(&mut self.seen_upload) }?;
        let steps = depth.while_alive(|image| {
            let frame = hroc::Frame::new(slot, frame.view, image).outputs(frame.outputs);
            // SAFETY: the slot is free and the image checked. The steps are submitted below, all or
            // none, each after the depth's `hand_over`. Dropping a world or culler waits for them.
            unsafe { steps::record(gpu, upload, (&mut self.method, world), &frame) }
        })?;
        let lists = steps.iter().flat_map(|step| &step.list);
        // SAFETY: the culler keeps the buffers until the flight below has finished.
        let buffers = unsafe { LentBuffers::new(gpu, lists) };
        let commands = interleave(gpu, steps, (&depth, &buffers), draw);
        let index = gpu.queue().submit(commands).ok_or(Error::Refused)?;
        drop(buffers);

        let flight = Flight::new(gpu, index.clone(), depth);
        self.slots.submitted(&flight);
        world.submitted(&flight);
        Ok(index)
    }

    /// The figures of the newest frame that wgpu has seen finish. It never waits.
    pub fn stats(&self) -> Option<Stats> {
        self.slots.newest_finished().map(|slot| self.method.stats(slot))
    }

    /// Forgets the history, as after a camera cut. That spares the next frame some useless occluders.
    pub fn reset(&mut self) {
        self.method.reset();
    }
}

impl Drop for Culler {
    fn drop(&mut self) {
        // Without a timeout, only a lost device ends this early, and that uses nothing any more.
        let _ = self.gpu.wait(None);
    }
}

/// The frame's command buffers, in their order.
fn interleave(
    gpu: &Gpu,
    steps: Vec<Recorded>,
    (depth, buffers): (&Depth, &LentBuffers),
    mut draw: impl FnMut(&mut wgpu::CommandEncoder, &DrawList<'_>),
) -> Vec<wgpu::CommandBuffer> {
    let last_list = steps.iter().rposition(|step| step.list.is_some());
    // All steps are ended before the application runs, which could destroy what they name.
    let steps = steps.into_iter().map(|it| (it.encoder.finish(), it.reads_depth, it.list));
    let (mut commands, mut passes) = (Vec::new(), None);
    for (number, (step, reads_depth, list)) in Vec::from_iter(steps).into_iter().enumerate() {
        if reads_depth {
            depth.hand_over(passes.get_or_insert_with(|| gpu.encoder("hand over depth")));
        }
        commands.extend(passes.take().map(wgpu::CommandEncoder::finish));
        commands.push(step);
        if let Some(list) = list {
            let list = buffers.list(&list, Some(number) == last_list);
            draw(passes.insert(gpu.encoder("draw culled objects")), &list);
        }
    }
    commands.extend(passes.map(wgpu::CommandEncoder::finish));
    commands
}
