//! A small wgpu renderer that adopts the culler. It walks into a town, draws each frame with and
//! without culling, and compares the pictures. `--validate` turns on the validation layers.
//!
//! All that touches the library is in this file, between `BEGIN` and `END` marks.

#![forbid(unsafe_code)]

pub mod painter;
pub mod system;
pub mod target;
pub mod town;

// BEGIN culling
use hroc_wgpu::{Aabb, Culler, DepthMode, Frame, Gpu, Object, Options, World, draw_indexed};
// END culling
use painter::{Painter, Pass};
use system::Result;
use target::{Settings, Target};

const FRAMES: usize = 12;

/// What a walk found.
pub(crate) struct Walk {
    pub houses: u64,
    /// The houses drawn in the last frame.
    pub drawn: u64,
    pub wrong_pixels: usize,
}

pub(crate) fn walk(adapter: &wgpu::Adapter) -> Result<Walk> {
    let houses = town::houses(32);
    // BEGIN culling
    let gpu = Gpu::request(adapter, &wgpu::DeviceDescriptor::default())?;
    let device = gpu.device();
    let objects = (0..).zip(&houses).map(|(instance, house)| {
        let draw = draw_indexed(0..town::INDICES.len() as u32, 0, instance..instance + 1);
        Object::new(Aabb::from_corners(house.low, house.high), draw)
    });
    let mut world = World::new(&gpu, objects)?;
    let mut culler = Culler::new(&gpu, Options::default())?;
    // END culling
    let painter = Painter::new(device, &houses, Settings::default());
    let target = Target::new(device, Settings::default());

    let mut pictures = Vec::new();
    for camera in (0..FRAMES).map(town::camera) {
        painter.set_camera(camera);
        // BEGIN culling
        let frame = Frame::new(camera.to_cols_array(), DepthMode::Reversed, target.depth.texture());
        culler.cull(&mut world, frame, |encoder, list| {
            list.draw(&mut painter.begin(encoder, &target, Pass::Whole, list.is_first()));
        })?;
        // END culling
        let culled = target.picture(device);
        painter.draw_everything(&target);
        pictures.push((culled, target.picture(device)));
    }
    device.poll(wgpu::PollType::wait_indefinitely())?;

    // BEGIN culling
    let drawn = culler.stats().ok_or("no frame has finished")?.drawn_objects;
    // END culling
    let mut wrong_pixels = 0;
    for (culled, plain) in &pictures {
        wrong_pixels += culled.differences(plain)?;
    }
    Ok(Walk { houses: houses.len() as u64, drawn, wrong_pixels })
}

#[cfg(not(test))]
fn main() -> Result<()> {
    let validate = match &Vec::from_iter(std::env::args_os())[1..] {
        [] => false,
        [flag] if flag == "--validate" => true,
        _ => return Err("the only flag is --validate".into()),
    };
    // The instance is gone after this line, so the layers have also reported any leak.
    let Walk { houses, drawn, wrong_pixels } =
        walk(&system::adapter(&system::instance(validate))?)?;
    let (culled, messages) = (houses - drawn, system::messages());
    println!("The last of {FRAMES} frames culled {culled} of {houses} houses.");
    println!("Wrong pixels: {wrong_pixels}.");
    if validate {
        println!("Warnings and errors: {}.", messages.len());
    }
    messages.iter().for_each(|message| eprintln!("{message}"));
    if wrong_pixels > 0 || !messages.is_empty() {
        return Err("the check failed".into());
    }
    Ok(())
}
