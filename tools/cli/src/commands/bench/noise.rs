//! Whether two methods differ by more than the noise.
//!
//! Frames differ far more along a path than between methods, so each frame is paired with the same
//! frame of the other method. Neighbouring frames are alike and so no independent samples: the
//! interval is Student's, over batches of consecutive frames, no more than were drawn in turns.

use std::fmt;

pub const NOTE: &str =
    "± is half the 95% interval, from paired frames; ~ marks a difference within it.";

/// The two-sided 95% quantiles of Student's t, from one degree of freedom on.
const STUDENT: [f64; 11] =
    [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228, 2.201];
const MAX_BATCHES: usize = STUDENT.len() + 1;

/// A method against a baseline on the same frames. One frame has infinite margins.
pub struct Comparison {
    pub speed_up: SpeedUp,
    /// The method's mean milliseconds less the baseline's.
    pub difference: f64,
    /// Half the width of the difference's 95% interval.
    pub margin: f64,
}

/// The baseline's mean time over the method's.
#[derive(Clone, Copy)]
pub struct SpeedUp {
    pub factor: f64,
    pub within_noise: bool,
    /// Half the width of the 95% interval of the factor's logarithm.
    log_margin: f64,
}

impl Comparison {
    pub fn of(baseline: &[f64], method: &[f64], blocks: usize) -> Self {
        let paired = |figure: &dyn Fn(f64, f64) -> f64| -> Vec<_> {
            baseline.iter().zip(method).map(|(&old, &new)| figure(old, new)).collect()
        };
        let (old_mean, new_mean) = (mean(baseline), mean(method));
        let difference = new_mean - old_mean;
        // To first order, these move the logarithm of the ratio of the means.
        let log_margin = margin(&paired(&|old, new| old / old_mean - new / new_mean), blocks);
        let margin = margin(&paired(&|old, new| new - old), blocks);
        let speed_up = SpeedUp {
            factor: old_mean / new_mean,
            within_noise: difference.abs() <= margin,
            log_margin,
        };
        Self { speed_up, difference, margin }
    }

    /// The difference and its margin, for a table.
    pub fn difference_cell(&self) -> String {
        let margin = self.margin.is_finite().then(|| format!(" ± {:.2}", self.margin));
        format!("{:+.2}{}", self.difference, margin.unwrap_or_default())
    }
}

impl SpeedUp {
    /// The geometric mean over scenes, whose noise is taken to be independent.
    pub fn over_scenes(scenes: impl IntoIterator<Item = Comparison>) -> Self {
        let scenes: Vec<_> = scenes.into_iter().collect();
        let factor = geometric_mean(scenes.iter().map(|scene| scene.speed_up.factor));
        let squares: f64 = scenes.iter().map(|scene| scene.speed_up.log_margin.powi(2)).sum();
        let log_margin = squares.sqrt() / scenes.len() as f64;
        Self { factor, within_noise: factor.ln().abs() <= log_margin, log_margin }
    }

    /// The ends of the factor's 95% interval.
    pub fn interval(&self) -> [f64; 2] {
        [-1.0, 1.0].map(|side| self.factor * (side * self.log_margin).exp())
    }
}

impl fmt::Display for SpeedUp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = if self.factor < 0.1 { 3 } else { 2 };
        write!(out, "{}{:.digits$}x", if self.within_noise { "~" } else { "" }, self.factor)?;
        match self.factor * self.log_margin {
            margin if margin.is_finite() => write!(out, " ±{margin:.digits$}"),
            _ => Ok(()),
        }
    }
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    mean(&values.into_iter().map(f64::ln).collect::<Vec<_>>()).exp()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Half the width of the 95% interval of the mean.
fn margin(values: &[f64], blocks: usize) -> f64 {
    let (count, mean) = (values.len(), mean(values));
    let batches = count.min(blocks).min(MAX_BATCHES);
    if batches < 2 {
        return f64::INFINITY;
    }
    let excess = |batch: usize| -> f64 {
        let frames = &values[batch * count / batches..(batch + 1) * count / batches];
        frames.iter().map(|value| value - mean).sum()
    };
    let squares: f64 = (0..batches).map(|batch| excess(batch).powi(2)).sum();
    STUDENT[batches - 2] * (squares * batches as f64 / (batches - 1) as f64).sqrt() / count as f64
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    /// A path whose frames cost 10 to 65 ms, with noise that keeps `memory` of itself each frame.
    fn frames(random: &mut impl Rng, factor: f64, memory: f64) -> Vec<f64> {
        let mut noise = 0.0;
        let frame = |cost: i32| {
            noise = memory * noise + random.random_range(-1.0..1.0);
            f64::from(cost) * factor + noise
        };
        (10..66).map(frame).collect()
    }

    /// How many of 2,000 comparisons over `scenes` scenes claim a difference.
    fn claims(factor: f64, memory: f64, scenes: usize) -> usize {
        let random = &mut rand_pcg::Pcg32::seed_from_u64(1);
        let mut pair =
            || Comparison::of(&frames(random, 1.0, memory), &frames(random, factor, memory), 10);
        let mut speed_up = || match scenes {
            1 => pair().speed_up,
            _ => SpeedUp::over_scenes((0..scenes).map(|_| pair())),
        };
        (0..2000).filter(|_| !speed_up().within_noise).count()
    }

    #[test]
    fn a_few_frames_give_the_paired_t_interval() {
        // The differences are 1, 2, 3 and 6: their mean is 3, and their variance 14/3.
        let found = Comparison::of(&[10.0, 50.0, 20.0, 40.0], &[11.0, 52.0, 23.0, 46.0], 4);
        assert_eq!(found.difference_cell(), "+3.00 ± 3.44");
        // Relative to their means they differ by 0, 3, -1 and -2 in 33: a margin of 10.4% of 0.909.
        assert_eq!(found.speed_up.to_string(), "~0.91x ±0.09");
    }

    #[test]
    fn one_frame_proves_nothing() {
        let found = Comparison::of(&[100.0], &[1.0], 1);
        assert_eq!(found.difference_cell(), "-99.00");
        assert!(found.speed_up.within_noise && SpeedUp::over_scenes([found]).within_noise);
    }

    #[test]
    fn equal_methods_are_told_apart_about_one_time_in_twenty() {
        for (memory, scenes, expected) in [(0.0, 1, 70..130), (0.5, 1, 70..180), (0.0, 3, 30..130)]
        {
            let claims = claims(1.0, memory, scenes);
            assert!(expected.contains(&claims), "{claims} with memory {memory}, {scenes} scenes");
        }
    }

    #[test]
    fn a_small_gain_shows_although_frames_differ_far_more() {
        assert!(claims(0.97, 0.0, 1) > 1980 && claims(0.97, 0.0, 3) > 1980);
    }

    #[test]
    fn scenes_combine_geometrically() {
        let scene = |factor: f64| Comparison::of(&[factor, 2.0 * factor], &[1.0, 2.0], 2);
        assert_eq!(SpeedUp::over_scenes([scene(2.0), scene(8.0)]).to_string(), "4.00x ±0.00");
    }
}
