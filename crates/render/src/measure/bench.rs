//! Timing methods against each other.

use std::{
    ops::Range,
    time::{Duration, Instant},
};

use cull::{Error, Result};
use vk_core::{DeviceKind, Messages};

use super::{
    schedule::{Burst, Schedule},
    turns,
};
use crate::{CullerId, FrameRecord, Measured, Method, Renderer, Shot};

/// A burst that takes each method less than this is drawn once more, whole, to time its stages.
const QUICK_BURST: Duration = Duration::from_millis(250);
/// A GPU takes some tenths of a second to raise its clocks, and a busy one may never settle.
const SETTLING: Range<Duration> = Duration::from_millis(300)..Duration::from_secs(3);
/// The most object numbers in all visible sets together: a gibibyte.
const MAX_VISIBLE: usize = 1 << 28;

/// How frames are fed to the device.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Pacing {
    /// How many frames are submitted before the oldest is awaited.
    pub in_flight: usize,
    /// Whether untimed frames run first until their times stop changing.
    pub settles: bool,
}

impl Pacing {
    /// A GPU is kept busy, or it would lower its clocks. A software driver shares its cores with
    /// the host, and gains nothing from that.
    pub fn of(kind: DeviceKind) -> Self {
        let is_gpu = kind != DeviceKind::Cpu;
        Self { in_flight: if is_gpu { 3 } else { 1 }, settles: is_gpu }
    }
}

/// Times each method on each shot. `progress` hears how much is done, and of how much.
///
/// The visible objects are found first. Then the methods take turns at short blocks of frames, with
/// no timestamp inside a frame. After each burst, some of its frames are repeated to time stages.
pub fn bench(
    renderer: &mut Renderer<'_>,
    schedule: &Schedule,
    methods: &[Method],
    pacing: Pacing,
    messages: &Messages,
    progress: &dyn Fn(u64, u64),
) -> Result<Vec<Measured>> {
    renderer.set_frames_in_flight(pacing.in_flight)?;
    let cullers = methods.iter().map(|method| renderer.add(method)).collect::<Result<Vec<_>>>()?;
    let mut bench = Bench {
        renderer,
        shots: schedule.shots(),
        visible: Vec::new(),
        runs: vec![Measured::default(); cullers.len()],
        cullers,
        block_length: turns::block_length(schedule.counted(), pacing.in_flight),
        rounds: 0,
        messages,
        progress,
    };
    bench.find_visible(methods.iter().any(Method::needs_visible_set))?;
    if let Some(first) = schedule.bursts.first() {
        bench.warm_up(first, pacing)?;
    }
    for burst in &schedule.bursts {
        let start = Instant::now();
        bench.time_totals(burst)?;
        bench.time_stages(burst, start.elapsed() < QUICK_BURST * methods.len() as u32)?;
    }
    let Bench { renderer, cullers, runs, .. } = bench;
    cullers.into_iter().try_for_each(|culler| renderer.remove(culler).map(drop))?;
    Ok(runs)
}

struct Bench<'a, 'scene> {
    renderer: &'a mut Renderer<'scene>,
    shots: &'a [Shot],
    /// For each shot, how many objects show, and which if a method needs to know.
    visible: Vec<(usize, Vec<u32>)>,
    cullers: Vec<CullerId>,
    runs: Vec<Measured>,
    block_length: usize,
    /// The rounds of counted blocks so far.
    rounds: usize,
    messages: &'a Messages,
    progress: &'a dyn Fn(u64, u64),
}

impl Bench<'_, '_> {
    fn find_visible(&mut self, keep: bool) -> Result<()> {
        let mut kept = 0;
        for shot in self.shots {
            let objects = self.renderer.find_visible(shot)?;
            let (count, objects) = (objects.len(), if keep { objects } else { Vec::new() });
            kept += objects.len();
            if kept > MAX_VISIBLE {
                return Err(Error::BadFrame(
                    "the visible sets for `reference` pass 1 GiB; time fewer frames",
                ));
            }
            self.visible.push((count, objects));
            self.report_progress();
        }
        Ok(())
    }

    /// Has pipelines compiled and each place in flight used, in frames that are not kept.
    fn warm_up(&mut self, burst: &Burst, pacing: Pacing) -> Result<()> {
        self.renderer.draw_each_bucket(&self.shots[0])?;
        let frames = 0..pacing.in_flight.min(burst.counted.end);
        let (start, mut times) = (Instant::now(), Vec::new());
        loop {
            let mut device_ms = 0.0;
            for method in 0..self.cullers.len() {
                let records = self.draw(method, frames.clone(), false)?;
                device_ms += records.iter().map(|frame| frame.device_ms).sum::<f64>();
            }
            times.push(device_ms);
            if !pacing.settles || has_settled(&times, start.elapsed()) {
                return Ok(());
            }
        }
    }

    fn time_totals(&mut self, burst: &Burst) -> Result<()> {
        self.cullers.iter().for_each(|&culler| self.renderer.reset(culler));
        self.round(burst.lead_in.clone(), true)?;
        for block in turns::blocks(burst.counted.clone(), self.block_length) {
            self.round(block, false)?;
            self.runs.iter_mut().for_each(|run| run.blocks += 1);
            self.rounds += 1;
        }
        Ok(())
    }

    fn round(&mut self, frames: Range<usize>, is_warm_up: bool) -> Result<()> {
        for method in turns::order(self.cullers.len(), self.rounds) {
            let records = self.draw(method, frames.clone(), false)?;
            let records = records.into_iter().map(|frame| FrameRecord { is_warm_up, ..frame });
            self.runs[method].frames.extend(records);
            self.report_progress();
        }
        Ok(())
    }

    fn time_stages(&mut self, burst: &Burst, whole: bool) -> Result<()> {
        let samples =
            if whole { vec![burst.frames()] } else { turns::samples(burst.counted.clone()) };
        for (method, sample) in (0..self.cullers.len())
            .flat_map(|method| samples.iter().map(move |sample| (method, sample.clone())))
        {
            // A sample needs the history that the frame before it leaves.
            let first = sample.start.saturating_sub(1).max(burst.lead_in.start);
            if first == sample.start {
                self.renderer.reset(self.cullers[method]);
            }
            let records = self.draw(method, first..sample.end, true)?;
            for (frame, record) in (first..).zip(records).skip(sample.start - first) {
                self.runs[method].frames[frame].stages = record.stages;
            }
        }
        Ok(())
    }

    fn draw(
        &mut self,
        method: usize,
        frames: Range<usize>,
        with_stages: bool,
    ) -> Result<Vec<FrameRecord>> {
        let (culler, messages) = (self.cullers[method], self.messages.count());
        // Each method moves the objects along the same way, from the frame before.
        self.renderer.rewind(culler, &self.shots[frames.start.saturating_sub(1)])?;
        let shots = frames.clone().map(|frame| (&self.shots[frame], &self.visible[frame].1[..]));
        let mut records = self.renderer.draw_block(culler, shots, with_stages)?;
        for (record, (count, _)) in records.iter_mut().zip(&self.visible[frames]) {
            record.visible_objects = *count as u64;
        }
        self.runs[method].validation_messages += self.messages.count() - messages;
        Ok(records)
    }

    fn report_progress(&self) {
        let drawn: usize = self.runs.iter().map(|run| run.frames.len()).sum();
        let all = self.shots.len() * (1 + self.runs.len());
        (self.progress)((self.visible.len() + drawn) as u64, all as u64);
    }
}

/// Whether the last quarter of the rounds took within 2% of the quarter before it.
fn has_settled(times: &[f64], elapsed: Duration) -> bool {
    let quarter = (times.len() / 4).max(2);
    let mut sums = times.rchunks_exact(quarter).map(|rounds| rounds.iter().sum::<f64>());
    let is_steady = sums.next().zip(sums.next()).is_some_and(|(a, b)| (a - b).abs() <= 0.02 * b);
    elapsed >= SETTLING.end || (elapsed >= SETTLING.start && is_steady)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn warming_up_ends_when_times_are_steady_or_patience_is_spent() {
        let (falling, steady) = ([9.0, 8.0, 7.0, 6.0, 5.0], [9.0, 5.0, 5.1, 5.0, 5.0]);
        let second = Duration::from_secs(1);
        assert!(has_settled(&steady, second) && !has_settled(&falling, second));
        assert!(!has_settled(&steady, second / 10) && has_settled(&falling, 3 * second));
    }
}
