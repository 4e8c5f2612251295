//! The start and end of a frame, which are the same for every method.

use ash::vk;
use shaders::cull::ViewBlock;
use vk_core::{Buffer, Device, Fence, Place, Use};

use super::{
    ALL_USES, FrameSlots, Projection, Recording, Target, WorldAccess,
    host_draws::Uploads,
    recording::{FrameView, Progress},
    report::Report,
    workarounds::StaleDrawCount,
};
use crate::{Engine, Error, Frame, Result, Stats, World};

/// What the host writes or reads of one frame in flight.
#[derive(Default)]
struct Mapped {
    report: Report,
    uploads: Uploads,
    views: Vec<Buffer>,
}

/// A frame between its beginning and its end.
pub(crate) struct OpenFrame {
    pub(super) views: Vec<FrameView>,
    progress: Progress,
}

/// Holds what every method needs, and runs its frames.
pub struct FrameRunner {
    name: &'static str,
    device: Device,
    fence: Fence,
    stale_count: Option<StaleDrawCount>,
    slots: FrameSlots,
    mapped: Vec<Mapped>,
    earlier: Vec<Projection>,
    is_open: bool,
}

impl FrameRunner {
    /// `name` is the label around each frame.
    pub fn new(device: &Device, name: &'static str) -> Result<Self> {
        Ok(Self {
            name,
            device: device.clone(),
            fence: Fence::new(device, "culler read-back")?,
            stale_count: StaleDrawCount::new(device)?,
            slots: FrameSlots::new(device),
            mapped: (0..Frame::MAX_IN_FLIGHT).map(|_| Mapped::default()).collect(),
            earlier: Vec::new(),
            is_open: false,
        })
    }

    /// The device.
    pub fn device(&self) -> &Device {
        &self.device
    }

    /// Makes the next frame a first one: its [`Recording::earlier`] is `None`, as after an error. Such a
    /// frame trusts nothing in its buffers, because the commands that cleared them may have been dropped.
    pub fn reset(&mut self) {
        self.earlier.clear();
        self.is_open = false;
    }

    /// Lets `record` record a whole frame of one view, whose lists the host chooses.
    ///
    /// # Safety
    /// As for [`crate::Culler::cull`], and `record` records valid commands.
    pub unsafe fn run(
        &mut self,
        world: &World,
        frame: &Frame,
        engine: &mut dyn Engine,
        record: impl FnOnce(&mut Recording<'_>) -> Result<()>,
    ) -> Result<()> {
        if frame.views().count() > 1 || frame.outputs.any() {
            return Err(Error::BadFrame("this method takes one view, and has no other outputs"));
        }
        // SAFETY: the caller's promises.
        let (world, Some(mut open)) = unsafe { self.begin(world, frame) }? else { return Ok(()) };
        let whole = |pass: &mut Recording<'_>| {
            pass.recorder().barrier(ALL_USES, ALL_USES);
            record(pass)?;
            pass.close(&[Use::CopyTo])
        };
        // SAFETY: the caller's promises.
        unsafe { self.resume(&mut open, world, engine, whole) }?;
        self.end(open);
        Ok(())
    }

    /// Checks a frame and uploads its views. There is no frame if all viewports are empty.
    ///
    /// # Safety
    /// The last frame in this slot has finished.
    pub(crate) unsafe fn begin<'w>(
        &mut self,
        world: &'w World,
        frame: &Frame,
    ) -> Result<(WorldAccess<'w>, Option<OpenFrame>)> {
        if std::mem::take(&mut self.is_open) {
            return Err(Error::UnfinishedFrame);
        }
        if world.device().raw().handle() != self.device.raw().handle() {
            return Err(Error::BadFrame("the world belongs to another device"));
        }
        if frame.has_too_many_views() {
            return Err(Error::BadFrame("it has more than six views"));
        }
        // SAFETY: the caller's promise.
        unsafe { self.slots.begin(frame.slot) }?;
        self.mapped[frame.slot].report.clear();
        self.mapped[frame.slot].uploads.clear();
        let world = world.access()?;
        let most_workgroups = self.device.limits().max_compute_work_group_count[0];
        if frame
            .outputs
            .ids
            .is_some_and(|n| world.state.shown.0.div_ceil(n.max(1).into()) > most_workgroups.into())
        {
            return Err(Error::BadFrame("its ids could need more workgroups than the device has"));
        }
        let shown = frame.views().filter(|it| !it.depth.size.contains(&0));
        let mut views = shown
            .enumerate()
            .map(|(index, it)| self.view(index, it))
            .collect::<Result<Vec<_>>>()?;
        if views.is_empty() {
            return Ok((world, None));
        }
        self.mapped[frame.slot].report.allocate(&self.device)?;
        let earlier = std::mem::take(&mut self.earlier);
        if earlier.len() == views.len() {
            views.iter_mut().zip(earlier).for_each(|(view, it)| view.earlier = Some(it));
        }
        self.is_open = true;
        Ok((world, Some(OpenFrame { views, progress: Progress::default() })))
    }

    fn view(&mut self, index: usize, frame: Frame) -> Result<FrameView> {
        let (limits, depth) = (self.device.limits(), &frame.depth);
        Target::of(depth).check(&self.device)?;
        let most = [limits.max_framebuffer_width, limits.max_framebuffer_height];
        if (0..2).any(|axis| depth.offset[axis].saturating_add(depth.size[axis]) > most[axis]) {
            return Err(Error::BadFrame("its viewport reaches past the largest image"));
        }
        let projection = Projection::new(&frame.view, depth, limits.sub_pixel_precision_bits)?;
        let blocks = &mut self.mapped[frame.slot].views;
        if blocks.len() <= index {
            let (size, usage) = (size_of::<ViewBlock>(), vk::BufferUsageFlags::UNIFORM_BUFFER);
            let name = "culling view";
            blocks.push(Buffer::new(&self.device, name, size as u64, usage, Place::Upload)?);
        }
        blocks[index].mapped_mut()[0] = *projection.block();
        Ok(FrameView { frame, projection, earlier: None, block: (&blocks[index]).into() })
    }

    /// Lets `record` record a part of an open frame. After an error the frame is closed.
    ///
    /// # Safety
    /// As for [`crate::Culler::cull`], and `record` records valid commands.
    pub(crate) unsafe fn resume<T>(
        &mut self,
        open: &mut OpenFrame,
        world: WorldAccess<'_>,
        engine: &mut dyn Engine,
        record: impl FnOnce(&mut Recording<'_>) -> Result<T>,
    ) -> Result<T> {
        let first = &open.views[0];
        let Mapped { report, uploads, .. } = &mut self.mapped[first.frame.slot];
        let mut pass = Recording {
            world,
            frame: &first.frame,
            projection: &first.projection,
            earlier: first.earlier.as_ref(),
            block: first.block,
            views: &open.views,
            progress: &mut open.progress,
            engine,
            slot: self.slots.get(first.frame.slot),
            report,
            uploads,
            fence: &self.fence,
            stale_count: self.stale_count.as_ref(),
            labels: Vec::new(),
        };
        let recorded = pass.labelled(self.name, |pass| {
            pass.after_engine();
            record(pass)
        });
        self.is_open = recorded.is_ok();
        recorded
    }

    /// Makes a frame the earlier one of the next.
    pub(crate) fn end(&mut self, open: OpenFrame) {
        self.earlier = open.views.into_iter().map(|view| view.projection).collect();
        self.is_open = false;
    }

    /// See [`crate::Culler::stats`].
    pub fn stats(&self, slot: usize) -> Stats {
        self.mapped.get(slot).map(|it| it.report.stats()).unwrap_or_default()
    }
}
