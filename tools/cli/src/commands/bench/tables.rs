//! The tables of every run, whatever its suite.

use render::Measured;

use super::{
    noise::{self, SpeedUp, geometric_mean},
    trial::{Trial, all_names, figure, names},
};
use crate::{
    report::Section,
    table::{Table, count, mebibytes},
};

/// The letters that the methods' columns of one table may take, and the least that one takes.
const COLUMNS_WIDTH: usize = 104;
const NUMBER_WIDTH: usize = 7;

pub fn milliseconds(time: f64) -> String {
    format!("{time:.2}")
}

pub fn overview(trial: &Trial<'_>) -> Section {
    let ([width, height], frames) = (trial.size, trial.tour.shots.len());
    let (name, objects) = (trial.name(), count(trial.objects() as f64));
    let times = ["method", "mean ms", "deviation", "median", "p99", "speed-up", "change, ms"];
    let counts = ["drawn", "visible", "triangles", "C/R", "MiB"];
    let mut table = Table::new(times.into_iter().chain(counts));
    for (index, (method, run)) in trial.named_runs().enumerate() {
        let (time, versus) = (run.milliseconds(), trial.compare(0, index));
        let unless_baseline = |cell: String| if index == 0 { "-".into() } else { cell };
        table.row([
            method,
            milliseconds(time.mean),
            milliseconds(time.deviation),
            milliseconds(time.median),
            milliseconds(time.p99),
            unless_baseline(versus.speed_up.to_string()),
            unless_baseline(versus.difference_cell()),
            count(run.mean(|frame| frame.stats.drawn_objects)),
            count(run.mean(|frame| frame.visible_objects)),
            count(run.mean(|frame| frame.stats.drawn_triangles)),
            format!("{:.3}", run.efficiency(trial.objects()).of_reference),
            mebibytes(run.culler_bytes()),
        ]);
    }
    let title = format!("{name}: {objects} objects, {frames} frames at {width}x{height}");
    Section::new(title, noise_note(trial), table)
}

/// Explains the marks, and names the neighbours in speed whose order is not certain.
fn noise_note(trial: &Trial<'_>) -> String {
    if trial.runs.len() < 2 {
        return String::new();
    }
    if trial.runs[0].counted().len() < 2 {
        return "~ One counted frame cannot tell a difference from noise; raise --frames.".into();
    }
    let means: Vec<_> = trial.runs.iter().map(|run| run.milliseconds().mean).collect();
    let mut ranking: Vec<_> = (0..means.len()).collect();
    ranking.sort_by(|&a, &b| means[a].total_cmp(&means[b]));
    let mut note = format!("Speed-up and change are against the first method.\n{}", noise::NOTE);
    let chains = ranking.chunk_by(|&a, &b| trial.compare(a, b).speed_up.within_noise);
    for chain in chains.filter(|chain| chain.len() > 1) {
        let names: Vec<_> = chain.iter().map(|&index| trial.methods[index].to_string()).collect();
        note += &format!("\nEach within the noise of the next: {}", names.join(" ~ "));
    }
    note
}

pub fn stages(trial: &Trial<'_>) -> Vec<Section> {
    let tables = by_method("stage", trial, Measured::stages, milliseconds);
    tables.into_iter().map(|table| Section::new("Stages, mean ms", "", table)).collect()
}

pub fn counters(trial: &Trial<'_>) -> Vec<Section> {
    let tables = by_method("counter", trial, Measured::counters, count);
    tables.into_iter().map(|table| Section::new("Counters, mean per frame", "", table)).collect()
}

/// A method's mean time over all scenes, and its speed-up against `baseline`.
pub fn over_scenes(trials: &[Trial<'_>], baseline: usize, method: usize) -> (f64, SpeedUp) {
    (
        geometric_mean(trials.iter().map(|trial| trial.runs[method].milliseconds().mean)),
        SpeedUp::over_scenes(trials.iter().map(|trial| trial.compare(baseline, method))),
    )
}

pub fn geometric_means(trials: &[Trial<'_>]) -> Option<Section> {
    let [first, _, ..] = trials else { return None };
    let mut table = Table::new(["method", "mean ms", "speed-up"]);
    for (index, method) in first.methods.iter().enumerate() {
        let (time, speed_up) = over_scenes(trials, 0, index);
        let speed_up = if index == 0 { "-".into() } else { speed_up.to_string() };
        table.row([method.to_string(), milliseconds(time), speed_up]);
    }
    Some(Section::new(format!("Geometric means of {} scenes", trials.len()), noise::NOTE, table))
}

/// A row for each named figure and a column for each method, in as many tables as that needs.
fn by_method(
    heading: &str,
    trial: &Trial<'_>,
    figures: fn(&Measured) -> Vec<(&'static str, f64)>,
    format: fn(f64) -> String,
) -> Vec<Table> {
    let mut columns = trial.named_runs().map(|(name, run)| (name, figures(run))).peekable();
    let mut tables = Vec::new();
    while columns.peek().is_some() {
        let mut width = 0;
        let mut fits = |(name, _): &(String, _)| {
            let is_first = width == 0;
            width += name.len().max(NUMBER_WIDTH) + 2;
            is_first || width <= COLUMNS_WIDTH
        };
        let (methods, figures): (Vec<_>, Vec<_>) =
            std::iter::from_fn(|| columns.next_if(&mut fits)).unzip();
        let mut table = Table::new([heading.into()].into_iter().chain(methods));
        for name in all_names(figures.iter().map(|column| names(column))) {
            let cells = figures.iter().map(|it| figure(it, name).map_or("-".into(), format));
            table.row([name.into()].into_iter().chain(cells));
        }
        tables.push(table);
    }
    tables
}
