//! What `--report` shows.

use render::{Measured, Spread};
use vk_core::DeviceKind;

use super::{
    Trial, comparison,
    tables::{self, milliseconds},
};
use crate::{
    gpu::DeviceSummary,
    report::{self, Bar, LineChart, Page, Range, Section, Segment, Series},
    table::count,
};

/// Beyond this ratio of frame times, the shorter stacks would be too short to read.
const MAX_STACK_RATIO: f64 = 8.0;
const UNSTAGED: &str = "host and waits";
/// Methods have dozens of stages between them, so the colour tells the kind: how a stage's name
/// starts, the legend's text, and the colour.
const STAGE_KINDS: [(&str, &str, &str); 5] = [
    ("setup", "setup", "#59626f"),
    ("draw", "drawing", "#2563c9"),
    ("pack", "packing", "#d96c0a"),
    ("test", "occlusion tests", "#1d9150"),
    (UNSTAGED, UNSTAGED, "#949ca8"),
];
const OTHER_STAGES: (&str, &str, &str) = ("", "other stages", "#8250c8");

pub fn build(
    device: &DeviceSummary,
    validated: bool,
    answer: Option<&str>,
    summary: &[Section],
    trials: &[Trial<'_>],
) -> Page {
    let facts = [
        ("Device", format!("{} ({})", device.name, device.kind.name())),
        ("Driver", device.driver.clone()),
    ];
    let mut page = Page::new("Occlusion culling benchmark", answer, &facts);
    if device.kind == DeviceKind::Cpu {
        page.warning(
            "This is a software driver: it draws on the CPU. Its times are not a GPU's, and a GPU \
             may rank the methods differently.",
        );
    }
    if validated {
        page.warning("The validation layers were on, and their work is part of every time.");
    }
    if !summary.is_empty() {
        page.heading("Summary");
        if trials.len() > 1 {
            page.chart(
                "Mean frame time",
                &comparison::caption(device, trials).join("\n"),
                &comparison::chart(trials),
            );
        }
        summary.iter().for_each(|section| page.table(section));
    }
    for trial in trials {
        introduce(&mut page, trial);
        mean_times(&mut page, trial);
        frame_times(&mut page, trial);
        stages(&mut page, trial);
        efficiency(&mut page, trial);
        page.table(&tables::overview(trial));
        let details = [tables::stages(trial), tables::counters(trial)];
        details.iter().flatten().for_each(|section| page.table(section));
    }
    page
}

fn introduce(page: &mut Page, trial: &Trial<'_>) {
    let (run, [width, height]) = (&trial.runs[0], trial.plan.settings.size);
    let facts = [
        ("Objects", count(trial.objects() as f64)),
        ("Triangles", count(trial.plan.tour.stage.scene().triangles() as f64)),
        ("Visible objects", format!("{} per frame", count(run.mean(|it| it.visible_objects)))),
        ("Frames", format!("{}, of which {} count", run.frames.len(), run.counted().count())),
        ("Image", format!("{width}x{height}")),
        ("Samples a pixel", trial.plan.settings.samples.to_string()),
        ("Steps", trial.plan.steps()),
        ("Frames in flight", trial.pacing.in_flight.to_string()),
    ];
    page.heading(&trial.name());
    if let Some(png) = &trial.picture {
        page.picture(png, &format!("The middle frame of {}", trial.name()), &facts);
    }
}

fn mean_times(page: &mut Page, trial: &Trial<'_>) {
    let range = |(name, run): (String, &Measured)| {
        let Spread { mean, max, .. } = trial.time(run);
        let lowest = run.counted().map(|frame| trial.clock.read(frame)).fold(max, f64::min);
        Range { name, figure: format!("{} ms", milliseconds(mean)), lowest, mean, highest: max }
    };
    let chart = report::ranges(&trial.named_runs().map(range).collect::<Vec<_>>(), "ms");
    let note = "The dot is the mean. The line runs from the fastest frame to the slowest.";
    page.chart(&format!("Frame time by the {} clock", trial.clock.name()), note, &chart);
}

fn frame_times(page: &mut Page, trial: &Trial<'_>) {
    let series = trial.named_runs().map(|(name, run)| {
        let frames = run.frames.iter().enumerate();
        Series { name, points: frames.map(|(at, it)| [at as f64, trial.clock.read(it)]).collect() }
    });
    let chart =
        LineChart::of_frames(&series.collect::<Vec<_>>(), trial.plan.schedule.lead_ins()).draw();
    let note =
        "Shaded frames warm up and count in no mean. Point at a name to single out its line.";
    page.chart("Frame time along the path", note, &chart);
}

fn stages(page: &mut Page, trial: &Trial<'_>) {
    let times = || trial.runs.iter().map(|run| trial.time(run).mean);
    let slowest = times().fold(0.0, f64::max);
    let as_shares = times().any(|time| time * MAX_STACK_RATIO < slowest);
    let bar = |(name, run): (String, &Measured)| {
        let (mut stages, total) = (run.stages(), trial.time(run).mean);
        // Stages are timed in frames of their own, so they give only shares of the device's time.
        let on_device = run.spread(|frame| frame.device_ms).mean.min(total);
        let staged: f64 = stages.iter().map(|stage| stage.1).sum();
        stages.iter_mut().for_each(|stage| stage.1 *= on_device / staged.max(f64::MIN_POSITIVE));
        stages.push((UNSTAGED, total - on_device));
        let segments = stages.into_iter().map(|(name, time)| Segment {
            name,
            tooltip: format!("{name}: {} ms", milliseconds(time)),
            length: if as_shares { 100.0 * time / total } else { time },
            color: STAGE_KINDS.iter().find(|it| name.starts_with(it.0)).unwrap_or(&OTHER_STAGES).2,
        });
        Bar { name, figure: format!("{} ms", milliseconds(total)), segments: segments.collect() }
    };
    let bars: Vec<_> = trial.named_runs().map(bar).collect();
    let (highest, quantity, note) = if as_shares {
        (
            100.0,
            "per cent of the frame",
            " Times differ widely, so each bar is its own frame's 100%.",
        )
    } else {
        (slowest, "ms", "")
    };
    let legend = STAGE_KINDS.iter().chain([&OTHER_STAGES]).map(|kind| (kind.1, kind.2));
    let note = format!("In the order of the frame; point at one for its name and time.{note}");
    page.chart("Stages", &note, &report::bars(&bars, highest, quantity).with_legend(legend));
}

fn efficiency(page: &mut Page, trial: &Trial<'_>) {
    let bar = |(index, (name, run)): (usize, (String, &Measured))| {
        let culled = run.efficiency(trial.objects());
        let (length, drawn) = (culled.of_reference, count(run.mean(|it| it.stats.drawn_objects)));
        let tooltip = format!("C/R {length:.3}, C/N {:.3}", culled.of_all);
        let segments = vec![Segment { name: "", tooltip, length, color: report::color(index) }];
        Bar { name, figure: format!("{drawn} drawn, C/R {length:.3}"), segments }
    };
    let bars: Vec<_> = trial.named_runs().enumerate().map(bar).collect();
    let note =
        "C/R: the objects culled, over those that do not show. At 1, all of those are culled.";
    page.chart("Culling efficiency", note, &report::bars(&bars, 1.0, "C/R"));
}
