//! Charts with a row for each method: stacked bars, and means with their ranges.

use super::{CHART_WIDTH, Chart, axis::Axis, color, text};

const ROW_HEIGHT: f64 = 28.0;
const BAR_HEIGHT: f64 = 20.0;

pub struct Bar {
    pub name: String,
    /// What stands to the right of the bar.
    pub figure: String,
    pub segments: Vec<Segment>,
}

pub struct Segment {
    /// Written inside, if it fits.
    pub name: &'static str,
    pub tooltip: String,
    pub length: f64,
    pub color: &'static str,
}

pub struct Range {
    pub name: String,
    /// What stands to the right of the range.
    pub figure: String,
    pub lowest: f64,
    pub mean: f64,
    pub highest: f64,
}

/// Stacked bars, on an axis from zero to at least `highest`.
pub fn bars(bars: &[Bar], highest: f64, quantity: &str) -> Chart {
    let axis = Axis::linear(highest);
    let labels: Vec<_> = bars.iter().map(|bar| [bar.name.as_str(), &bar.figure]).collect();
    rows(&labels, &axis, quantity, |index, y, span| {
        let (mut svg, mut sum) = (String::new(), 0.0);
        for Segment { name, tooltip, length, color } in &bars[index].segments {
            let (x, top) = (axis.place(sum, span), y - BAR_HEIGHT / 2.0);
            sum += length;
            let width = axis.place(sum, span) - x;
            svg += &format!(
                "<rect x=\"{x:.1}\" y=\"{top}\" width=\"{width:.1}\" height=\"{BAR_HEIGHT}\" \
                 fill=\"{color}\"><title>{}</title></rect>\n",
                text::escape(tooltip)
            );
            if !name.is_empty() && width > name.len() as f64 * text::LETTER_WIDTH {
                svg += &text::label([x + width / 2.0, y - 0.5], "inside middle", name);
            }
        }
        svg
    })
}

/// A dot on a line for each range. Unlike a bar, a dot stays true on a logarithmic axis.
pub fn ranges(ranges: &[Range], quantity: &str) -> Chart {
    let axis = Axis::fitting(ranges.iter().flat_map(|range| [range.lowest, range.highest]));
    let labels: Vec<_> = ranges.iter().map(|it| [it.name.as_str(), &it.figure]).collect();
    rows(&labels, &axis, quantity, |index, y, span| {
        let Range { name, lowest, mean, highest, .. } = &ranges[index];
        let [lowest, mean, highest] = [lowest, mean, highest].map(|&it| axis.place(it, span));
        let marks = text::line([lowest, y], [highest, y], "range")
            + &format!("<circle cx=\"{mean:.1}\" cy=\"{y}\" r=\"6\"/>");
        text::series(name, color(index), &marks)
    })
}

/// The grid and the labels on both sides. `marks` gets a row's index, height and span.
fn rows(
    labels: &[[&str; 2]],
    axis: &Axis,
    quantity: &str,
    marks: impl Fn(usize, f64, [f64; 2]) -> String,
) -> Chart {
    let room = |side: usize| text::room(labels.iter().map(|pair| pair[side]));
    let span @ [left, right] = [room(0), CHART_WIDTH - room(1)];
    let bottom = labels.len() as f64 * ROW_HEIGHT;
    let mut svg = String::new();
    for (x, label) in axis.ticks(span) {
        svg += &text::line([x, 0.0], [x, bottom + 4.0], "grid");
        svg += &text::label([x, bottom + 15.0], "tick middle", &label);
    }
    svg +=
        &text::label([left.midpoint(right), bottom + 35.0], "tick middle", &axis.title(quantity));
    for (index, [name, figure]) in labels.iter().enumerate() {
        let y = (index as f64 + 0.5) * ROW_HEIGHT;
        svg += &text::label([left - 10.0, y], "end", name);
        svg += &marks(index, y, span);
        svg += &text::label([CHART_WIDTH - 2.0, y], "end", figure);
    }
    Chart::new(bottom + 46.0, &svg)
}
