use render::{FrameRecord, Measured, Method, Spread};
use serde_json::{Value, json};

use super::{
    Suite, Trial,
    noise::{SpeedUp, geometric_mean},
    packing::Draws,
    paper,
    tables::over_scenes,
    trial::Clock,
};
use crate::{args::RunArgs, gpu::DeviceSummary, results};

pub fn document(
    device: &DeviceSummary,
    args: &RunArgs,
    suite: Option<Suite>,
    trials: &[Trial<'_>],
) -> Value {
    let runs = trials
        .iter()
        .flat_map(|trial| (0..trial.runs.len()).map(move |index| run(trial, index, suite)));
    let mut document = results::document(device, args, runs.collect());
    if let Some(suite) = suite {
        document["suite"] = suite.name().into();
        if let Some(answer) = suite.answer(device, trials) {
            document["answer"] = answer.into();
        }
    }
    if let [first, ..] = trials {
        document["in_flight"] = first.pacing.in_flight.into();
        document["rate"] = first.plan.rate.into();
        document["clock"] = first.clock.name().into();
    }
    if let [first, _, ..] = trials {
        let means = (0..first.methods.len()).map(|index| geometric_mean_of(trials, index));
        document["geometric_means"] = means.collect();
    }
    document
}

fn geometric_mean_of(trials: &[Trial<'_>], index: usize) -> Value {
    let time = |clock: Clock| {
        geometric_mean(trials.iter().map(|it| it.runs[index].spread(|it| clock.read(it)).mean))
    };
    let speed_up =
        SpeedUp::over_scenes(trials.iter().map(|trial| trial.compare_by(Clock::Wall, 0, index)));
    json!({
        "method": trials[0].methods[index].to_string(), "mean_ms": time(Clock::Wall),
        "speed_up": speed_up.factor, "within_noise": speed_up.within_noise,
        "device_ms": time(Clock::Device), "speed_ups": speed_ups(trials, index),
    })
}

/// One method against each other, by the leading clock.
fn speed_ups(trials: &[Trial<'_>], index: usize) -> Value {
    let others = trials[0].methods.iter().enumerate().filter(|other| other.0 != index);
    let entry = |(other, method): (usize, &Method)| {
        let speed_up = over_scenes(trials, other, index).1;
        json!({"over": method.to_string(), "speed_up": speed_up.factor, "interval": speed_up.interval()})
    };
    others.map(entry).collect()
}

fn times(measured: &Measured, time: fn(&FrameRecord) -> f64) -> Value {
    let Spread { mean, median, p99, max, deviation, .. } = measured.spread(time);
    json!({"mean": mean, "median": median, "p99": p99, "max": max, "deviation": deviation})
}

fn run(trial: &Trial<'_>, index: usize, suite: Option<Suite>) -> Value {
    let compare = |other| trial.compare_by(Clock::Wall, other, index);
    let (measured, versus) = (&trial.runs[index], compare(0));
    let all_frames = measured.frames.iter().map(|frame| frame.milliseconds);
    let alike = (0..trial.runs.len())
        .filter(|&other| other != index && compare(other).speed_up.within_noise);
    let mut more = json!({
        "counted_frames": measured.counted().count(),
        "frame_ms": times(measured, |frame| frame.milliseconds),
        "device_ms": times(measured, |frame| frame.device_ms),
        "host_ms": times(measured, |frame| frame.host_ms),
        "wait_ms": times(measured, |frame| frame.wait_ms),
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
        "speed_ups": speed_ups(std::slice::from_ref(trial), index),
    });
    if let Some(draws) = Draws::of(measured) {
        more["empty_commands"] = draws.empty_commands.into();
        more["pack_ms"] = draws.pack_ms.into();
        more["draw_ms"] = draws.draw_ms.into();
    }
    if let (Some(Suite::Paper), Some(label)) = (suite, paper::label(index)) {
        more["label"] = label.into();
    }
    results::run(trial.plan.tour, &trial.methods[index], measured, more)
}
