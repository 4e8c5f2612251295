//! The tables of every run, whatever its suite.

use render::Measured;

use super::{
    noise::{self, SpeedUp, geometric_mean},
    trial::{Clock, Trial, all_names, figure, names},
};
use crate::{
    report::Section,
    table::{Table, count, mebibytes},
};

/// The letters that the methods' columns of one table may take, and the least that one takes.
const COLUMNS_WIDTH: usize = 104;
const NUMBER_WIDTH: usize = 7;
/// A table of every pair of more methods would not fit a terminal.
const MAX_PAIRED: usize = 8;

pub fn milliseconds(time: f64) -> String {
    format!("{time:.2}")
}

pub fn overview(trial: &Trial<'_>) -> Section {
    let other = if trial.clock == Clock::Wall { Clock::Device } else { Clock::Wall };
    let [leading_ms, other_ms] = [trial.clock, other].map(|clock| format!("{} ms", clock.name()));
    let times = ["method", &leading_ms, "median", "p99", "speed-up", &other_ms, "host", "waits"];
    let counts = ["drawn", "visible", "triangles", "C/R", "MiB"];
    let mut table = Table::new(times.into_iter().chain(counts));
    for (index, (method, run)) in trial.named_runs().enumerate() {
        let time = trial.time(run);
        table.row([
            method,
            milliseconds(time.mean),
            milliseconds(time.median),
            milliseconds(time.p99),
            if index == 0 { "-".into() } else { trial.compare(0, index).speed_up.to_string() },
            milliseconds(run.spread(|frame| other.read(frame)).mean),
            milliseconds(run.spread(|frame| frame.host_ms).mean),
            milliseconds(run.spread(|frame| frame.wait_ms).mean),
            count(run.mean(|frame| frame.stats.drawn_objects)),
            count(run.mean(|frame| frame.visible_objects)),
            count(run.mean(|frame| frame.stats.drawn_triangles)),
            format!("{:.3}", run.efficiency(trial.objects()).of_reference),
            mebibytes(run.culler_bytes()),
        ]);
    }
    let (name, objects) = (trial.name(), count(trial.objects() as f64));
    let (plan, in_flight) = (&trial.plan, trial.pacing.in_flight);
    let title = format!("{name}: {objects} objects, {plan}, {in_flight} in flight");
    Section::new(title, noise_note(trial), table)
}

/// Explains the marks, and names the neighbours in speed whose order is not certain.
fn noise_note(trial: &Trial<'_>) -> String {
    if trial.runs.len() < 2 {
        return String::new();
    }
    if trial.runs[0].blocks < 2 {
        return "~ So few frames cannot tell a difference from noise; raise --frames.".into();
    }
    let means: Vec<_> = trial.runs.iter().map(|run| trial.time(run).mean).collect();
    let mut ranking: Vec<_> = (0..means.len()).collect();
    ranking.sort_by(|&a, &b| means[a].total_cmp(&means[b]));
    let mut note = format!("Speed-ups are against the first method. {}", noise::NOTE);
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
        geometric_mean(trials.iter().map(|trial| trial.time(&trial.runs[method]).mean)),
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

/// Every method against every other, over all scenes.
pub fn ratios(trials: &[Trial<'_>]) -> Option<Section> {
    let methods = trials.first()?.methods;
    if !(3..=MAX_PAIRED).contains(&methods.len()) {
        return None;
    }
    let numbers = (1..=methods.len()).map(|number| format!("over {number}"));
    let mut table = Table::new(["method".into()].into_iter().chain(numbers));
    for (row, method) in methods.iter().enumerate() {
        let cell = |column| match column == row {
            true => "-".into(),
            false => over_scenes(trials, column, row).1.to_string(),
        };
        table
            .row([format!("{} {method}", row + 1)].into_iter().chain((0..methods.len()).map(cell)));
    }
    let scope = if trials.len() > 1 { ", geometric means" } else { "" };
    Some(Section::new(format!("Each method's speed-up over each other{scope}"), "", table))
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
