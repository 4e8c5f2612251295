use std::path::{Path, PathBuf};

use cull::Stats;
use render::{Method, Renderer};
use serde_json::json;

use crate::{
    args::{RunArgs, ShowArgs, Tour},
    failure::{Failure, Result},
    gpu::Gpu,
    output::{self, OutputFile},
    progress::Progress,
    renderdoc::FrameCapture,
    results, table,
};

/// One picture needs only enough frames before it to have a history.
const FRAMES_FOR_A_FILE: u32 = 8;
const FRAMES_FOR_A_FOLDER: u32 = 60;

#[derive(clap::Args)]
pub struct Args {
    /// A sample's name, a scene TOML or a model file
    scene: PathBuf,
    /// FILE.png for the last frame, or DIR/ for every frame as DIR/0000.png, ...
    #[arg(short, long, value_name = "FILE.png|DIR/")]
    out: PathBuf,
    #[command(flatten)]
    show: ShowArgs,
    #[command(flatten)]
    run: RunArgs,
}

fn is_folder(out: &Path) -> Result<bool> {
    let is_folder = out.is_dir() || out.to_string_lossy().ends_with(std::path::is_separator);
    if is_folder || out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png")) {
        return Ok(is_folder);
    }
    Err(Failure::input(format!("--out takes FILE.png or DIR/, not {}", out.display())))
}

pub fn run(args: &Args, json: bool) -> Result<()> {
    let [method] = &args.run.methods(&["hroc"])?[..] else {
        return Err(Failure::input("render takes one method"));
    };
    if !method.info().offers(args.show.show) {
        let show = args.show.show;
        output::note(&format!("warning: {method} has nothing to show in the view {show}"));
    }
    let is_folder = is_folder(&args.out)?;
    let single_file = (!is_folder).then(|| OutputFile::new(&args.out)).transpose()?;
    let tour = args
        .run
        .tour(&args.scene, if is_folder { FRAMES_FOR_A_FOLDER } else { FRAMES_FOR_A_FILE })?;
    let mut capture = args.run.capture.plan(tour.shots.len())?;
    let gpu = Gpu::open(&args.run.device)?;
    let size = args.run.view.size;
    let last = draw(args, (&gpu, &tour, method), single_file.as_ref(), &mut capture)?;

    let (out, objects) = (args.out.to_string_lossy(), tour.stage.scene().instances().len());
    if json {
        output::print_json(&json!({
            "schema": results::SCHEMA, "device": gpu.summary.json(), "size": size, "out": out, "show": args.show.show.name(),
            "scene": tour.stage.name(), "path": tour.path, "method": method.to_string(), "frames": tour.shots.len(),
            "objects": objects, "drawn_objects": last.drawn_objects, "drawn_triangles": last.drawn_triangles,
            "validation_messages": gpu.messages.count(), "samples": args.run.sampling.samples,
        }))?;
    } else {
        let (drawn, objects) =
            (table::count(last.drawn_objects as f64), table::count(objects as f64));
        output::print(&output::plain(&format!(
            "Wrote {out}. In the last frame {method} drew {drawn} of {objects} objects."
        )))?;
    }
    gpu.close()?;
    capture.finish()
}

/// Saves the last frame as `single_file`, or else every frame. Returns the last one's figures.
fn draw(
    args: &Args,
    (gpu, tour, method): (&Gpu, &Tour, &Method),
    single_file: Option<&OutputFile>,
    capture: &mut FrameCapture,
) -> Result<Stats> {
    let (view, mut stats) = (&args.run.view, Stats::default());
    let settings = args.run.settings(gpu.queue.device(), tour)?;
    let mut renderer = Renderer::new(&gpu.queue, tour.stage.scene(), &settings)?;
    if single_file.is_none() {
        output::create_folder(&args.out)?;
    }
    let culler = renderer.add(method)?;
    let progress = Progress::new("rendering", tour.shots.len());
    capture.start();
    for (index, shot) in tour.shots.iter().enumerate() {
        let is_saved = single_file.is_none() || index + 1 == tour.shots.len();
        if is_saved {
            renderer.set_show(args.show.show);
        }
        if method.needs_visible_set() {
            renderer.find_visible(shot)?;
        }
        stats = renderer.draw(culler, shot)?.stats;
        let picture = is_saved.then(|| renderer.picture()).transpose()?;
        capture.step();
        match (picture, single_file) {
            (None, _) => {}
            (Some(picture), Some(file)) => file.write_png(view.size, &picture)?,
            (Some(picture), None) => OutputFile::new(&args.out.join(format!("{index:04}.png")))?
                .write_png(view.size, &picture)?,
        }
        progress.step();
    }
    Ok(stats)
}
