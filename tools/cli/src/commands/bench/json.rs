use render::Spread;
use serde_json::{Value, json};

use super::{Suite, Trial, packing::Draws, paper, tables::over_scenes};
use crate::{gpu::DeviceSummary, results};

pub fn document(
    device: &DeviceSummary,
    size: [u32; 2],
    suite: Option<Suite>,
    trials: &[Trial<'_>],
) -> Value {
    let runs = trials
        .iter()
        .flat_map(|trial| (0..trial.runs.len()).map(move |index| run(trial, index, suite)));
    let mut document = results::document(device, size, runs.collect());
    if let Some(suite) = suite {
        document["suite"] = suite.name().into();
    }
    if let [first, _, ..] = trials {
        let means = first.methods.iter().enumerate().map(|(index, method)| {
            let (time, speed_up) = over_scenes(trials, 0, index);
            json!({
                "method": method.to_string(), "mean_ms": time,
                "speed_up": speed_up.factor, "within_noise": speed_up.within_noise,
            })
        });
        document["geometric_means"] = means.collect();
    }
    document
}

fn run(trial: &Trial<'_>, index: usize, suite: Option<Suite>) -> Value {
    let (measured, versus) = (&trial.runs[index], trial.compare(0, index));
    let Spread { mean, median, p99, max, deviation, .. } = measured.milliseconds();
    let all_frames = measured.frames.iter().map(|frame| frame.milliseconds);
    let alike = (0..trial.runs.len())
        .filter(|&other| other != index && trial.compare(other, index).speed_up.within_noise);
    let mut more = json!({
        "frame_ms": {"mean": mean, "median": median, "p99": p99, "max": max, "deviation": deviation},
        "first_frame_ms": all_frames.clone().next(),
        "worst_frame_ms": Spread::of(all_frames).max,
        "stages_ms": results::by_name(measured.stages()),
        "culled_fraction": measured.efficiency(trial.objects()).of_all,
        "versus": {
            "method": trial.methods[0].to_string(), "speed_up": versus.speed_up.factor,
            "change_ms": versus.difference, "margin_ms": versus.margin,
            "within_noise": versus.speed_up.within_noise,
        },
        "within_noise_of": alike.map(|other| trial.methods[other].to_string()).collect::<Value>(),
    });
    if let Some(draws) = Draws::of(measured) {
        more["empty_commands"] = draws.empty_commands.into();
        more["pack_ms"] = draws.pack_ms.into();
        more["draw_ms"] = draws.draw_ms.into();
    }
    if let (Some(Suite::Paper), Some(label)) = (suite, paper::label(index)) {
        more["label"] = label.into();
    }
    results::run(trial.tour, &trial.methods[index], measured, more)
}
