use ash::vk;

use crate::{Buffer, Owned, Queue, Recorder, Result, Use};

const MAX_MARKS: u32 = 256;

/// Splits one frame's device time into named stages, by timestamps.
pub struct Timer {
    pool: Owned<vk::QueryPool>,
    /// Results are copied here, because asking lavapipe for them waits for all submitted work.
    ticks: Buffer,
    stages: Vec<&'static str>,
    valid_bits: u32,
}

impl Timer {
    /// A timer for this queue. On a queue without timestamps it reports no stages.
    pub fn new(queue: &Queue) -> Result<Self> {
        let device = queue.device();
        let info = vk::QueryPoolCreateInfo::default()
            .query_type(vk::QueryType::TIMESTAMP)
            .query_count(MAX_MARKS);
        // SAFETY: the pool is new.
        let pool =
            unsafe { Owned::new(device, "timestamps", |raw| raw.create_query_pool(&info, None)) }?;
        let ticks = Buffer::readback::<u64>(device, "timestamp results", MAX_MARKS as usize)?;
        Ok(Self { pool, ticks, stages: Vec::new(), valid_bits: queue.timestamp_bits })
    }

    /// Starts a frame. The frame that last used this timer must have finished.
    pub fn begin(&mut self, recorder: Recorder<'_>) {
        self.stages.clear();
        // SAFETY: the recorder's contract.
        unsafe {
            recorder.api().cmd_reset_query_pool(recorder.raw(), self.pool.raw(), 0, MAX_MARKS)
        };
    }

    /// Ends the running stage and starts another. Past 254 changes, the rest is one stage, "other".
    pub fn stage(&mut self, recorder: Recorder<'_>, name: &'static str) {
        let free = MAX_MARKS as usize - 1 - self.stages.len();
        if self.valid_bits > 0 && free > 0 && self.stages.last() != Some(&name) {
            self.mark(recorder);
            self.stages.push(if free == 1 { "other" } else { name });
        }
    }

    /// Ends the last stage.
    pub fn end(&mut self, recorder: Recorder<'_>) {
        if self.stages.is_empty() {
            return;
        }
        self.mark(recorder);
        let (pool, count) = (self.pool.raw(), self.stages.len() as u32 + 1);
        let flags = vk::QueryResultFlags::TYPE_64 | vk::QueryResultFlags::WAIT;
        // SAFETY: the recorder's contract; each of these queries was written.
        unsafe {
            recorder.api().cmd_copy_query_pool_results(
                recorder.raw(),
                pool,
                0,
                count,
                self.ticks.raw(),
                0,
                8,
                flags,
            )
        };
        recorder.barrier(&[Use::CopyTo], &[Use::Host]);
    }

    fn mark(&self, recorder: Recorder<'_>) {
        let (stage, query) = (vk::PipelineStageFlags2::ALL_COMMANDS, self.stages.len() as u32);
        // SAFETY: the recorder's contract; `begin` reset the query.
        unsafe {
            recorder.api().cmd_write_timestamp2(recorder.raw(), stage, self.pool.raw(), query)
        };
    }

    /// The milliseconds of each stage of a finished frame, in order of first appearance.
    pub fn milliseconds(&self) -> Vec<(&'static str, f64)> {
        let per_tick = f64::from(self.pool.device().limits().timestamp_period) * 1e-6;
        let mask = u64::MAX >> (64 - self.valid_bits.max(1));
        let mut totals: Vec<(&'static str, f64)> = Vec::new();
        for (&name, pair) in self.stages.iter().zip(self.ticks.mapped::<u64>().windows(2)) {
            let ticks = pair[1].wrapping_sub(pair[0]) & mask;
            // Marks with no work between them can land in the wrong order.
            let time = if ticks > mask / 2 { 0.0 } else { ticks as f64 * per_tick };
            match totals.iter_mut().find(|(known, _)| *known == name) {
                Some((_, total)) => *total += time,
                None => totals.push((name, time)),
            }
        }
        totals
    }
}
