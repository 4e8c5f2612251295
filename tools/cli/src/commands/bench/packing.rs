//! The suite `packing`: what packed multidraw and counter read-back are worth.

use render::Measured;

use super::{
    noise::{self, SpeedUp},
    tables::{milliseconds, over_scenes},
    trial::{Trial, figure},
};
use crate::{
    gpu::DeviceSummary,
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

/// Whether packing pays on the device, in a sentence.
pub fn answer(device: &DeviceSummary, trials: &[Trial<'_>]) -> String {
    let (_, unpacked, packed) = EFFECTS[0];
    let scenes: Vec<_> = trials.iter().map(|it| it.compare(unpacked, packed).speed_up).collect();
    let speed_up = device.can_pack.then(|| over_scenes(trials, unpacked, packed).1);
    sentence(&device.name, speed_up, &scenes)
}

fn sentence(device: &str, overall: Option<SpeedUp>, scenes: &[SpeedUp]) -> String {
    let Some(overall) = overall else {
        return format!("Packing is not possible on {device}, which lacks drawIndirectCount.");
    };
    let percent = 100.0 * (overall.factor.recip() - 1.0).abs();
    let verdict = match overall {
        SpeedUp { within_noise: true, .. } => {
            format!("Packing makes no difference on {device} that this run can tell from noise")
        }
        SpeedUp { factor: 1.0.., .. } => {
            format!("Packing pays on {device}: a frame takes {percent:.1}% less time")
        }
        _ => format!("Packing does not pay on {device}: a frame takes {percent:.1}% more time"),
    };
    let count = |is_gain| {
        scenes.iter().filter(|it| !it.within_noise && (it.factor > 1.0) == is_gain).count()
    };
    let tally = match scenes.len() {
        1 => String::new(),
        all => {
            format!("; of {all} scenes, faster in {} and slower in {}", count(true), count(false))
        }
    };
    format!("{verdict} (speed-up {overall}{tally}).")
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_answer_follows_the_measurement() {
        let after = |packed: [f64; 2]| noise::Comparison::of(&[10.0, 10.0], &packed, 2).speed_up;
        let [faster, slower, unclear] = [[8.0; 2], [12.5; 2], [7.0, 11.0]].map(after);
        let one = |speed_up| sentence("X", Some(speed_up), &[speed_up]);
        assert_eq!(
            one(faster),
            "Packing pays on X: a frame takes 20.0% less time (speed-up 1.25x ±0.00)."
        );
        assert!(one(slower).starts_with("Packing does not pay on X: a frame takes 25.0% more"));
        assert!(one(unclear).starts_with("Packing makes no difference on X"));
        let mixed = sentence("X", Some(faster), &[faster, faster, slower, unclear]);
        assert!(mixed.ends_with("of 4 scenes, faster in 2 and slower in 1)."), "{mixed}");
        assert!(sentence("X", None, &[]).contains("drawIndirectCount"));
    }
}
