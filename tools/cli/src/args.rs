//! The flags that several commands share.

use std::path::{Path, PathBuf};

use clap::{
    Args,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};
use render::{Method, Settings, Shot, Show};
use scene::CameraPath;
use scenes::{OpenOptions, Stage};
use vk_core::Device;

use crate::{
    failure::{Failure, Result},
    output,
    progress::Progress,
    renderdoc::CaptureArgs,
};

pub const MAX_FRAMES: i64 = 1_000_000;
const MAX_SIDE: u32 = 32_768;

/// How a scene is loaded.
#[derive(Args)]
pub struct SceneArgs {
    /// Multiply a sample's object count by growing it outward
    #[arg(long, value_name = "F", allow_negative_numbers = true)]
    scale: Option<f64>,
    /// The axis that points up in a model file
    #[arg(long, value_name = "AXIS", value_parser = ["y", "z"], ignore_case = true)]
    up: Option<String>,
    /// Split a model's meshes into clusters of at most N triangles; 0 keeps them whole
    #[arg(long, value_name = "N")]
    cluster_triangles: Option<u32>,
}

impl SceneArgs {
    /// Loads a scene and prints its warnings.
    pub fn open(&self, scene: &Path) -> Result<Stage> {
        let mut options = OpenOptions::default();
        if let Some(scale) = self.scale {
            options = options.scale(scale);
        }
        if let Some(axis) = &self.up {
            options = options.up(if axis.eq_ignore_ascii_case("z") {
                formats::Up::Z
            } else {
                formats::Up::Y
            });
        }
        if let Some(triangles) = self.cluster_triangles {
            options = options.cluster_triangles(triangles);
        }
        let progress = Progress::new("loading", 0);
        let stage = scenes::open(scene, &options, &|done, total| progress.set(done, total))?;
        drop(progress);
        stage
            .scene()
            .warnings()
            .iter()
            .for_each(|warning| output::note(&format!("warning: {warning}")));
        Ok(stage)
    }
}

/// What is looked at, and how large.
#[derive(Args)]
pub struct ViewArgs {
    /// A path of the scene; `orbit`, `through` or `jumps`; `camera:N`; or a path file
    #[arg(long, value_name = "NAME|FILE")]
    pub path: Option<PathBuf>,
    /// The image size
    #[arg(long, value_name = "WxH", default_value = "1920x1080", value_parser = parse_size)]
    pub size: [u32; 2],
}

/// The flag `--samples`.
#[derive(Args)]
pub struct SamplesArgs {
    /// Draw and cull with N samples in each pixel
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub samples: u32,
}

impl SamplesArgs {
    /// How to draw a scene on a device, unless that lacks so many samples.
    pub fn settings(&self, device: &Device, stage: &Stage, size: [u32; 2]) -> Result<Settings> {
        let mut settings = Settings::new(size);
        settings.background = stage.background().unwrap_or(settings.background);
        settings.check(device)?;
        // Past this point only the flag can be at fault.
        settings.samples = self.samples;
        settings.check(device).map_err(Failure::input)?;
        Ok(settings)
    }
}

/// The flag `--show`.
#[derive(Args)]
pub struct ShowArgs {
    /// What the picture shows
    #[arg(long, value_name = "MODE", default_value_t, value_parser = show_parser(), ignore_case = true)]
    pub show: Show,
}

fn show_parser() -> impl TypedValueParser<Value = Show> {
    let names = Show::ALL.iter().map(|show| PossibleValue::new(show.name()).help(show.summary()));
    PossibleValuesParser::new(names).map(|name| {
        let is_named = |show: &Show| show.name().eq_ignore_ascii_case(&name);
        Show::ALL.iter().copied().find(is_named).unwrap_or_default()
    })
}

/// Which device runs the frames.
#[derive(Args)]
pub struct DeviceArgs {
    /// The device; by default the fastest kind present
    #[arg(long, value_name = "INDEX|NAME")]
    pub device: Option<String>,
    /// Run under the validation layers, synchronization included; any message fails the run
    #[arg(long)]
    pub validate: bool,
}

/// The flags of the commands that draw frames.
#[derive(Args)]
pub struct RunArgs {
    /// A method with its options, or `all` for every exact one; repeatable; see `hroc list`
    #[arg(short, long = "method", value_name = "NAME[:KEY=VALUE,...]")]
    methods: Vec<String>,
    /// The number of frames, evenly spaced over the path, its first and last key included
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MAX_FRAMES))]
    pub frames: Option<u32>,
    #[command(flatten)]
    pub view: ViewArgs,
    #[command(flatten)]
    pub sampling: SamplesArgs,
    #[command(flatten)]
    pub scene: SceneArgs,
    #[command(flatten)]
    pub device: DeviceArgs,
    #[command(flatten)]
    pub capture: CaptureArgs,
}

/// A loaded scene and the frames to draw of it.
pub struct Tour {
    pub stage: Stage,
    pub path: String,
    pub camera: CameraPath,
    pub shots: Vec<Shot>,
}

impl RunArgs {
    pub fn methods(&self, default: &[&str]) -> Result<Vec<Method>> {
        let given: Vec<_> = self.methods.iter().map(String::as_str).collect();
        let mut methods = Vec::new();
        for text in if given.is_empty() { default } else { &given } {
            if text.eq_ignore_ascii_case("all") {
                methods.extend(Method::all_exact());
            } else {
                methods.push(text.parse().map_err(Failure::input)?);
            }
        }
        Ok(methods)
    }

    pub fn settings(&self, device: &Device, tour: &Tour) -> Result<Settings> {
        self.sampling.settings(device, &tour.stage, self.view.size)
    }

    pub fn tour(&self, scene: &Path, default_frames: u32) -> Result<Tour> {
        let stage = self.scene.open(scene)?;
        let (name, path) = stage.path(self.view.path.as_deref())?;
        let shots = Shot::along(
            stage.scene(),
            &path,
            self.frames.unwrap_or(default_frames),
            self.view.size,
        );
        Ok(Tour { stage, path: name, camera: path, shots })
    }

    /// All scenes are loaded before any is drawn, so that a bad one costs no finished work.
    pub fn tours(&self, scenes: &[PathBuf], default_frames: u32) -> Result<Vec<Tour>> {
        scenes.iter().map(|scene| self.tour(scene, default_frames)).collect()
    }
}

pub fn parse_size(text: &str) -> Result<[u32; 2], String> {
    let side = |side: &str| side.trim().parse().ok().filter(|side| (1..=MAX_SIDE).contains(side));
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some([side(width)?, side(height)?]));
    sides.ok_or(format!("expected a width and height from 1 to {MAX_SIDE}, as in 1920x1080"))
}
