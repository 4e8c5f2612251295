//! Which of the culler's frame slots may be used again.

use std::{
    collections::VecDeque,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use crate::{Gpu, Result};

/// A submitted frame.
#[derive(Clone)]
pub(crate) struct Flight {
    index: wgpu::SubmissionIndex,
    has_finished: Arc<AtomicBool>,
}

impl Flight {
    /// Follows the submission that was just made, and keeps `used` until that has finished.
    pub(crate) fn new(gpu: &Gpu, index: wgpu::SubmissionIndex, used: impl Send + 'static) -> Self {
        let has_finished = Arc::new(AtomicBool::new(false));
        let flag = has_finished.clone();
        gpu.queue().on_submitted_work_done(move || {
            drop(used);
            flag.store(true, Ordering::Release);
        });
        Self { index, has_finished }
    }

    fn has_finished(&self) -> bool {
        self.has_finished.load(Ordering::Acquire)
    }
}

/// A ring of slots, which grows to the number of frames that the application keeps in flight.
#[derive(Default)]
pub(crate) struct Slots {
    /// From the oldest frame to the newest.
    flights: VecDeque<(usize, Flight)>,
    /// The slot of a frame that was begun and not submitted.
    open: Option<usize>,
}

impl Slots {
    /// Whether the last frame ended in an error or a panic. If so, all work has now finished.
    pub(crate) fn recover(&mut self, gpu: &Gpu) -> Result<bool> {
        let has_failed = self.open.is_some();
        if has_failed {
            gpu.wait(None)?;
            *self = Self::default();
        }
        Ok(has_failed)
    }

    /// A slot whose last frame has finished. It waits only if all slots are in flight.
    pub(crate) fn begin(&mut self, gpu: &Gpu) -> Result<usize> {
        // The newest finished frame keeps its slot, where its figures are.
        let has_spare = self.flights.get(1).is_some_and(|(_, flight)| flight.has_finished());
        let is_full = self.flights.len() == hroc::Frame::MAX_IN_FLIGHT;
        if is_full && !has_spare {
            gpu.wait(Some(self.flights[0].1.index.clone()))?;
        }
        let oldest = self.flights.pop_front_if(|_| has_spare || is_full);
        Ok(*self.open.insert(oldest.map_or(self.flights.len(), |(slot, _)| slot)))
    }

    /// Ends the frame that was begun, if any.
    pub(crate) fn submitted(&mut self, flight: &Flight) {
        self.flights.extend(self.open.take().map(|slot| (slot, flight.clone())));
    }

    pub(crate) fn newest_finished(&self) -> Option<usize> {
        self.flights.iter().rfind(|(_, flight)| flight.has_finished()).map(|&(slot, _)| slot)
    }
}
