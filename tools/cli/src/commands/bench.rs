use std::path::PathBuf;

use render::{Measured, Method, Renderer, Spread};
use serde_json::json;

use crate::{
    args::{RunArgs, Tour},
    failure::Result,
    gpu::Gpu,
    output,
    progress::Progress,
    results,
    table::{Table, count, mebibytes},
};

const DEFAULT_FRAMES: u32 = 60;
const DEFAULT_METHODS: &[&str] = &["frustum", "roc", "hroc", "reference"];

#[derive(clap::Args)]
pub struct Args {
    /// Samples' names, scene TOMLs or model files
    #[arg(required = true, value_name = "SCENE")]
    scenes: Vec<PathBuf>,
    /// Print each method's counters too
    #[arg(long)]
    details: bool,
    #[command(flatten)]
    run: RunArgs,
}

pub fn run(args: &Args, json: bool) -> Result<()> {
    let methods = args.run.methods(DEFAULT_METHODS)?;
    let tours = args.run.tours(&args.scenes, DEFAULT_FRAMES)?;
    let gpu = Gpu::open(&args.run.device)?;
    let size = args.run.view.size;
    if !json {
        output::print(&gpu.summary.line())?;
    }
    let mut runs = Vec::new();
    for tour in &tours {
        let progress = Progress::new(&format!("timing {}", tour.stage.name()), tour.shots.len());
        let mut renderer =
            Renderer::new(&gpu.queue, tour.stage.scene(), &args.run.view.settings(&tour.stage))?;
        let measured =
            render::bench(&mut renderer, &tour.shots, &methods, &gpu.messages, &mut || {
                progress.step()
            })?;
        drop(progress);
        runs.extend(
            methods
                .iter()
                .zip(&measured)
                .map(|(method, measured)| json_run(tour, method, measured)),
        );
        if !json {
            output::print(describe(tour, size, &methods, &measured, args.details).trim_end())?;
        }
    }
    if json {
        output::print_json(&results::document(&gpu.summary, size, runs))?;
    }
    gpu.close()
}

fn json_run(tour: &Tour, method: &Method, measured: &Measured) -> serde_json::Value {
    let Spread { mean, median, p99, max, deviation, .. } = measured.milliseconds();
    let all_frames = measured.frames.iter().map(|frame| frame.milliseconds);
    let times = json!({
        "frame_ms": {"mean": mean, "median": median, "p99": p99, "max": max, "deviation": deviation},
        "first_frame_ms": all_frames.clone().next(),
        "worst_frame_ms": Spread::of(all_frames).max,
        "stages_ms": results::by_name(measured.stages()),
    });
    results::run(tour, method, measured, times)
}

fn describe(
    tour: &Tour,
    [width, height]: [u32; 2],
    methods: &[Method],
    runs: &[Measured],
    details: bool,
) -> String {
    let objects = tour.stage.scene().instances().len();
    let (name, path, frames) = (tour.stage.name(), &tour.path, tour.shots.len());
    let title = format!(
        "{name}, path {path}: {} objects, {frames} frames at {width}x{height}",
        count(objects as f64)
    );
    let first = runs.first().map_or(0.0, |run| run.milliseconds().mean);
    let mut table = Table::new([
        "method",
        "mean ms",
        "median",
        "p99",
        "speed-up",
        "drawn",
        "visible",
        "triangles",
        "C/R",
        "MiB",
    ]);
    for (method, run) in methods.iter().zip(runs) {
        let time = run.milliseconds();
        table.row([
            method.to_string(),
            format!("{:.2}", time.mean),
            format!("{:.2}", time.median),
            format!("{:.2}", time.p99),
            format!("{:.2}x", first / time.mean),
            count(run.mean(|frame| frame.stats.drawn_objects)),
            count(run.mean(|frame| frame.visible_objects)),
            count(run.mean(|frame| frame.stats.drawn_triangles)),
            format!("{:.3}", run.efficiency(objects).of_reference),
            mebibytes(run.culler_bytes()),
        ]);
    }
    let mut text = format!("\n{}\n\n{table}", output::plain(&title));
    text += &format!(
        "\n{}",
        by_method("stage, ms", methods, runs, Measured::stages, |time| format!("{time:.2}"))
    );
    if details {
        text += &format!("\n{}", by_method("per frame", methods, runs, Measured::counters, count));
    }
    text
}

/// A row for each named figure, and a column for each method.
fn by_method(
    heading: &str,
    methods: &[Method],
    runs: &[Measured],
    figures: fn(&Measured) -> Vec<(&'static str, f64)>,
    format: fn(f64) -> String,
) -> Table {
    let columns: Vec<_> = runs.iter().map(figures).collect();
    // Each name goes in after the one before it in its own method, so that rows follow the frame.
    let mut names: Vec<&str> = Vec::new();
    for column in &columns {
        let mut next = 0;
        for &(name, _) in column {
            let known = names.iter().position(|&known| known == name);
            names.splice(next..next, known.is_none().then_some(name));
            next = known.unwrap_or(next) + 1;
        }
    }
    let mut table =
        Table::new([heading.into()].into_iter().chain(methods.iter().map(Method::to_string)));
    for name in names {
        let cell = |column: &Vec<(&str, f64)>| {
            column.iter().find(|it| it.0 == name).map_or("-".into(), |it| format(it.1))
        };
        table.row([name.into()].into_iter().chain(columns.iter().map(cell)));
    }
    table
}
