//! A frame that the engine drives step by step, as a render graph would: a depth pre-pass with four
//! samples, and then a main pass that shades just what shows.
//!
//! Each list becomes one instanced draw, made from its object ids. Every sample is compared with
//! drawing everything. `--validate` turns on the validation layers.

#[cfg(not(test))]
#[path = "../engine/mod.rs"]
mod engine;
mod instances;

use std::sync::Arc;

use ash::vk;
use hroc::{Aabb, AdoptDesc, Culler, DepthImage, DepthMode, Frame, Object, Outputs, View, World};
use instances::{IDS_PER_WORKGROUP, Instances};

use crate::engine::{
    Flight,
    frames::Frames,
    gpu::{Adapter, Gpu, Result},
    painter::Painter,
    picture::Picture,
    pipeline::{self, Role},
    target::{DRAWING, Settings, Target},
    town::{self, House, Town},
};

const FRAMES: usize = 12;

struct Passes {
    depth_only: vk::Pipeline,
    shading: vk::Pipeline,
    instances: Instances,
}

impl Passes {
    fn new(target: &mut Target, town: &Town) -> Result<Self> {
        let Target { resources, settings, layout, loading_pass, .. } = target;
        let mut build =
            |role| pipeline::graphics(resources, settings, (*layout, *loading_pass), role);
        let depth_only = build(Role { writes_color: false, ..settings.usual_role() })?;
        let shading =
            build(Role { test: vk::CompareOp::EQUAL, writes_depth: false, writes_color: true })?;
        Ok(Self { depth_only, shading, instances: Instances::new(&resources.gpu, town)? })
    }

    /// # Safety
    /// As for [`Culler::steps`].
    unsafe fn culled(
        &mut self,
        painter: &Painter<'_>,
        culler: &mut dyn Culler,
        (world, frame): (&World, Frame),
    ) -> Result<()> {
        let commands = painter.commands;
        let frame = frame.outputs(Outputs::default().ids(IDS_PER_WORKGROUP).final_list(true));

        // The pre-pass. A render graph would make a node of each of `steps.plan()` first.
        // SAFETY: the caller's promises.
        let mut steps = unsafe { culler.steps(world, &frame) }?;
        while let Some(step) = steps.next_step() {
            // SAFETY: no pass is open, and ours leave depth in the layout that `step.depth` names.
            let Some(list) = unsafe { steps.record(step, commands) }? else { continue };
            self.instances.gather(painter, list.ids().ok_or("the list has no ids")?)?;
            pass(painter, self.depth_only, list.is_first(), || self.instances.draw(commands));
        }
        steps.finish()?;

        // The main pass.
        let ids = culler.visible().list.and_then(|list| list.ids());
        self.instances.gather(painter, ids.ok_or("the frame has no final list")?)?;
        self.shade(painter, || self.instances.draw(commands));
        Ok(())
    }

    fn shade(&self, painter: &Painter<'_>, draw: impl FnOnce()) {
        painter.transition(DRAWING, DRAWING);
        pass(painter, self.shading, false, draw);
    }
}

fn pass(painter: &Painter<'_>, pipeline: vk::Pipeline, clear: bool, draw: impl FnOnce()) {
    painter.pass(clear, |device| {
        // SAFETY: the pass has begun, and the pipeline was made for it.
        unsafe {
            device.cmd_bind_pipeline(painter.commands, vk::PipelineBindPoint::GRAPHICS, pipeline)
        };
        draw();
    });
}

pub(crate) fn fly(mut adapter: Adapter, houses: Vec<House>) -> Result<Flight> {
    // SAFETY: the instance is of Vulkan 1.3, and the physical device is its own.
    let features =
        unsafe { hroc::Features::supported_with_extensions(&adapter.instance, adapter.physical) };
    features.enable(&mut adapter.v10, &mut adapter.v12, &mut adapter.v13);
    let gpu = Arc::new(Gpu::new(adapter)?);
    let town = Town::new(&gpu, houses)?;
    let settings = Settings { samples: vk::SampleCountFlags::TYPE_4, ..Settings::default() };
    let mut target = Target::new(&gpu, settings)?;
    let mut passes = Passes::new(&mut target, &town)?;

    let desc = AdoptDesc::new(&gpu.adapter.instance, gpu.adapter.physical, &gpu.device, features);
    let desc = desc.allocator(gpu.allocator()).debug_utils(gpu.adapter.debug_utils);
    // SAFETY: the device has these features, and is dropped after all that is declared below.
    let device = unsafe { hroc::Device::adopt(desc) }?;
    // The objects are numbered in this order, so an id is the index of a house.
    let boxes = town.houses.iter().map(|house| Aabb::from_corners(house.low, house.high));
    let objects = boxes.zip(town.draws()).map(|(bounds, draw)| Object::new(bounds, draw));
    let mut world = World::new(&device, objects)?;
    let mut culler = hroc::Hroc::new(&device, hroc::Options::default())?;
    culler.prepare(settings.depth, settings.samples)?;
    let depth =
        DepthImage::new(target.depth, target.layers[0].depth_view, settings.depth, settings.size);

    let (mut pictures, mut drawn) = (Vec::new(), Vec::new());
    // Declared last and so dropped first, which waits for the queue.
    let mut frames = Frames::new(&gpu)?;
    for number in 0..FRAMES + Frames::IN_FLIGHT {
        let (slot, commands) = frames.begin()?;
        if number >= Frames::IN_FLIGHT {
            drawn.push(culler.stats(slot).drawn_objects);
        }
        if number < FRAMES {
            let camera = town::projection(true) * town::walk(number);
            let painter = Painter::new(&target, &town, camera, commands);
            painter.discard();
            painter.draw_everything();
            passes.shade(&painter, || town.draw_all(commands));
            let plain = Picture::take(&painter)?;

            let view = View::from_columns(camera.to_cols_array(), DepthMode::Reversed);
            let frame = Frame::new(slot, view, depth.samples(settings.samples));
            // SAFETY: `begin` has waited for the last frame in this slot, and all frames go to one
            // queue.
            unsafe {
                world.flush(commands, slot)?;
                passes.culled(&painter, &mut culler, (&world, frame))?;
            }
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
    engine::run(|adapter| fly(adapter, town::houses()))
}
