//! Batches of precise queries, on their way to the device and back.

use std::collections::VecDeque;

use cull::{Result, method_parts::Recording};
use vk_core::Fence;

use crate::device::pool::QueryPool;

/// A slot, and whether its visible or its projected pixels are counted.
pub(super) type Question = (u32, bool);

struct Batch {
    pool: QueryPool,
    fence: Fence,
    questions: Vec<Question>,
}

#[derive(Default)]
pub(super) struct Counts {
    in_flight: VecDeque<Batch>,
    spare: Vec<Batch>,
}

impl Counts {
    /// Lets go of the batches of a frame that failed.
    pub(super) fn begin(&mut self, pass: &Recording<'_>) {
        pass.retire(std::mem::take(&mut self.in_flight));
        pass.count_bytes(self.spare.len() as u64 * 8 * u64::from(QueryPool::SIZE));
    }

    pub(super) fn in_flight(&self) -> usize {
        self.in_flight.len()
    }

    /// Submits at most [`QueryPool::SIZE`] queries.
    pub(super) fn ask(&mut self, pass: &mut Recording<'_>, questions: Vec<Question>) -> Result<()> {
        let (device, count) = (pass.recorder().device(), questions.len() as u32);
        let (pool, fence) = match self.spare.pop() {
            Some(batch) => (batch.pool, batch.fence),
            None => (QueryPool::new(device)?, Fence::new(device, "pixel counts")?),
        };
        let batch = self.in_flight.push_back_mut(Batch { pool, fence, questions });
        pass.count("queries", count.into());
        pass.stage("queries", |pass| {
            batch.pool.reset(pass.recorder(), 0..count);
            pass.probe(batch.pool.raw(), &batch.questions)?;
            batch.pool.copy_results(pass.recorder(), count);
            pass.submit(batch.fence.raw())
        })
    }

    /// Waits for the oldest batch.
    pub(super) fn answers(&mut self, pass: &Recording<'_>) -> Result<Vec<(Question, u64)>> {
        let Some(batch) = self.in_flight.front() else { return Ok(Vec::new()) };
        pass.count("waits", (!batch.fence.is_signalled()?).into());
        batch.fence.wait_and_reset()?;
        let answers =
            batch.questions.iter().copied().zip(batch.pool.results().iter().copied()).collect();
        self.spare.extend(self.in_flight.pop_front());
        Ok(answers)
    }
}
