//! When, where and through which cache the library compiles.

use std::{
    sync::{Mutex, OnceLock},
    thread::{self, ThreadId},
};

use ash::vk;
use hroc::{AdoptDesc, Device, Outputs};

use crate::{
    engine::{resources::Resources, target::Settings},
    harness::{
        checker::{Checker, houses_for_multisampling},
        device::{open, validated},
        methods,
        shot::{Eye, Script, with_items},
    },
};

static DRIVER: OnceLock<ash::DeviceFnV1_0> = OnceLock::new();
/// The thread and the cache of each call that made pipelines.
static CALLS: Mutex<Vec<(ThreadId, vk::PipelineCache)>> = Mutex::new(Vec::new());

macro_rules! noted {
    ($create:ident, $info:ty) => {{
        unsafe extern "system" fn create(
            device: vk::Device,
            cache: vk::PipelineCache,
            count: u32,
            infos: *const $info,
            allocator: *const vk::AllocationCallbacks<'_>,
            made: *mut vk::Pipeline,
        ) -> vk::Result {
            CALLS.lock().unwrap().push((thread::current().id(), cache));
            // SAFETY: these are the arguments of the same command.
            unsafe { (DRIVER.get().unwrap().$create)(device, cache, count, infos, allocator, made) }
        }
        create
    }};
}

/// The same device, whose pipelines are noted in [`CALLS`]. Only one test may use it.
fn watched(device: &ash::Device) -> ash::Device {
    let mut v10 = DRIVER.get_or_init(|| device.fp_v1_0().clone()).clone();
    v10.create_compute_pipelines =
        noted!(create_compute_pipelines, vk::ComputePipelineCreateInfo<'_>);
    v10.create_graphics_pipelines =
        noted!(create_graphics_pipelines, vk::GraphicsPipelineCreateInfo<'_>);
    let (v11, v12, v13) = (device.fp_v1_1(), device.fp_v1_2(), device.fp_v1_3());
    ash::Device::from_parts_1_3(device.handle(), v10, v11.clone(), v12.clone(), v13.clone())
}

fn take_calls() -> Vec<(ThreadId, vk::PipelineCache)> {
    std::mem::take(&mut CALLS.lock().unwrap())
}

#[test]
fn another_thread_compiles_everything_beforehand_through_the_engines_cache() {
    validated(|adapter| {
        let (gpu, features) = open(adapter, |_| {});
        let (mut resources, raw) = (Resources::new(&gpu), watched(&gpu.device));
        // SAFETY: the device is alive.
        let cache = unsafe { raw.create_pipeline_cache(&Default::default(), None) }.unwrap();
        resources.own(cache, ash::Device::destroy_pipeline_cache);
        let desc = AdoptDesc::new(&gpu.adapter.instance, gpu.adapter.physical, &raw, features);
        // SAFETY: the device has these features, and it and the cache are dropped last.
        let device = unsafe { Device::adopt(desc.pipeline_cache(cache)) }.unwrap();
        let mut checker = Checker::new(&gpu, device.clone(), houses_for_multisampling());
        assert!(take_calls().iter().all(|call| call.1 == cache));

        let (depth, samples) = (vk::Format::D16_UNORM, vk::SampleCountFlags::TYPE_4);
        let loader = thread::spawn(move || {
            let mut methods = methods::all(&device);
            methods.iter_mut().for_each(|method| method.culler.prepare(depth, samples).unwrap());
            methods
        });
        let (loader, mut methods) = (loader.thread().id(), loader.join().unwrap());
        let calls = take_calls();
        assert!(calls.len() > 10 && calls.iter().all(|&call| call == (loader, cache)), "{calls:?}");

        let target = checker.target(Settings { depth, samples, ..with_items() });
        checker.walk_with_all(&mut methods, Script::default(), |frame| {
            vec![Eye::walk(&target, frame)]
        });
        methods.retain(|method| method.name != "chcpp");
        let outputs = Outputs::default().ids(1).final_list(true).host_bits(true);
        checker.world.set_hidden(hroc::ObjectId(0), false).unwrap();
        checker.frame_of_all(
            &mut methods,
            &[Eye::walk(&target, 0)],
            Script { outputs, ..Script::default() },
        );
        checker.finish("with outputs");
        assert_eq!(take_calls(), []);

        // A format that nobody announced is compiled by its first frame.
        let target = checker.target(Settings { depth, ..with_items() });
        checker.frame_of_all(&mut methods[..1], &[Eye::walk(&target, 0)], Script::default());
        checker.finish("unannounced");
        assert!(take_calls().contains(&(thread::current().id(), cache)));
    });
}
