//! The suite `paper`: Tables 1, 3 and 4 of Lee et al., "Hierarchical Raster Occlusion Culling".

use super::{
    noise::{self, SpeedUp},
    tables::{milliseconds, over_scenes},
    trial::Trial,
};
use crate::{report::Section, table::Table};

/// The paper's names with the methods as it ran them, and then those that we have tuned.
const COLUMNS: [(&str, &str); 15] = [
    ("NOC", "none"),
    ("VFC", "frustum"),
    (
        "CHC++",
        "chcpp:batch=4000,visible-frames=10,tight-depth=4,visible-first=off,keep-open=off,oriented=off",
    ),
    ("ROC", "roc-paper"),
    ("WOC", "woc"),
    ("IOC", "ioc:test-objects=off"),
    ("REF", "reference"),
    ("NA", "hroc-paper:filter=early-z"),
    ("CR", "hroc-paper:filter=early-z,readback=on"),
    ("OF", "hroc-paper:filter=items"),
    ("CR+OF", "hroc-paper:filter=items,readback=on"),
    ("our CHC++", "chcpp"),
    ("our ROC", "roc"),
    ("our IOC", "ioc"),
    ("our HROC", "hroc"),
];
const TABLE_1: &[&str] = &["NOC", "VFC", "CHC++", "ROC", "WOC", "IOC", "REF", "OF", "CR+OF"];
const TABLE_3: &[&str] = &["NA", "CR", "OF", "CR+OF"];
const TABLE_4: &[&str] = &["VFC", "CHC++", "ROC", "WOC", "IOC", "REF", "NA", "OF"];
const TUNED: &[&str] =
    &["CHC++", "our CHC++", "ROC", "our ROC", "IOC", "our IOC", "OF", "our HROC"];

pub fn methods() -> Vec<&'static str> {
    COLUMNS.map(|(_, method)| method).into()
}

/// The name in the tables of the method at `index`.
pub fn label(index: usize) -> Option<&'static str> {
    COLUMNS.get(index).map(|column| column.0)
}

fn place(label: &str) -> Option<usize> {
    COLUMNS.iter().position(|column| column.0 == label)
}

pub fn tables(trials: &[Trial<'_>]) -> Vec<Section> {
    let variants = "NA, CR, OF and CR+OF are HROC as published: no acceleration, counter \
                    read-back, occluder filtering, and both.";
    let efficiency = "C: the objects culled. N: all objects. R: the objects that REF culls.";
    vec![
        Section::new(
            "Table 1: culling methods by frame time",
            format!(
                "Speed-ups are against ROC. Only WOC has improvements of ours.\n{}",
                noise::NOTE
            ),
            times(trials, TABLE_1, "ROC"),
        ),
        Section::new(
            "Table 3: counter read-back and occluder filtering",
            format!("{variants}\nSpeed-ups are against NA.\n{}", noise::NOTE),
            times(trials, TABLE_3, "NA"),
        ),
        Section::new("Table 4: culling efficiency", efficiency, efficiencies(trials)),
        Section::new(
            "As published, and as we have tuned them",
            format!("Speed-ups are against ROC.\n{}", noise::NOTE),
            times(trials, TUNED, "ROC"),
        ),
    ]
}

/// A table with a column for each of some methods.
struct Grid {
    table: Table,
    methods: Vec<usize>,
}

impl Grid {
    fn new(labels: &[&str]) -> Self {
        let (labels, methods): (Vec<_>, _) =
            labels.iter().filter_map(|&label| Some((label, place(label)?))).unzip();
        Self { table: Table::new(["scene", ""].into_iter().chain(labels)), methods }
    }

    fn row(&mut self, scene: &str, figure: &str, cell: impl Fn(usize) -> String) {
        let cells = self.methods.iter().map(|&method| cell(method));
        self.table.row([scene.into(), figure.into()].into_iter().chain(cells));
    }
}

fn times(trials: &[Trial<'_>], labels: &[&str], baseline: &str) -> Table {
    let (mut grid, baseline) = (Grid::new(labels), place(baseline).unwrap_or(0));
    let cell = |method: usize, speed_up: SpeedUp| {
        if method == baseline { "-".into() } else { speed_up.to_string() }
    };
    for trial in trials {
        let time = |method: usize| trial.time(&trial.runs[method]);
        grid.row(trial.plan.tour.stage.name(), "mean ms", |method| milliseconds(time(method).mean));
        grid.row("", "deviation", |method| milliseconds(time(method).deviation));
        grid.row("", "speed-up", |method| cell(method, trial.compare(baseline, method).speed_up));
    }
    if trials.len() > 1 {
        let mean = |method| over_scenes(trials, baseline, method);
        grid.row("geometric mean", "mean ms", |method| milliseconds(mean(method).0));
        grid.row("", "speed-up", |method| cell(method, mean(method).1));
    }
    grid.table
}

fn efficiencies(trials: &[Trial<'_>]) -> Table {
    let mut grid = Grid::new(TABLE_4);
    for trial in trials {
        let culled = |method: usize| trial.runs[method].efficiency(trial.objects());
        grid.row(trial.plan.tour.stage.name(), "C/N", |method| {
            format!("{:.3}", culled(method).of_all)
        });
        grid.row("", "C/R", |method| format!("{:.3}", culled(method).of_reference));
    }
    grid.table
}
