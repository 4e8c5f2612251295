//! Which frames a benchmark draws, and which of them count.

use std::ops::Range;

use scene::{CameraPath, Scene};

use crate::Shot;

/// The first frames have no history to speak of, so the paper leaves them out too.
const WARM_UP_FRAMES: usize = 4;
/// Each burst costs its lead-in, so there are only enough to see the path's different parts.
const BURSTS: u32 = 4;
/// Some methods spread their retests over several frames, and are steady only after one round.
const LEAD_IN_FRAMES: u32 = 5;

/// Shots in bursts. A culler starts each burst without history.
#[derive(Debug, Clone)]
pub struct Schedule {
    shots: Vec<Shot>,
    pub(super) bursts: Vec<Burst>,
}

/// Consecutive places among a schedule's shots.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Burst {
    pub(super) lead_in: Range<usize>,
    pub(super) counted: Range<usize>,
}

impl Burst {
    pub(super) fn frames(&self) -> Range<usize> {
        self.lead_in.start..self.counted.end
    }
}

impl Schedule {
    /// One burst. Its first four shots do not count, or all but the last of fewer than five.
    pub fn of(shots: Vec<Shot>) -> Self {
        let first = WARM_UP_FRAMES.min(shots.len().saturating_sub(1));
        let burst = Burst { lead_in: 0..first, counted: first..shots.len() };
        Self { bursts: Vec::from_iter((!shots.is_empty()).then_some(burst)), shots }
    }

    /// `frames` counted shots, `1 / rate` seconds apart, in a few bursts spread over a path.
    pub fn at_rate(
        scene: &Scene,
        path: &CameraPath,
        frames: u32,
        rate: f64,
        size: [u32; 2],
    ) -> Self {
        let mut schedule = Self { shots: Vec::new(), bursts: Vec::new() };
        for times in burst_times(path.end() - path.start(), frames, rate) {
            let (start, shots) = (schedule.shots.len(), &mut schedule.shots);
            shots.extend(times.iter().map(|time| Shot::on(scene, path, path.start() + time, size)));
            let first = start + LEAD_IN_FRAMES as usize;
            schedule.bursts.push(Burst { lead_in: start..first, counted: first..shots.len() });
        }
        schedule
    }

    /// All shots, counted or not.
    pub fn shots(&self) -> &[Shot] {
        &self.shots
    }

    /// The places of each burst's uncounted shots.
    pub fn lead_ins(&self) -> impl Iterator<Item = Range<usize>> {
        self.bursts.iter().map(|burst| burst.lead_in.clone())
    }

    /// How many shots count.
    pub fn counted(&self) -> usize {
        self.bursts.iter().map(|burst| burst.counted.len()).sum()
    }
}

/// Each burst's times from the path's start, lead-in first. A burst that outlasts the path turns
/// back at its ends, because a camera that stood still there would flatter every history.
fn burst_times(duration: f64, frames: u32, rate: f64) -> Vec<Vec<f64>> {
    let bursts = BURSTS.min(frames.div_ceil(LEAD_IN_FRAMES));
    let fold = |time: f64| match duration {
        0.0 => time,
        _ => duration - (time.rem_euclid(2.0 * duration) - duration).abs(),
    };
    let times = |burst: u32| {
        let length = LEAD_IN_FRAMES + frames / bursts + u32::from(burst < frames % bursts);
        let room = (duration - f64::from(length - 1) / rate).max(0.0);
        let start = room * (f64::from(burst) + 0.5) / f64::from(bursts);
        (0..length).map(|frame| fold(start + f64::from(frame) / rate)).collect()
    };
    (0..bursts).map(times).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bursts_have_the_asked_frames_and_steps_and_stay_on_the_path() {
        for (duration, frames, rate) in [(20.0, 60, 60.0), (20.0, 7, 30.0), (2.0, 61, 2.0)] {
            let bursts = burst_times(duration, frames, rate);
            let counted = bursts.iter().map(|times| times.len() as u32 - LEAD_IN_FRAMES);
            assert_eq!(counted.sum::<u32>(), frames);
            for pair in bursts.iter().flat_map(|times| times.windows(2)) {
                assert!(((pair[1] - pair[0]).abs() * rate - 1.0).abs() < 1e-9, "{pair:?}");
                assert!(pair.iter().all(|time| (0.0..=duration).contains(time)), "{pair:?}");
            }
        }
    }

    #[test]
    fn each_quarter_of_the_path_has_a_burst() {
        let quarters = burst_times(20.0, 60, 60.0).into_iter().map(|times| times[0] as u32 / 5);
        assert_eq!(quarters.collect::<Vec<_>>(), [0, 1, 2, 3]);
    }

    #[test]
    fn time_runs_on_under_a_still_camera() {
        assert_eq!(burst_times(0.0, 1, 2.0), [[0.0, 0.5, 1.0, 1.5, 2.0, 2.5]]);
    }
}
