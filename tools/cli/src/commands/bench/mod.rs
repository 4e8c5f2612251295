//! Timing methods against each other.

mod ablation;
mod comparison;
mod csv;
mod json;
mod noise;
mod pacing;
mod packing;
mod page;
mod paper;
mod suite;
mod tables;
mod trial;

use std::{
    fs,
    path::{Path, PathBuf},
};

use pacing::{PacingArgs, Plan};
use render::Method;
use suite::Suite;
use trial::Trial;

use crate::{
    args::RunArgs,
    failure::{Failure, Result},
    gpu::Gpu,
    output::{self, OutputFile},
    report::{self, Section},
};

const DEFAULT_FRAMES: u32 = 60;
const DEFAULT_METHODS: &[&str] = &["frustum", "roc", "hroc", "reference"];

#[derive(clap::Args)]
pub struct Args {
    /// Samples' names, scene TOMLs or model files
    #[arg(required = true, value_name = "SCENE")]
    scenes: Vec<PathBuf>,
    /// A prepared comparison with its own tables; --method adds to its methods
    #[arg(long, value_name = "NAME", ignore_case = true)]
    suite: Option<Suite>,
    /// Write one self-contained page with charts, pictures and tables
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Write a chart of each method's mean time over all scenes
    #[arg(long, value_name = "FILE.svg")]
    chart: Option<PathBuf>,
    /// Write a row for each frame of each method
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Print each method's stages and counters, whatever the suite
    #[arg(long)]
    details: bool,
    #[command(flatten)]
    pacing: PacingArgs,
    #[command(flatten)]
    run: RunArgs,
}

pub fn run(args: &Args, json: bool) -> Result<()> {
    let methods = args.methods()?;
    let report = args.report.as_deref().map(report::file).transpose()?;
    let chart = args.chart.as_deref().map(report::chart_file).transpose()?;
    let csv = args.csv.as_deref().map(|path| args.csv_file(path)).transpose()?;
    let tours = args.run.tours(&args.scenes, DEFAULT_FRAMES)?;
    let schedules: Vec<_> =
        tours.iter().map(|tour| args.pacing.schedule(tour, &args.run)).collect();
    let mut capture = args.run.capture.plan(schedules[0].shots().len())?;
    let gpu = Gpu::open(&args.run.device)?;
    let plan = |(tour, schedule)| {
        let mut settings = args.run.settings(gpu.queue.device(), tour)?;
        // The paper's basic method keeps whatever is drawn before the object that hides it.
        settings.detail_first = !matches!(args.suite, Some(Suite::Paper));
        Ok(Plan { tour, rate: args.pacing.rate(&args.run), schedule, settings })
    };
    let plans = tours.iter().zip(schedules).map(plan).collect::<Result<Vec<_>>>()?;
    let print = |section: &Section| if json { Ok(()) } else { output::print(&section.to_string()) };
    if !json {
        output::print(&gpu.summary.line())?;
    }
    let mut trials = Vec::new();
    let pacing = args.pacing.on(gpu.summary.kind);
    for plan in plans {
        let trial = Trial::run(&gpu, plan, pacing, &methods, report.is_some(), &mut capture)?;
        print(&tables::overview(&trial))?;
        if args.details || args.suite.is_none() {
            tables::stages(&trial).iter().try_for_each(print)?;
        }
        if args.details {
            tables::counters(&trial).iter().try_for_each(print)?;
        }
        trials.push(trial);
    }
    let mut summary = args.suite.map(|suite| suite.tables(&trials)).unwrap_or_default();
    summary.extend(tables::geometric_means(&trials));
    summary.extend(tables::ratios(&trials).filter(|_| args.suite.is_none()));
    summary.iter().try_for_each(print)?;
    let answer = args.suite.and_then(|suite| suite.answer(&gpu.summary, &trials));
    if let (Some(answer), false) = (&answer, json) {
        output::print(&format!("\n{}", output::plain(answer)))?;
    }
    if json {
        output::print_json(&json::document(&gpu.summary, &args.run, args.suite, &trials))?;
    }
    if let Some(file) = csv {
        file.write(|out| csv::write(out, &trials))?;
    }
    if let Some(file) = report {
        let validated = args.run.device.validate;
        page::build(&gpu.summary, validated, answer.as_deref(), &summary, &trials).save(&file)?;
    }
    if let Some(file) = chart {
        comparison::chart(&trials).save(&comparison::caption(&gpu.summary, &trials), &file)?;
    }
    gpu.close()?;
    capture.finish()
}

impl Args {
    fn methods(&self) -> Result<Vec<Method>> {
        let Some(suite) = self.suite else { return self.run.methods(DEFAULT_METHODS) };
        let (mut methods, mut added) = (suite.methods()?, self.run.methods(&[])?);
        added.retain(|new| methods.iter().all(|known| known.to_string() != new.to_string()));
        methods.extend(added);
        Ok(methods)
    }

    fn csv_file(&self, path: &Path) -> Result<OutputFile> {
        let file = OutputFile::new(path)?;
        // A scene that is no file is a sample's name.
        let inputs = self.scenes.iter().chain(&self.run.view.path).filter(|it| it.is_file());
        if inputs
            .chain(&self.report)
            .chain(&self.chart)
            .any(|other| resolved(other) == resolved(path))
        {
            let path = path.display();
            return Err(Failure::input(format!(
                "--csv {path} is also an input, the chart or the report"
            )));
        }
        Ok(file)
    }
}

/// A file's one true name, even before it exists.
fn resolved(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok().or_else(|| {
        let folder = fs::canonicalize(std::path::absolute(path).ok()?.parent()?).ok()?;
        Some(folder.join(path.file_name()?))
    })
}
