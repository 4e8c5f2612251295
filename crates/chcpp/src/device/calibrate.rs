//! Measures NOHC's times, as in section 3.2.2 of its paper.

use std::time::Instant;

use cull::{Result, method_parts::Recording};

use super::{
    pool::QueryPool,
    stand_in::{GRID_TRIANGLES, MAX_DRAWS, StandInScene, StandIns, Work, stand_ins},
};
use crate::Calibration;

/// Work is added until it takes this many nanoseconds, which drowns the jitter of a submission.
const LONG_ENOUGH: f32 = 5e5;
const RUNS: usize = 3;

/// Stalls many times. The targets are about as large as the frame's, because on some devices the
/// cost of a pass and of a query depends on that.
pub(crate) fn calibrate(
    pass: &mut Recording<'_>,
    kept: &mut Option<StandIns>,
) -> Result<Calibration> {
    let (device, depth) = (pass.recorder().device(), pass.frame.depth);
    let size = depth.size.map(|side| side.clamp(128, 4096));
    *kept = Some(stand_ins(device, depth.format)?);
    let scene = StandInScene::new(device, size, depth.format)?;
    let calibration = scene.measure(pass);
    // After an error the device may still be using it.
    pass.retire(scene);
    calibration
}

impl StandInScene {
    fn measure(&self, pass: &mut Recording<'_>) -> Result<Calibration> {
        self.clear(pass.recorder());
        let pixels = self.pixels();
        let (query_latency, query_setup) = self.time_each(pass, Work::Queries, QueryPool::SIZE)?;
        let mut each = |work, most| self.time_each(pass, work, most).map(|(_, each)| each);
        let draw_setup = each(Work::Draws, MAX_DRAWS)?;
        Ok(Calibration {
            draw_setup,
            triangle: each(Work::Grids, MAX_DRAWS)? / GRID_TRIANGLES as f32,
            fragment: each(Work::Layers, MAX_DRAWS)? / pixels,
            query_setup,
            query_fragment: each(Work::QueryLayers, MAX_DRAWS)? / pixels,
            query_latency,
            query_overhead: (each(Work::QueriedDraws, QueryPool::SIZE)? - draw_setup).max(0.0),
        })
    }

    /// The time of the work done once, and the time that each repetition adds.
    fn time_each(&self, pass: &mut Recording<'_>, work: Work, most: u32) -> Result<(f32, f32)> {
        let (once, mut count) = (self.quickest(pass, work, 1, 0.0)?, 2);
        loop {
            let enough = if count < most { once + LONG_ENOUGH } else { 0.0 };
            let time = self.quickest(pass, work, count, enough)?;
            if time >= enough {
                return Ok((once, (time - once).max(1.0) / (count - 1) as f32));
            }
            count = most.min(4 * count);
        }
    }

    /// The best of a few runs, or the first that takes less than `enough`.
    fn quickest(
        &self,
        pass: &mut Recording<'_>,
        work: Work,
        count: u32,
        enough: f32,
    ) -> Result<f32> {
        let mut best = f32::MAX;
        for _ in 0..RUNS {
            best = best.min(self.time(pass, work, count)?);
            if best < enough {
                break;
            }
        }
        Ok(best)
    }

    /// By the wall clock, because recording and submitting are a part of the cost.
    fn time(&self, pass: &mut Recording<'_>, work: Work, count: u32) -> Result<f32> {
        let start = Instant::now();
        self.record(pass.recorder(), work, count)?;
        pass.submit(self.fence.raw())?;
        self.fence.wait_and_reset()?;
        Ok(start.elapsed().as_nanos() as f32)
    }
}
