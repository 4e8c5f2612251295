//! The start and end of a frame, which are the same for every method.

use std::cell::{Cell, RefCell};

use ash::vk;
use shaders::cull::{Tally, ViewBlock};
use vk_core::{Buffer, Device, Fence, Place, Use};

use super::{
    ALL_USES, FrameSlots, Projection, Recording, host_draws::Uploads, workarounds::StaleDrawCount,
};
use crate::{Engine, Error, Frame, Result, Stats, World};

const MAX_GAUGES: usize = 32;

/// A value that the device counts, and that is copied out at the end of the frame.
#[derive(Clone, Copy)]
pub(super) enum Gauge {
    Counter(&'static str),
    /// A `Tally` of a drawn list, with the name under which its objects are counted.
    Drawn(&'static str),
}

/// The figures of one frame in flight.
#[derive(Default)]
pub(super) struct Report {
    pub(super) host: RefCell<Stats>,
    pub(super) gauges: RefCell<Vec<(Gauge, vk::Buffer, u64)>>,
    values: Option<Buffer>,
}

/// Holds what every method needs, and runs its frames.
pub struct FrameRunner {
    name: &'static str,
    device: Device,
    view: Buffer,
    fence: Fence,
    stale_count: Option<StaleDrawCount>,
    slots: FrameSlots,
    reports: Vec<(Report, Uploads)>,
    earlier: Option<Projection>,
}

impl FrameRunner {
    /// `name` is the label around each frame.
    pub fn new(device: &Device, name: &'static str) -> Result<Self> {
        let (size, usage) = (size_of::<ViewBlock>() as u64, vk::BufferUsageFlags::UNIFORM_BUFFER);
        Ok(Self {
            name,
            device: device.clone(),
            view: Buffer::new(device, "culling view", size, usage, Place::Device)?,
            fence: Fence::new(device, "culler read-back")?,
            stale_count: StaleDrawCount::new(device)?,
            slots: FrameSlots::new(device),
            reports: (0..Frame::MAX_IN_FLIGHT).map(|_| Default::default()).collect(),
            earlier: None,
        })
    }

    /// Makes the next frame a first one: its [`Recording::earlier`] is `None`, as after an error. Such a
    /// frame trusts nothing in its buffers, because the commands that cleared them may have been dropped.
    pub fn reset(&mut self) {
        self.earlier = None;
    }

    /// Checks a frame, uploads its view, and lets `record` record it. `record` may clear its buffers
    /// by transfers, and then calls [`Recording::end_setup`].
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
        if world.device().raw().handle() != self.device.raw().handle() {
            return Err(Error::BadFrame("the world belongs to another device"));
        }
        // SAFETY: the caller's promise.
        let slot = unsafe { self.slots.begin(frame.slot) }?;
        let (report, uploads) = &mut self.reports[frame.slot];
        *report.host.get_mut() = Stats::default();
        report.gauges.get_mut().clear();
        uploads.clear();
        let world = world.access()?;
        if frame.depth.size.contains(&0) {
            return Ok(());
        }
        let projection = Projection::new(
            &frame.view,
            &frame.depth,
            self.device.limits().sub_pixel_precision_bits,
        )?;
        if report.values.is_none() {
            report.values =
                Some(Buffer::readback::<Tally>(&self.device, "frame statistics", MAX_GAUGES)?);
        }
        let mut pass = Recording {
            world,
            frame,
            projection: &projection,
            earlier: self.earlier.take(),
            flags: None,
            engine,
            slot,
            report,
            uploads,
            view: &self.view,
            fence: &self.fence,
            stale_count: self.stale_count.as_ref(),
            labels: Vec::new(),
            depth_use: Cell::new(Use::DepthTarget),
            has_drawn: false,
        };
        let recorded = pass.labelled(self.name, |pass| {
            pass.recorder().barrier(ALL_USES, ALL_USES);
            pass.recorder().update(pass.view, projection.block());
            record(pass).and_then(|()| finish(pass))
        });
        recorded.map(|()| self.earlier = Some(projection))
    }

    /// See [`crate::Culler::stats`].
    pub fn stats(&self, slot: usize) -> Stats {
        let Some((report, _)) = self.reports.get(slot) else { return Stats::default() };
        let mut stats = report.host.borrow().clone();
        let values = report.values.as_ref().map_or(&[][..], Buffer::mapped::<Tally>);
        for (&(gauge, ..), value) in report.gauges.borrow().iter().zip(values) {
            let (Gauge::Counter(name) | Gauge::Drawn(name)) = gauge;
            stats.add(name, value.objects.into());
            if let Gauge::Drawn(_) = gauge {
                stats.drawn_objects += u64::from(value.objects);
                stats.drawn_triangles +=
                    u64::from(value.triangles_high) << 32 | u64::from(value.triangles_low);
            }
        }
        stats
    }
}

/// Gives the depth image back and copies the gauges to where the host can read them.
fn finish(pass: &mut Recording<'_>) -> Result<()> {
    let (recorder, gauges) = (pass.recorder(), pass.report.gauges.borrow());
    if gauges.len() > MAX_GAUGES {
        return Err(Error::BadFrame("the method has too many counters"));
    }
    pass.use_depth(Use::DepthTarget, &[Use::CopyTo, Use::Compute, Use::Fragment], &[Use::CopyFrom]);
    if let Some(values) = pass.report.values.as_ref().filter(|_| !gauges.is_empty()) {
        let stride = size_of::<Tally>() as u64;
        for (index, &(gauge, buffer, src_offset)) in (0..).zip(gauges.iter()) {
            let size = if matches!(gauge, Gauge::Drawn(_)) { stride } else { 4 };
            let region = vk::BufferCopy { src_offset, dst_offset: index * stride, size };
            // SAFETY: the recorder's contract; a gauge's buffer lives as long as the frame.
            unsafe {
                recorder.api().cmd_copy_buffer(recorder.raw(), buffer, values.raw(), &[region])
            };
        }
        recorder.barrier(&[Use::CopyTo], &[Use::Host]);
    }
    pass.count("dispatches", pass.slot.arena.dispatches().into());
    pass.count("barriers", pass.slot.arena.barriers().into());
    pass.count_bytes(pass.uploads.bytes());
    Ok(())
}
