//! One frame, from posing the scene to the submission.

use std::time::Instant;

use cull::{Feedback, Frame, Result};
use vk_core::{Fence, Use};

use super::Renderer;
use crate::{CullerId, Shot, debug::Look, in_flight::FrameEngine, surfaces::SurfaceFrame};

/// What a frame is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// A picture, with a timestamp before each stage.
    StageTimes,
    /// A picture, with timestamps only at its ends.
    TotalTime,
    /// The images of a [`crate::Capture`], with or without the pipelines that write flags.
    Capture { flagging: bool },
    /// No picture: the scene's changes go to the device.
    Upload,
}

impl Renderer<'_> {
    /// Records and submits a frame, and returns its place in flight.
    pub(super) fn frame(&mut self, id: CullerId, shot: &Shot, purpose: Purpose) -> Result<usize> {
        let slot = self.next_slot;
        self.in_flight[slot].wait()?;
        let (start, blocked) = (Instant::now(), Fence::time_blocked());
        self.pose(shot)?;
        self.next_slot = (slot + 1) % self.in_flight.len();
        if let Err(error) = self.record(id, shot, purpose, slot) {
            // The frame's commands are dropped, and with them uploads that the culler counts on.
            self.queue.wait_idle()?;
            self.world.rebuild();
            self.reset(id);
            return Err(error);
        }
        self.surfaces.geometry.moves_were_submitted();
        self.in_flight[slot].set_host_times(start.elapsed(), Fence::time_blocked() - blocked);
        Ok(slot)
    }

    fn record(&mut self, id: CullerId, shot: &Shot, purpose: Purpose, slot: usize) -> Result<()> {
        let captured = matches!(purpose, Purpose::Capture { .. });
        let look = if captured { Look::default() } else { self.look };
        self.prepare(look, id)?;
        let culler = &mut self.cullers.get(id)?.culler;
        let in_flight = &mut self.in_flight[slot];
        in_flight.begin(id, purpose != Purpose::TotalTime)?;
        in_flight.staging = self.surfaces.geometry.upload_moves(in_flight.recorder())?;
        // SAFETY: the slot's last frame has finished, and we outlive our frames' work.
        unsafe { self.world.flush(in_flight.recorder().raw(), slot) }?;
        let Some(targets) = self.targets.as_mut().filter(|_| purpose != Purpose::Upload) else {
            return in_flight.end();
        };

        let with_items = captured || culler.feedback() == Feedback::Items;
        if with_items {
            targets.add_items(self.queue.device())?;
        }
        let recorder = in_flight.recorder();
        targets.begin_frame(recorder, with_items);
        let blended_flags = captured.then_some(&self.blended_flags);
        if let Some(flags) = blended_flags {
            recorder.fill(flags, 0);
            recorder.barrier(&[Use::CopyTo], &[Use::Fragment]);
        }
        let mut frame = Frame::new(slot, shot.view, targets.depth_image());
        frame.items =
            targets.items.as_ref().filter(|_| with_items).map(|items| (items.raw(), items.view()));
        let spare_flags =
            (purpose == Purpose::Capture { flagging: true }).then_some(&self.spare_flags);
        let surface_frame = SurfaceFrame {
            shot,
            targets,
            with_items,
            with_flags: true,
            blended_flags,
            spare_flags,
        };
        let canvas = self.canvas.as_mut().filter(|_| self.is_on_canvas);
        let painting = canvas.map(|canvas| canvas.begin(recorder, self.scene, look, shot));
        let mut engine =
            FrameEngine { in_flight, surfaces: &mut self.surfaces, frame: surface_frame, painting };
        // SAFETY: as above; the targets stay in their attachment layouts.
        unsafe { culler.cull(&self.world, &frame, &mut engine) }?;
        // SAFETY: as above.
        unsafe { engine.finish_painting(&self.world, slot, &**culler) }?;
        if self.settings.samples > 1 {
            in_flight.stage("resolve");
            targets.resolve(in_flight.recorder());
        }
        in_flight.end()
    }
}
