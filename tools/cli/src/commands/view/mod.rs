mod session;

use std::path::PathBuf;

use render::{Method, Renderer};
use serde_json::json;
use session::Session;
use viewer::{Display, Playback, Viewer};
use vk_core::{Instance, InstanceDesc, Swapchain};

use crate::{
    args::{self, DeviceArgs, SamplesArgs, SceneArgs, ShowArgs},
    failure::{Failure, Result},
    gpu::Gpu,
    output,
    renderdoc::CaptureArgs,
    results,
};

#[derive(clap::Args)]
pub struct Args {
    /// A sample's name, a scene TOML or a model file
    #[arg(default_value = "city")]
    scene: PathBuf,
    /// The method to start with; see `hroc list`
    #[arg(short, long, value_name = "NAME[:KEY=VALUE,...]", default_value = "hroc")]
    method: Method,
    /// The path to start on: one of the scene; `orbit`, `through` or `jumps`; or a path file
    #[arg(long, value_name = "NAME|FILE")]
    path: Option<PathBuf>,
    /// Draw N frames, evenly spaced over the path, and close
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=args::MAX_FRAMES))]
    frames: Option<u32>,
    /// The window's size in pixels; by default 1280x720 times the display's scale
    #[arg(long, value_name = "WxH", value_parser = args::parse_size)]
    size: Option<[u32; 2]>,
    /// The folder for screenshots and recorded paths
    #[arg(short, long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    #[command(flatten)]
    show: ShowArgs,
    #[command(flatten)]
    sampling: SamplesArgs,
    #[command(flatten)]
    load: SceneArgs,
    #[command(flatten)]
    device: DeviceArgs,
    #[command(flatten)]
    capture: CaptureArgs,
}

pub fn run(args: &Args, json: bool) -> Result<()> {
    let capture = args.capture.plan(args.frames.map_or(usize::MAX, |frames| frames as usize))?;
    if args.out.exists() {
        // Refuses a file now, and not when a recording is to be saved.
        output::create_folder(&args.out)?;
    }
    let stage = args.load.open(&args.scene)?;
    let playback = Playback::new(&stage, args.path.as_deref(), args.frames)?;
    let display = Display::connect()?;
    // Some drivers use the connection until their instance is destroyed.
    let _connection = display.connection();
    let desc = InstanceDesc::default().validate(args.device.validate);
    let instance = Instance::new(&desc.extensions(display.extensions()?))?;
    let adapter = instance.adapter(args.device.device.as_deref())?;
    let gpu = Gpu::on(&instance, &adapter, &[Swapchain::EXTENSION])?;
    let settings = args.sampling.settings(gpu.queue.device(), &stage, [0; 2])?;
    let renderer = Renderer::new(&gpu.queue, stage.scene(), &settings)?;
    let mut session = Session::new(&gpu, args.device.validate, &args.out, capture);
    let start = (args.method.clone(), args.show.show);
    let mut viewer = Viewer::new(&mut session, renderer, &stage, playback, start)?;

    let shown = display.show(&mut viewer, instance, args.size);
    let (left, saved) = viewer.close();
    let closed = saved.map_err(Failure::Input).and(session.finish());
    shown?;
    if json {
        output::print_json(&json!({
            "schema": results::SCHEMA, "device": gpu.summary.json(), "size": left.size, "scene": stage.name(),
            "path": left.path, "method": left.method.to_string(), "show": left.show.name(), "frames": left.frames,
            "objects": stage.scene().instances().len(), "drawn_objects": left.last.stats.drawn_objects,
            "drawn_triangles": left.last.stats.drawn_triangles, "validation_messages": gpu.messages.count(),
        }))?;
    }
    gpu.close().and(closed)
}
