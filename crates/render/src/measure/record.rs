//! The figures of single frames, and their summaries.

use cull::Stats;

/// One frame of one method.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct FrameRecord {
    /// From the start of recording until the device had finished, by the wall clock.
    pub milliseconds: f64,
    /// Each stage's milliseconds, from the device's timestamps.
    pub stages: Vec<(&'static str, f64)>,
    /// What the culler reports.
    pub stats: Stats,
    /// How many objects show, where that was measured.
    pub visible_objects: u64,
}

/// One method along one path.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Measured {
    /// Every frame.
    pub frames: Vec<FrameRecord>,
    /// How many of the first frames the summaries leave out.
    pub warm_up: usize,
    /// The validation messages during this method's frames.
    pub validation_messages: u64,
}

/// A summary of some values. All are zero if there are none.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Spread {
    /// The mean.
    pub mean: f64,
    /// The median.
    pub median: f64,
    /// The lowest value that at least 99% do not exceed.
    pub p99: f64,
    /// The highest.
    pub max: f64,
    /// The sample standard deviation.
    pub deviation: f64,
}

impl Spread {
    /// Summarizes `values`.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let mut sorted: Vec<_> = values.into_iter().collect();
        sorted.sort_by(f64::total_cmp);
        let (Some(&max), count) = (sorted.last(), sorted.len()) else { return Self::default() };
        let mean = sorted.iter().sum::<f64>() / count as f64;
        let squares: f64 = sorted.iter().map(|value| (value - mean).powi(2)).sum();
        Self {
            mean,
            median: sorted[(count - 1) / 2].midpoint(sorted[count / 2]),
            p99: sorted[(count * 99).div_ceil(100) - 1],
            max,
            deviation: (squares / (count - 1).max(1) as f64).sqrt(),
        }
    }
}

/// The paper's two measures of how much is culled.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Efficiency {
    /// C/N: the culled objects over all objects.
    pub of_all: f64,
    /// C/R: the culled objects over those that `reference` culls; 1 if there are none.
    pub of_reference: f64,
}

impl Measured {
    /// The frames after the warm-up.
    pub fn counted(&self) -> &[FrameRecord] {
        self.frames.get(self.warm_up..).unwrap_or_default()
    }

    /// The mean of a figure over the counted frames.
    pub fn mean(&self, figure: impl Fn(&FrameRecord) -> u64) -> f64 {
        Spread::of(self.counted().iter().map(|frame| figure(frame) as f64)).mean
    }

    /// The counted frames' times.
    pub fn milliseconds(&self) -> Spread {
        Spread::of(self.counted().iter().map(|frame| frame.milliseconds))
    }

    /// Each stage's mean milliseconds, in the order of the frame.
    pub fn stages(&self) -> Vec<(&'static str, f64)> {
        self.named_means(|frame| frame.stages.clone())
    }

    /// Each counter's mean.
    pub fn counters(&self) -> Vec<(&'static str, f64)> {
        self.named_means(|frame| {
            frame.stats.counters.iter().map(|&(name, count)| (name, count as f64)).collect()
        })
    }

    /// The most memory that the culler held.
    pub fn culler_bytes(&self) -> u64 {
        self.frames.iter().map(|frame| frame.stats.bytes).max().unwrap_or(0)
    }

    /// How much of a scene of `objects` was culled.
    pub fn efficiency(&self, objects: usize) -> Efficiency {
        let objects = objects as f64;
        let culled = objects - self.mean(|frame| frame.stats.drawn_objects);
        let hidden = objects - self.mean(|frame| frame.visible_objects);
        let ratio = |whole: f64| if whole > 0.0 { culled / whole } else { 1.0 };
        Efficiency { of_all: ratio(objects), of_reference: ratio(hidden) }
    }

    fn named_means(
        &self,
        figures: impl Fn(&FrameRecord) -> Vec<(&'static str, f64)>,
    ) -> Vec<(&'static str, f64)> {
        let mut totals: Vec<(&'static str, f64)> = Vec::new();
        for (name, value) in self.counted().iter().flat_map(figures) {
            match totals.iter_mut().find(|(known, _)| *known == name) {
                Some((_, total)) => *total += value,
                None => totals.push((name, value)),
            }
        }
        totals
            .into_iter()
            .map(|(name, total)| (name, total / self.counted().len() as f64))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spread_of_known_values() {
        let spread = Spread::of([9.0, 1.0, 3.0, 7.0]);
        assert_eq!((spread.mean, spread.median, spread.p99, spread.max), (5.0, 5.0, 9.0, 9.0));
        assert!((spread.deviation - (40.0_f64 / 3.0).sqrt()).abs() < 1e-12);
        assert_eq!(Spread::of((1..=200).map(f64::from)).p99, 198.0);
        assert_eq!(Spread::of([]), Spread::default());
    }

    #[test]
    fn efficiency_leaves_the_warm_up_out() {
        let frame = |drawn| {
            let mut frame = FrameRecord { visible_objects: 20, ..FrameRecord::default() };
            frame.stats.drawn_objects = drawn;
            frame
        };
        let run = Measured {
            frames: vec![frame(100), frame(30), frame(50)],
            warm_up: 1,
            validation_messages: 0,
        };
        assert_eq!(run.efficiency(100), Efficiency { of_all: 0.6, of_reference: 0.75 });
    }
}
