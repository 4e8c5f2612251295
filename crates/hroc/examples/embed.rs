//! A small engine in plain `ash` that adopts the culler. It flies through a town, draws each frame
//! with and without culling, and compares the pictures.
//!
//! Everything that touches the library is in this file, between `BEGIN` and `END` marks. The folder
//! `engine` is the engine as it was before. `--validate` turns on the validation layers. Under
//! RenderDoc, the last frame is captured.

#[cfg(not(test))]
mod engine;

use std::sync::Arc;

use ash::vk;

use crate::engine::{
    Flight,
    frames::Frames,
    gpu::{Adapter, Gpu, Result},
    painter::Painter,
    picture::Picture,
    target::{Settings, Target},
    town::{self, Town},
};

const FRAMES: usize = 12;

// BEGIN culling
use hroc::{Aabb, AdoptDesc, Culler, DepthImage, DepthMode, Frame, Object, View};

/// The culler calls back for each list that it wants drawn.
impl hroc::Engine for Painter<'_> {
    fn commands(&self) -> vk::CommandBuffer {
        self.commands
    }

    fn draw(&mut self, list: &hroc::DrawList) -> hroc::Result<()> {
        self.pass(list.is_first(), |device| {
            for batch in list.batches() {
                // With several pipelines, bind the one for `batch.bucket` here.
                // SAFETY: the pass has begun, with the pipeline and the geometry bound.
                unsafe { batch.draw(device, self.commands) };
            }
        });
        Ok(())
    }
}
// END culling

pub(crate) fn fly(mut adapter: Adapter) -> Result<Flight> {
    // BEGIN culling
    // SAFETY: the instance is of Vulkan 1.3, and the physical device is its own.
    let features =
        unsafe { hroc::Features::supported_with_extensions(&adapter.instance, adapter.physical) };
    features.enable(&mut adapter.v10, &mut adapter.v12, &mut adapter.v13);
    // END culling
    let gpu = Arc::new(Gpu::new(adapter)?);
    let town = Town::new(&gpu, town::houses())?;
    let target = Target::new(&gpu, Settings::default())?;

    // BEGIN culling
    let desc = AdoptDesc::new(&gpu.adapter.instance, gpu.adapter.physical, &gpu.device, features);
    let desc = desc.allocator(gpu.allocator()).debug_utils(gpu.adapter.debug_utils);
    // SAFETY: the device has these features, and is dropped after all that is declared below.
    let device = unsafe { hroc::Device::adopt(desc) }?;
    let boxes = town.houses.iter().map(|house| Aabb::from_corners(house.low, house.high));
    let objects = boxes.zip(town.draws()).map(|(bounds, draw)| Object::new(bounds, draw));
    let mut world = hroc::World::new(&device, objects)?;
    let mut culler = hroc::Hroc::new(&device, hroc::Options::default())?;
    // END culling

    let (mut pictures, mut drawn) = (Vec::new(), Vec::new());
    // Declared last and so dropped first, which waits for the queue.
    let mut frames = Frames::new(&gpu)?;
    for number in 0..FRAMES + Frames::IN_FLIGHT {
        let (slot, commands) = frames.begin()?;
        if number >= Frames::IN_FLIGHT {
            // BEGIN culling
            drawn.push(culler.stats(slot).drawn_objects);
            // END culling
        }
        if number < FRAMES {
            let camera = town::projection(true) * town::walk(number);
            let mut painter = Painter::new(&target, &town, camera, commands);
            painter.discard();
            painter.draw_everything();
            let plain = Picture::take(&painter)?;

            let (image, format, size) = (target.depth, target.settings.depth, target.settings.size);
            // BEGIN culling
            let view = View::from_columns(camera.to_cols_array(), DepthMode::Reversed);
            let depth = DepthImage::new(image, target.layers[0].depth_view, format, size);
            // SAFETY: `begin` has waited for the last frame in this slot, all frames go to one
            // queue, and the engine's passes leave depth in the attachment layout.
            unsafe {
                world.flush(commands, slot)?;
                culler.cull(&world, &Frame::new(slot, view, depth), &mut painter)?;
            }
            // END culling
            pictures.push((plain, Picture::take(&painter)?));
        }
        if number + 1 == FRAMES {
            frames.submit_captured()?;
        } else {
            frames.submit()?;
        }
    }
    frames.wait()?;
    let wrong_pixels = pictures.iter().map(|(plain, culled)| plain.differences(culled)).sum();
    Ok(Flight { houses: town.houses.len(), drawn, wrong_pixels })
}

#[cfg(not(test))]
fn main() -> Result<()> {
    engine::run(fly)
}
