use std::{
    fs,
    path::{Path, PathBuf},
};

use render::{Renderer, Shot};
use serde_json::json;

use crate::{
    args::RunArgs,
    failure::{Failure, Result},
    gpu::Gpu,
    output::{self, OutputFile},
    progress::Progress,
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
    /// What the picture shows
    #[arg(long, value_name = "MODE", default_value = "shaded", value_parser = ["shaded"])]
    show: String,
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
    let is_folder = is_folder(&args.out)?;
    let single_file = (!is_folder).then(|| OutputFile::new(&args.out)).transpose()?;
    let tour = args
        .run
        .tour(&args.scene, if is_folder { FRAMES_FOR_A_FOLDER } else { FRAMES_FOR_A_FILE })?;
    let gpu = Gpu::open(&args.run.device)?;
    let size = args.run.view.size;
    let mut renderer =
        Renderer::new(&gpu.queue, tour.stage.scene(), &args.run.view.settings(&tour.stage))?;
    if is_folder {
        fs::create_dir_all(&args.out).map_err(|error| {
            Failure::input(format!("cannot create {}: {error}", args.out.display()))
        })?;
    }

    let culler = renderer.add(method)?;
    let progress = Progress::new("rendering", tour.shots.len());
    let mut draw = |index: usize, shot: &Shot| {
        if method.needs_visible_set() {
            renderer.find_visible(shot)?;
        }
        let frame = renderer.draw(culler, shot)?;
        match &single_file {
            None => OutputFile::new(&args.out.join(format!("{index:04}.png")))?
                .write_png(size, &renderer.picture()?)?,
            Some(file) if index + 1 == tour.shots.len() => {
                file.write_png(size, &renderer.picture()?)?
            }
            Some(_) => {}
        }
        progress.step();
        Ok::<_, Failure>(frame.stats)
    };
    let last = tour
        .shots
        .iter()
        .enumerate()
        .try_fold(Default::default(), |_, (index, shot)| draw(index, shot))?;
    drop((progress, renderer));

    let (out, objects) = (args.out.to_string_lossy(), tour.stage.scene().instances().len());
    if json {
        output::print_json(&json!({
            "schema": results::SCHEMA, "device": gpu.summary.json(), "size": size, "out": out,
            "scene": tour.stage.name(), "path": tour.path, "method": method.to_string(), "frames": tour.shots.len(),
            "objects": objects, "drawn_objects": last.drawn_objects, "drawn_triangles": last.drawn_triangles,
            "validation_messages": gpu.messages.count(),
        }))?;
    } else {
        let (drawn, objects) =
            (table::count(last.drawn_objects as f64), table::count(objects as f64));
        output::print(&output::plain(&format!(
            "Wrote {out}. In the last frame {method} drew {drawn} of {objects} objects."
        )))?;
    }
    gpu.close()
}
