//! Getting a device and a culler, or the reason why not.

use hroc::Filter;
use hroc_wgpu::{Culler, Error, Gpu, Options};
use wgpu::{DeviceDescriptor, Features, Limits};

use crate::{
    example::system,
    rig::{Rig, adapter_without, gpu, small, validated},
};

#[test]
fn the_device_has_the_features_and_limits_that_were_asked_for() {
    validated(|instance| {
        let adapter = system::adapter(instance).unwrap();
        let (required_features, max_bind_groups) = (Features::IMMEDIATES, 3);
        let required_limits =
            Limits { max_bind_groups, max_immediate_size: 64, ..Limits::default() };
        let desc = DeviceDescriptor { required_features, required_limits, ..Default::default() };
        let gpu = Gpu::request(&adapter, &desc).unwrap();
        let (features, limits) = (gpu.device().features(), gpu.device().limits());
        assert!(features.contains(Features::IMMEDIATES | Features::INDIRECT_FIRST_INSTANCE));
        assert_eq!((limits.max_bind_groups, limits.max_immediate_size), (3, 64));
    });
}

#[test]
fn features_and_limits_beyond_the_adapter_are_refused_as_wgpu_does() {
    validated(|instance| {
        let adapter = adapter_without(instance, Features::IMMEDIATES);
        let required_limits = Limits { max_bind_groups: 1000, ..Limits::default() };
        for desc in [
            DeviceDescriptor { required_features: Features::IMMEDIATES, ..Default::default() },
            DeviceDescriptor { required_limits, ..Default::default() },
        ] {
            let Err(Error::Request(ours)) = Gpu::request(&adapter, &desc) else { panic!() };
            let theirs = system::at_once(adapter.request_device(&desc)).unwrap().unwrap_err();
            assert_eq!(ours.to_string(), theirs.to_string());
        }
    });
}

#[test]
fn another_back_end_is_named_and_can_still_give_a_device() {
    let mut desc = wgpu::InstanceDescriptor::new_without_display_handle();
    (desc.backends, desc.backend_options.noop.enable) = (wgpu::Backends::NOOP, true);
    let adapter = system::adapter(&wgpu::Instance::new(desc)).unwrap();
    let refused = Gpu::request(&adapter, &Default::default());
    assert!(matches!(refused, Err(Error::NotVulkan(wgpu::Backend::Noop))));
    system::at_once(adapter.request_device(&Default::default())).unwrap().unwrap();
}

#[test]
fn a_missing_feature_is_named() {
    validated(|instance| {
        let adapter = adapter_without(instance, Features::INDIRECT_FIRST_INSTANCE);
        let Err(Error::Unsupported { missing, .. }) = Gpu::request(&adapter, &Default::default())
        else {
            panic!()
        };
        assert_eq!(missing, "drawIndirectFirstInstance");
    });
}

#[test]
fn without_a_draw_count_lists_are_not_packed_and_pass_wgpus_check() {
    validated(|instance| {
        let adapter = adapter_without(instance, Features::MULTI_DRAW_INDIRECT_COUNT);
        let mut rig = Rig::new(&Gpu::request(&adapter, &Default::default()).unwrap(), small());
        rig.walk(0..3);
        rig.check();
        assert_eq!(rig.culler.stats().unwrap().counter("packed"), Some(0));
    });
}

#[test]
fn options_that_wait_or_change_shaders_are_named() {
    validated(|instance| {
        let (gpu, usual) = (gpu(instance), Options::default());
        for (options, name) in [
            (usual.readback(true), "readback"),
            (usual.filter(Filter::Items), "filter"),
            (usual.filter(Filter::EarlyZ), "filter"),
            (usual.lod(Some(Default::default())), "lod"),
        ] {
            assert!(matches!(Culler::new(&gpu, options), Err(Error::BadOption(it)) if it == name));
        }
    });
}
