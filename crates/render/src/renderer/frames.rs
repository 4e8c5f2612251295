//! The ways to run frames: unawaited, one at a time, or several in flight.

use std::{collections::VecDeque, time::Instant};

use cull::{Error, Feedback, Frame, Result};

use super::{Renderer, recording::Purpose};
use crate::{Capture, CullerId, FrameRecord, Shot, in_flight::InFlight};

impl Renderer<'_> {
    /// Submits a frame without waiting for it.
    pub fn submit(&mut self, id: CullerId, shot: &Shot) -> Result<()> {
        self.frame(id, shot, Purpose::StageTimes).map(drop)
    }

    /// Draws a frame and waits for it.
    pub fn draw(&mut self, id: CullerId, shot: &Shot) -> Result<FrameRecord> {
        let start = Instant::now();
        let slot = self.frame(id, shot, Purpose::StageTimes)?;
        self.finish(id, slot, start)
    }

    /// Like [`Renderer::draw`], with the item buffer on, and reads all images back.
    pub fn capture(&mut self, id: CullerId, shot: &Shot) -> Result<(FrameRecord, Capture)> {
        let flagging = self.writes_flags(id)?;
        self.capture_with(id, shot, flagging)
    }

    /// Whether a culler has the surfaces' shaders write flags, which takes other pipelines.
    pub(crate) fn writes_flags(&mut self, id: CullerId) -> Result<bool> {
        Ok(self.cullers.get(id)?.culler.feedback() == Feedback::Flags)
    }

    /// With `flagging`, every list is drawn by the pipelines that write flags.
    pub(crate) fn capture_with(
        &mut self,
        id: CullerId,
        shot: &Shot,
        flagging: bool,
    ) -> Result<(FrameRecord, Capture)> {
        let start = Instant::now();
        let slot = self.frame(id, shot, Purpose::Capture { flagging })?;
        let record = self.finish(id, slot, start)?;
        let capture = self
            .targets
            .as_ref()
            .map(|targets| self.reader.capture(&self.queue, targets, &self.blended_flags));
        Ok((record, capture.transpose()?.unwrap_or_default()))
    }

    /// Like [`Renderer::submit`]. Returns the figures of the earlier frame whose place in flight
    /// this one takes, if it was the same culler's, so that reading them costs no extra wait. Its
    /// time is the device's.
    pub fn advance(&mut self, id: CullerId, shot: &Shot) -> Result<Option<FrameRecord>> {
        let slot = self.next_slot;
        let is_same = self.in_flight[slot].culler == Some(id);
        let earlier = is_same.then(|| self.finish(id, slot, Instant::now())).transpose()?;
        self.submit(id, shot)?;
        Ok(earlier.map(|frame| FrameRecord { milliseconds: frame.device_ms, ..frame }))
    }

    /// Sets how many frames are submitted before the oldest is awaited.
    pub(crate) fn set_frames_in_flight(&mut self, frames: usize) -> Result<()> {
        if !(1..=Frame::MAX_IN_FLIGHT).contains(&frames) {
            return Err(Error::BadFrame("from 1 to 16 frames can be in flight"));
        }
        self.queue.wait_idle()?;
        self.in_flight = (0..frames).map(|_| InFlight::new(&self.queue)).collect::<Result<_>>()?;
        self.next_slot = 0;
        Ok(())
    }

    /// Draws shots back to back, each with its visible objects, and waits for the last. A frame's
    /// wall time runs from the end of the one before it, so that the times add up to the whole.
    pub(crate) fn draw_block<'a>(
        &mut self,
        id: CullerId,
        shots: impl Iterator<Item = (&'a Shot, &'a [u32])>,
        with_stages: bool,
    ) -> Result<Vec<FrameRecord>> {
        let purpose = if with_stages { Purpose::StageTimes } else { Purpose::TotalTime };
        let (mut records, mut pending) = (Vec::new(), VecDeque::new());
        let (mut shots, mut start) = (shots.peekable(), Instant::now());
        while let Some((shot, visible)) = shots.next() {
            self.set_visible(visible);
            pending.push_back(self.frame(id, shot, purpose)?);
            while let Some(&oldest) = pending.front() {
                let is_due = pending.len() == self.in_flight.len() || shots.peek().is_none();
                if !is_due && !self.in_flight[oldest].has_finished()? {
                    break;
                }
                records.push(self.finish(id, oldest, start)?);
                start = Instant::now();
                pending.pop_front();
            }
        }
        Ok(records)
    }

    /// Takes the scene to a shot's time, on the device too, so that no frame pays for the way there.
    pub(crate) fn rewind(&mut self, id: CullerId, shot: &Shot) -> Result<()> {
        if shot.time.is_none() {
            return Ok(());
        }
        let slot = self.frame(id, shot, Purpose::Upload)?;
        self.in_flight[slot].wait()
    }

    fn finish(&mut self, id: CullerId, slot: usize, start: Instant) -> Result<FrameRecord> {
        self.in_flight[slot].wait()?;
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        let held = self.cullers.get(id).ok().filter(|_| self.targets.is_some());
        let stats = held.map(|held| held.culler.stats(slot)).unwrap_or_default();
        Ok(FrameRecord { milliseconds, stats, ..self.in_flight[slot].times() })
    }
}
