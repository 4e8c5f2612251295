//! Line charts. Each line is named at its end, which stays readable where a legend would not.

use std::ops::Range;

use super::{
    CHART_WIDTH, Chart,
    axis::{Axis, extremes},
    color, text,
};

const LEFT: f64 = 60.0;
const TOP: f64 = 32.0;
const LABEL_HEIGHT: f64 = 17.0;
/// A longer line keeps only the lowest and the highest point of each stretch.
const MAX_STRETCHES: usize = 500;
const MAX_DOTS: usize = 30;

pub struct Series {
    pub name: String,
    /// In rising order of x.
    pub points: Vec<[f64; 2]>,
}

pub struct LineChart<'a> {
    titles: [&'a str; 2],
    axes: [Axis; 2],
    series: &'a [Series],
    shaded: Vec<Range<usize>>,
}

impl<'a> LineChart<'a> {
    /// Milliseconds against frame numbers, with some frames shaded.
    pub fn of_frames(series: &'a [Series], shaded: impl Iterator<Item = Range<usize>>) -> Self {
        let axes =
            [Axis::counting(extremes(values(series, 0)).1), Axis::fitting(values(series, 1))];
        Self {
            titles: ["frame", "ms"],
            axes,
            series,
            shaded: shaded.filter(|it| !it.is_empty()).collect(),
        }
    }

    /// A logarithmic x axis, and a linear y axis from zero.
    pub fn log_x(series: &'a [Series], titles: [&'a str; 2]) -> Self {
        let (first, last) = extremes(values(series, 0));
        let axes = [Axis::log(first, last), Axis::linear(extremes(values(series, 1)).1)];
        Self { titles, axes, series, shaded: Vec::new() }
    }

    pub fn draw(&self) -> Chart {
        let right = CHART_WIDTH - 20.0 - text::room(self.series.iter().map(|it| it.name.as_str()));
        let bottom = TOP + (self.series.len() as f64 * LABEL_HEIGHT * 1.6).max(260.0);
        let [across, up] = [[LEFT, right], [bottom, TOP]];
        let place = |[x, y]: [f64; 2]| [self.axes[0].place(x, across), self.axes[1].place(y, up)];
        let lines: Vec<Vec<_>> = self
            .series
            .iter()
            .map(|it| thinned(&it.points).into_iter().map(place).collect())
            .collect();
        let ends: Vec<_> = lines.iter().map(|it| *it.last().unwrap_or(&[right, bottom])).collect();
        let heights = spread_out(&ends.iter().map(|end| end[1]).collect::<Vec<_>>(), bottom);

        let mut svg = self.grid(across, up);
        for (index, (series, points)) in self.series.iter().zip(&lines).enumerate() {
            let marks = polyline(points)
                + &text::line(ends[index], [right + 22.0, heights[index]], "leader")
                + &text::label([right + 26.0, heights[index]], "name", &series.name);
            svg += &text::series(&series.name, color(index), &marks);
        }
        Chart::new(bottom + 46.0, &svg)
    }

    fn grid(&self, across @ [left, right]: [f64; 2], up @ [bottom, top]: [f64; 2]) -> String {
        let [x_axis, y_axis] = &self.axes;
        let mut svg = String::new();
        for frames in &self.shaded {
            let edge = |frame: usize| x_axis.place(frame as f64 - 0.5, across).max(left);
            let (start, end) = (edge(frames.start), edge(frames.end));
            svg += &format!(
                "<path class=\"shade\" d=\"M{start:.1} {top}H{end:.1}V{bottom}H{start:.1}z\"/>\n"
            );
        }
        for (y, label) in y_axis.ticks(up) {
            svg += &text::line([left, y], [right, y], "grid");
            svg += &text::label([left - 8.0, y], "tick end", &label);
        }
        for (x, label) in x_axis.ticks(across) {
            svg += &text::line([x, top], [x, bottom + 4.0], "grid");
            svg += &text::label([x, bottom + 15.0], "tick middle", &label);
        }
        let below = [left.midpoint(right), bottom + 35.0];
        svg + &text::label(below, "tick middle", &x_axis.title(self.titles[0]))
            + &text::label([left, 12.0], "tick", &y_axis.title(self.titles[1]))
    }
}

fn values(series: &[Series], axis: usize) -> impl Iterator<Item = f64> {
    series.iter().flat_map(|it| &it.points).map(move |point| point[axis])
}

fn polyline(points: &[[f64; 2]]) -> String {
    let list: Vec<_> = points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
    let dotted = points.iter().filter(|_| points.len() <= MAX_DOTS);
    let dots = dotted.map(|[x, y]| format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"2.5\"/>"));
    format!("<polyline points=\"{}\"/>\n{}", list.join(" "), dots.collect::<String>())
}

fn thinned(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mut kept = Vec::new();
    for stretch in points.chunks(points.len().div_ceil(MAX_STRETCHES).max(1)) {
        let by_height = |a: &&[f64; 2], b: &&[f64; 2]| a[1].total_cmp(&b[1]);
        kept.extend(stretch.iter().min_by(by_height));
        kept.extend(stretch.iter().max_by(by_height));
    }
    kept.sort_by(|a: &[f64; 2], b| a[0].total_cmp(&b[0]));
    kept.dedup();
    kept
}

/// Moves labels apart, in their order, and keeps them above `bottom`.
fn spread_out(wanted: &[f64], bottom: f64) -> Vec<f64> {
    let mut order: Vec<_> = (0..wanted.len()).collect();
    order.sort_by(|&a, &b| wanted[a].total_cmp(&wanted[b]));
    let (mut heights, mut free) = (wanted.to_vec(), TOP);
    for (rank, &index) in order.iter().enumerate() {
        let lowest = bottom - (order.len() - 1 - rank) as f64 * LABEL_HEIGHT;
        heights[index] = wanted[index].max(free).min(lowest);
        free = heights[index] + LABEL_HEIGHT;
    }
    heights
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_keeps_its_spike() {
        let mut points: Vec<_> = (0..100_000).map(|x| [f64::from(x), 1.0]).collect();
        points[54_321][1] = 90.0;
        let kept = thinned(&points);
        assert!(kept.len() <= 2 * MAX_STRETCHES && kept.contains(&[54_321.0, 90.0]));
    }

    #[test]
    fn labels_do_not_overlap() {
        assert_eq!(spread_out(&[300.0, 50.0, 299.0, 51.0], 300.0), [300.0, 50.0, 283.0, 67.0]);
    }
}
