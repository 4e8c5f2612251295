//! Linear and logarithmic axes with round ticks.

use crate::table::count;

/// Values that differ by more than this factor need a logarithmic axis.
const WIDE_RANGE: f64 = 10.0;

pub struct Axis {
    low: f64,
    high: f64,
    is_log: bool,
    ticks: Vec<f64>,
}

impl Axis {
    /// From zero to a round value that is at least `highest`.
    pub fn linear(highest: f64) -> Self {
        let highest = if highest > 0.0 { highest } else { 1.0 };
        let step = round_values(highest / 6.0).find(|&it| it >= highest / 6.0).unwrap_or(highest);
        let steps = (highest / step).ceil();
        let ticks = (0..=steps as u32).map(|index| f64::from(index) * step).collect();
        Self { low: 0.0, high: steps * step, is_log: false, ticks }
    }

    /// From zero to `last` exactly, with ticks at whole numbers.
    pub fn counting(last: f64) -> Self {
        let high = last.max(1.0);
        let mut axis = Self { high, ..Self::linear(high) };
        axis.ticks.retain(|&tick| tick <= high && tick.fract() == 0.0);
        axis
    }

    /// Between round values around `lowest` and `highest`, which are positive.
    pub fn log(lowest: f64, highest: f64) -> Self {
        let low = round_values(lowest).take_while(|&it| it <= lowest).last().unwrap_or(lowest);
        let high = round_values(highest).find(|&it| it >= highest && it > low).unwrap_or(highest);
        let every = if high / low > 1e4 { 3 } else { 1 };
        let ticks = round_values(low).step_by(every).take_while(|&it| it <= high);
        Self { low, high, is_log: true, ticks: ticks.filter(|&it| it >= low).collect() }
    }

    /// Logarithmic if the values range widely.
    pub fn fitting(values: impl IntoIterator<Item = f64>) -> Self {
        let (lowest, highest) = extremes(values);
        if lowest > 0.0 && highest > WIDE_RANGE * lowest {
            Self::log(lowest, highest)
        } else {
            Self::linear(highest)
        }
    }

    /// Where a value lies when the axis runs from `start` to `end`.
    pub fn place(&self, value: f64, [start, end]: [f64; 2]) -> f64 {
        let scale = |value: f64| if self.is_log { value.ln() } else { value };
        let along = scale(value.clamp(self.low, self.high)) - scale(self.low);
        start + (end - start) * along / (scale(self.high) - scale(self.low))
    }

    /// Each tick's place and label.
    pub fn ticks(&self, span: [f64; 2]) -> impl Iterator<Item = (f64, String)> {
        let label = |tick: f64| match tick {
            1000.0.. => count(tick),
            _ => ((tick * 1e6).round() / 1e6).to_string(),
        };
        self.ticks.iter().map(move |&tick| (self.place(tick, span), label(tick)))
    }

    pub fn title(&self, quantity: &str) -> String {
        format!("{quantity}{}", if self.is_log { " (log scale)" } else { "" })
    }
}

/// The lowest and the highest value.
pub fn extremes(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let widen = |(low, high): (f64, f64), value| (low.min(value), high.max(value));
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}

/// 1, 2, 5, 10, 20 and so on, from the power of ten at or below `start`.
fn round_values(start: f64) -> impl Iterator<Item = f64> {
    let first = start.log10().floor().max(-30.0) as i32;
    (first..30).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> String {
        axis.ticks([0.0, 1.0]).map(|(_, label)| label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        assert_eq!(labels(&Axis::fitting([0.11, 0.28])), "0 0.05 0.1 0.15 0.2 0.25 0.3");
        assert_eq!(labels(&Axis::fitting([23.0, 1800.0])), "20 50 100 200 500 1,000 2,000");
        assert_eq!(labels(&Axis::log(1.0, 1e5)), "1 10 100 1,000 10,000 100,000");
        assert_eq!(labels(&Axis::counting(2.0)), "0 1 2");
        assert!((Axis::log(1.0, 100.0).place(10.0, [0.0, 8.0]) - 4.0).abs() < 1e-9);
    }

    #[test]
    fn an_axis_without_a_range_still_has_a_length() {
        for axis in
            [Axis::fitting([]), Axis::fitting([0.0]), Axis::log(1.0, 1.0), Axis::counting(0.0)]
        {
            assert_eq!((axis.place(0.0, [3.0, 9.0]), axis.place(5.0, [3.0, 9.0])), (3.0, 9.0));
        }
    }
}
