//! The suite `packing`: what packed multidraw and counter read-back are worth.

use render::Measured;

use super::{
    noise,
    tables::milliseconds,
    trial::{Trial, figure},
};
use crate::{
    report::Section,
    table::{Table, count},
};

pub const METHODS: [&str; 4] =
    ["hroc:pack=off", "hroc:pack=off,readback=on", "hroc:pack=on", "hroc:pack=on,readback=on"];

/// A change, and the places in [`METHODS`] of the methods before and after it.
const EFFECTS: [(&str, usize, usize); 4] = [
    ("packing, without read-back", 0, 2),
    ("packing, with read-back", 1, 3),
    ("read-back, unpacked", 0, 1),
    ("read-back, packed", 2, 3),
];

/// A method's indirect draws, as means per frame.
pub struct Draws {
    is_packed: bool,
    commands: f64,
    max_draw_count: f64,
    pub empty_commands: f64,
    pub pack_ms: f64,
    pub draw_ms: f64,
}

impl Draws {
    /// `None` for a method that has no packer.
    pub fn of(run: &Measured) -> Option<Self> {
        let (counters, stages) = (run.counters(), run.stages());
        let time = |kind: &str| {
            stages.iter().filter(|it| it.0.starts_with(kind)).fold(0.0, |sum, it| sum + it.1)
        };
        let commands = figure(&counters, "commands")?;
        Some(Self {
            is_packed: figure(&counters, "packed")? > 0.0,
            commands,
            max_draw_count: figure(&counters, "max_draw_count")?,
            empty_commands: (commands - run.mean(|frame| frame.stats.drawn_objects)).max(0.0),
            pack_ms: time("pack"),
            draw_ms: time("draw"),
        })
    }
}

pub fn tables(trial: &Trial<'_>) -> [Section; 2] {
    [commands(trial), effects(trial)]
}

fn commands(trial: &Trial<'_>) -> Section {
    let counts = ["method", "packed", "commands", "empty", "maxDrawCount"];
    let times = ["packing ms", "drawing ms", "frame ms", "deviation"];
    let mut table = Table::new(counts.into_iter().chain(times));
    for (method, run) in trial.named_runs() {
        let (Some(draws), time) = (Draws::of(run), trial.time(run)) else { continue };
        let names = [method, if draws.is_packed { "yes" } else { "no" }.into()];
        let counts = [draws.commands, draws.empty_commands, draws.max_draw_count].map(count);
        let times = [draws.pack_ms, draws.draw_ms, time.mean, time.deviation].map(milliseconds);
        table.row(names.into_iter().chain(counts).chain(times));
    }
    let note = "Means per frame, summed over its multidraws. An empty command draws no instance.";
    Section::new(format!("Draw commands: {}", trial.name()), note, table)
}

fn effects(trial: &Trial<'_>) -> Section {
    let mut table = Table::new(["effect of", "speed-up", "change, ms"]);
    for (effect, before, after) in EFFECTS {
        let versus = trial.compare(before, after);
        table.row([effect, &versus.speed_up.to_string(), &versus.difference_cell()]);
    }
    let mut note = noise::NOTE.to_string();
    if trial.runs[..METHODS.len()].iter().filter_map(Draws::of).all(|draws| !draws.is_packed) {
        note += "\nNothing was packed on this device, so packing's rows compare like with like.";
    }
    Section::new(format!("Packing and read-back: {}", trial.name()), note, table)
}
