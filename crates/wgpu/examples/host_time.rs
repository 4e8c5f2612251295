//! Measures the host time that a frame takes through wgpu, over that of the raw interface.
//! Run it with `--release`.

#[path = "embed_wgpu/painter.rs"]
pub mod painter;
#[path = "embed_wgpu/system.rs"]
pub mod system;
#[path = "embed_wgpu/target.rs"]
pub mod target;
#[path = "embed_wgpu/town.rs"]
pub mod town;

use std::time::Instant;

use hroc::{Culler as _, ash::vk};
use hroc_wgpu::{Aabb, Culler, DepthMode, Frame, Gpu, Object, Options, World, draw_indexed};
use painter::{Painter, Pass};
use system::Result;
use target::{Settings, Target};
use vk_core::{Attachment, CommandPool, Image, ImageDesc, Instance, InstanceDesc, Use};

const SIZE: [u32; 2] = [64, 36];
const FRAMES: usize = 500;
const WARM_UP: usize = 20;

/// Records and submits a frame, waits for it, and returns the milliseconds before the wait.
type Timed = Box<dyn FnMut() -> Result<f64>>;

fn milliseconds<T>(work: impl FnOnce() -> Result<T>) -> Result<f64> {
    let start = Instant::now();
    work()?;
    Ok(1e3 * start.elapsed().as_secs_f64())
}

fn objects() -> impl Iterator<Item = Object> {
    (0..).zip(town::houses(32)).map(|(instance, house)| {
        let draw = draw_indexed(0..town::INDICES.len() as u32, 0, instance..instance + 1);
        Object::new(Aabb::from_corners(house.low, house.high), draw)
    })
}

/// The steps in one command buffer, without an engine's passes.
fn raw(device_name: &str) -> Result<Timed> {
    let queue = Instance::new(&InstanceDesc::default())?.adapter(Some(device_name))?.open(&[])?;
    let usage = vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT | vk::ImageUsageFlags::SAMPLED;
    let desc = ImageDesc::new(SIZE, vk::Format::D32_SFLOAT, usage);
    let depth = Image::new(queue.device(), "depth", desc)?;
    let clear = |recorder: vk_core::Recorder<'_>| {
        recorder.discard(depth.range(), &[], Use::DepthTarget);
        let attachment = Attachment::new(depth.view(), Use::DepthTarget);
        recorder.render(SIZE, &[], Some(attachment.clear(Some(Default::default()))), || {});
        Ok::<_, vk_core::Error>(())
    };
    // SAFETY: the image outlives the call.
    unsafe { queue.run(clear) }?;
    let mut world = hroc::World::new(queue.device(), objects())?;
    let mut culler = hroc::Hroc::new(queue.device(), Options::default())?;
    let mut pool = CommandPool::new(&queue)?;
    Ok(Box::new(move || {
        let view = hroc::View::new(town::camera(0), DepthMode::Reversed).flipped(true);
        let image = hroc::DepthImage::new(depth.raw(), depth.view(), depth.format(), SIZE);
        // SAFETY: each frame is awaited, and the depth stays in its attachment layout.
        let time = milliseconds(|| unsafe {
            pool.reset()?;
            let commands = pool.begin()?;
            world.flush(commands, 0)?;
            let mut steps = culler.steps(&world, &hroc::Frame::new(0, view, image))?;
            while let Some(step) = steps.next_step() {
                steps.record(step, commands)?;
            }
            steps.finish()?;
            Ok(queue.submit(commands, vk::Fence::null())?)
        });
        queue.wait_idle()?;
        time
    }))
}

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Steps,
    StepsAndPasses,
    NoCulling,
}

fn through_wgpu(gpu: &Gpu, work: Work) -> Result<Timed> {
    let (device, settings) = (gpu.device().clone(), Settings { size: SIZE, ..Settings::default() });
    let painter = Painter::new(&device, &town::houses(32), settings);
    painter.set_camera(town::camera(0));
    let target = Target::new(&device, settings);
    painter.draw_everything(&target);
    let mut world = World::new(gpu, objects())?;
    let mut culler = Culler::new(gpu, Options::default())?;
    Ok(Box::new(move || {
        let camera = town::camera(0).to_cols_array();
        let frame = Frame::new(camera, DepthMode::Reversed, target.depth.texture());
        let time = milliseconds(|| {
            if work == Work::NoCulling {
                painter.draw_everything(&target);
                return Ok(());
            }
            culler.cull(&mut world, frame, |encoder, list| {
                if work == Work::StepsAndPasses {
                    list.draw(&mut painter.begin(encoder, &target, Pass::Whole, list.is_first()));
                }
            })?;
            Ok(())
        });
        device.poll(wgpu::PollType::wait_indefinitely())?;
        time
    }))
}

fn main() -> Result<()> {
    let adapter = system::adapter(&system::instance(false))?;
    let (gpu, name) = (Gpu::request(&adapter, &Default::default())?, adapter.get_info().name);
    let mut ways = [
        raw(&name)?,
        through_wgpu(&gpu, Work::Steps)?,
        through_wgpu(&gpu, Work::StepsAndPasses)?,
        through_wgpu(&gpu, Work::NoCulling)?,
    ];
    let mut times = [const { Vec::new() }; 4];
    // In turns, so that drift hits all alike.
    for _ in 0..WARM_UP + FRAMES {
        for (way, times) in ways.iter_mut().zip(&mut times) {
            times.push(way()?);
        }
    }
    let [raw, steps, whole, plain] = times
        .map(|mut times| *times[WARM_UP..].select_nth_unstable_by(FRAMES / 2, f64::total_cmp).1);
    println!("Host time on {name}, in ms; medians of {FRAMES} frames:");
    println!("{raw:7.3}  the raw interface, without passes");
    println!("{steps:7.3}  this crate, without passes: {:+.3}", steps - raw);
    println!("{whole:7.3}  this crate, with a wgpu pass for each list: {:+.3}", whole - raw);
    println!("{plain:7.3}  one wgpu pass, without culling");
    Ok(())
}
