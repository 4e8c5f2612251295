//! A program written against release 0.1.0, which must keep compiling and working.
//!
//! It may follow the examples' engine. Its use of the library must never change.

mod names;

use std::sync::Arc;

use ash::vk;
use chcpp::{Calibration, Chcpp, Nohc, Ora, OraOptions, Probe, StopAndWait};
use hroc::{
    Aabb, AdoptDesc, Culler, DepthImage, DepthMode, Device, DrawList, Engine, Error, Features,
    Feedback, Frame, FrustumCuller, Hroc, Ioc, IocOptions, NoCuller, Object, ObjectId, Options,
    OrientedBox, Phase, Result, Roc, Simplified, Stats, View, World, glam::Affine3A,
};

use crate::{
    engine::{
        gpu::Gpu,
        painter::Painter,
        picture::Picture,
        pipeline::{self, Role},
        target::{Settings, Target},
        town::{self, Town},
    },
    harness::{command_chain::CommandChain, device::validated},
};

/// An engine with all that a culler may ask for.
struct OutsideEngine<'a> {
    painter: Painter<'a>,
    chain: &'a mut CommandChain,
    /// Without and with the depth test.
    probing: [vk::Pipeline; 2],
    stages: usize,
}

impl Engine for OutsideEngine<'_> {
    fn commands(&self) -> vk::CommandBuffer {
        self.painter.commands
    }

    fn draw(&mut self, list: &DrawList) -> Result<()> {
        assert!(
            matches!(list.phase(), Phase::Occluders | Phase::Occludees) && list.flags().is_none()
        );
        self.painter.pass(list.is_first(), |device| {
            for batch in list.batches() {
                assert!(batch.bucket < 2 && batch.occludes);
                // SAFETY: the pass has begun, with the town bound.
                unsafe { batch.draw(device, self.commands()) };
            }
        });
        Ok(())
    }

    fn submit(&mut self, fence: vk::Fence) -> Result<()> {
        self.chain.submit(fence);
        self.painter.commands = self.chain.last();
        Ok(())
    }

    fn probe(&mut self, probes: &[Probe]) -> Result<()> {
        self.painter.pass(false, |device| {
            for probe in probes {
                let pipeline = self.probing[usize::from(probe.depth_test)];
                // SAFETY: as above.
                unsafe {
                    device.cmd_bind_pipeline(
                        self.commands(),
                        vk::PipelineBindPoint::GRAPHICS,
                        pipeline,
                    );
                    probe.draw(device, self.commands());
                }
            }
        });
        Ok(())
    }

    fn stage(&mut self, _: &'static str) {
        self.stages += 1;
    }
}

/// A culler with all the methods that the trait had. It changes its method in every frame.
struct TakingTurns([Box<dyn Culler>; 2]);

impl Culler for TakingTurns {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        self.0.swap(0, 1);
        // SAFETY: the caller's promises.
        unsafe { self.0[0].cull(world, frame, engine) }
    }

    fn reset(&mut self) {
        self.0.iter_mut().for_each(|culler| culler.reset());
    }

    fn feedback(&self) -> Feedback {
        self.0[0].feedback()
    }

    fn stats(&self, slot: usize) -> Stats {
        self.0[0].stats(slot)
    }
}

/// Each with the most houses that it may draw.
fn cullers(device: &Device) -> Result<Vec<(Box<dyn Culler>, u64)>> {
    let calibration = Calibration {
        draw_setup: 1e4,
        triangle: 1e3,
        fragment: 10.0,
        query_setup: 10.0,
        query_fragment: 0.01,
        query_latency: 100.0,
        query_overhead: 10.0,
    };
    let mut nohc = Nohc::with_calibration(device, calibration)?;
    nohc.report_calibration(true);
    assert_eq!(nohc.calibration(), Some(calibration));
    let hroc = Hroc::new(device, Options::default())?;
    let turns = TakingTurns([Box::new(hroc), Box::new(Roc::with_packing(device, false)?)]);
    Ok(vec![
        (Box::new(turns), 100),
        (Box::new(Ioc::new(device, IocOptions::default())?), 100),
        (Box::new(hiz::Hiz::new(device, hiz::Options::default())?), 150),
        (Box::new(hiz::Woc::new(device, hiz::Options::default())?), 150),
        (Box::new(Chcpp::new(device, chcpp::Options::default())?), 150),
        (Box::new(StopAndWait::new(device)?), 100),
        (Box::new(nohc), 200),
        (Box::new(Ora::new(device, OraOptions::default())?), 256),
        (Box::new(FrustumCuller::new(device)?), 255),
        (Box::new(NoCuller::new(device)?), 256),
    ])
}

/// Makes every kind of change, and ends with the town as it is.
fn world(device: &Device, town: &Town) -> Result<World> {
    let boxes = town.houses.iter().map(|house| Aabb::from_corners(house.low, house.high));
    let objects: Vec<_> = boxes.zip(town.draws()).map(|(it, draw)| Object::new(it, draw)).collect();
    let mut world = World::new(device, vec![objects[0].bucket(5); objects.len()])?;
    world.set_auto_rebuild(false);
    for (id, object) in (0..).map(ObjectId).zip(&objects) {
        world.set_bounds(id, object.bounds)?;
        world.set_draw(id, object.draw)?;
        world.set_bucket(id, id.0 % 2)?;
        world.set_hidden(id, false)?;
        world.set_simplified(id, Some(Simplified::new(object.draw).coverage(0.9)))?;
    }
    let (id, Object { bounds, draw, .. }) = (ObjectId(250), objects[250]);
    world.remove(id)?;
    assert_eq!(world.remove(id), Err(Error::NoSuchObject(250)));
    assert_eq!(world.insert(Object::oriented(bounds.into(), draw).occludes(true))?, id);
    assert_eq!(world.set_bounds(id, Aabb::EMPTY), Err(Error::BadBounds(250)));
    world.set_oriented(id, OrientedBox::new(&bounds, &Affine3A::IDENTITY))?;
    world.rebuild();
    assert!(world.len() == objects.len() && !world.is_empty() && world.get(id).is_some());
    Ok(world)
}

#[test]
fn a_program_on_the_released_api_draws_the_right_picture() {
    validated(|mut adapter| {
        // SAFETY: the physical device belongs to the instance.
        let features = unsafe { Features::supported(&adapter.instance, adapter.physical) };
        features.enable(&mut adapter.v10, &mut adapter.v12, &mut adapter.v13);
        let gpu = Arc::new(Gpu::new(adapter).unwrap());
        let desc =
            AdoptDesc::new(&gpu.adapter.instance, gpu.adapter.physical, &gpu.device, features);
        // SAFETY: the device has these features, and is dropped last.
        let device =
            unsafe { Device::adopt(desc.debug_utils(true).allocator(gpu.allocator())) }.unwrap();
        assert!(device.features() == features && device.raw().handle() == gpu.device.handle());

        let town = Town::new(&gpu, town::houses().split_off(768)).unwrap();
        let settings = Settings { size: [161, 91], ..Settings::default() };
        let mut target = Target::new(&gpu, settings).unwrap();
        let probing = [vk::CompareOp::ALWAYS, vk::CompareOp::GREATER].map(|test| {
            let (role, pass) = (
                Role { test, writes_depth: false, writes_color: false },
                (target.layout, target.loading_pass),
            );
            pipeline::graphics(&mut target.resources, &settings, pass, role).unwrap()
        });
        let depth = DepthImage::new(
            target.depth,
            target.layers[0].depth_view,
            settings.depth,
            settings.size,
        );
        let mut world = world(&device, &town).unwrap();

        for (index, (mut culler, most)) in cullers(&device).unwrap().into_iter().enumerate() {
            culler.reset();
            assert_eq!(culler.feedback(), Feedback::None);
            let mut stages = 0;
            for number in 6..10 {
                let (camera, mut chain) =
                    (town::projection(true) * town::walk(number), CommandChain::new(&gpu));
                let painter = Painter::new(&target, &town, camera, chain.last());
                painter.discard();
                painter.draw_everything();
                let plain = Picture::take(&painter).unwrap();
                let frame = Frame::new(0, View::new(camera, DepthMode::Reversed), depth);
                let mut engine = OutsideEngine { painter, chain: &mut chain, probing, stages };
                // SAFETY: each frame is waited for.
                let culled = unsafe {
                    world.flush(engine.commands(), 0).unwrap();
                    culler.cull(&world, &frame, &mut engine).unwrap();
                    let culled = Picture::take(&engine.painter).unwrap();
                    engine.submit(vk::Fence::null()).unwrap();
                    gpu.device.queue_wait_idle(gpu.queue).unwrap();
                    culled
                };
                assert_eq!(plain.differences(&culled), 0, "culler {index}");
                stages = engine.stages;
            }
            let Stats { drawn_objects, drawn_triangles, .. } = culler.stats(0);
            assert!((10..=most).contains(&drawn_objects), "culler {index} drew {drawn_objects}");
            assert!(drawn_triangles == 12 * drawn_objects && stages > 0, "culler {index}");
        }
        assert!(world.bytes() > 0);
    });
}
