//! The figures of single frames, and their summaries.

use cull::Stats;

/// One frame of one method.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct FrameRecord {
    /// By the wall clock, from the start of recording until the device had finished. With several
    /// frames in flight, from the end of the frame before.
    pub milliseconds: f64,
    /// From the frame's first timestamp to its last; zero on a queue without timestamps.
    pub device_ms: f64,
    /// Recording and submitting, without [`FrameRecord::wait_ms`].
    pub host_ms: f64,
    /// How long the method kept the host waiting for the device in the middle of the frame.
    pub wait_ms: f64,
    /// Whether summaries leave the frame out.
    pub is_warm_up: bool,
    /// Each stage's milliseconds, from the device's timestamps; empty if they were not timed.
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
    /// In how many turns the counted frames were drawn. Only different turns are independent.
    pub blocks: usize,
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
    /// The frames that are no warm-up.
    pub fn counted(&self) -> impl Iterator<Item = &FrameRecord> + Clone {
        self.frames.iter().filter(|frame| !frame.is_warm_up)
    }

    /// The mean of a figure over the counted frames.
    pub fn mean(&self, figure: impl Fn(&FrameRecord) -> u64) -> f64 {
        self.spread(|frame| figure(frame) as f64).mean
    }

    /// The spread of a figure over the counted frames.
    pub fn spread(&self, figure: impl Fn(&FrameRecord) -> f64) -> Spread {
        Spread::of(self.counted().map(figure))
    }

    /// The counted frames' times by the wall clock.
    pub fn milliseconds(&self) -> Spread {
        self.spread(|frame| frame.milliseconds)
    }

    /// Each stage's mean milliseconds over the frames that have stages, in the order of the frame.
    pub fn stages(&self) -> Vec<(&'static str, f64)> {
        named_means(self.counted().map(|frame| frame.stages.clone()).filter(|it| !it.is_empty()))
    }

    /// Each counter's mean.
    pub fn counters(&self) -> Vec<(&'static str, f64)> {
        named_means(self.counted().map(|frame| {
            frame.stats.counters.iter().map(|&(name, count)| (name, count as f64)).collect()
        }))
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
}

fn named_means(frames: impl Iterator<Item = Vec<(&'static str, f64)>>) -> Vec<(&'static str, f64)> {
    let (mut totals, mut count) = (Vec::<(&str, f64)>::new(), 0.0);
    for (name, value) in frames.inspect(|_| count += 1.0).flatten() {
        match totals.iter_mut().find(|(known, _)| *known == name) {
            Some((_, total)) => *total += value,
            None => totals.push((name, value)),
        }
    }
    totals.into_iter().map(|(name, total)| (name, total / count)).collect()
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
            frames: vec![FrameRecord { is_warm_up: true, ..frame(100) }, frame(30), frame(50)],
            ..Measured::default()
        };
        assert_eq!(run.efficiency(100), Efficiency { of_all: 0.6, of_reference: 0.75 });
    }
}
