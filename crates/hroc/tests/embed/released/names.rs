//! The rest of the released API: each name with its type, and each setter with its field.

use std::{fmt::Debug, hash::Hash};

use hroc::{
    ash::vk,
    glam::{Affine3A, Mat4, Quat, Vec3},
    *,
};

/// Checks that each setter of a value sets the field of its name.
macro_rules! check_setters {
    ($start:expr; $($field:ident: $value:expr),* $(,)?) => {$({
        let mut changed = $start.$field($value);
        assert_eq!(changed.$field, $value, stringify!($field));
        changed.$field = $start.$field;
        assert_eq!(format!("{changed:?}"), format!("{:?}", $start));
    })*};
}

#[test]
fn options_keep_their_fields_and_setters() {
    let rule = RatioRule::default().ratio(0.1);
    check_setters!(rule; ratio: 0.2f32, max_visible: 0.1f32);
    check_setters!(Options::paper();
        pack: false, readback: true, filter: Filter::EarlyZ, split: true, split_pixels: Some(3u32),
        coarse_depth: Some(true), clip_rays: true, oriented: true, spot_check: true,
        near_first: true, seed_occluders: true, lod: Some(rule));
    assert_eq!(
        (Options::default().filter, Options::paper().filter),
        (Filter::Bounds, Filter::Items)
    );
    check_setters!(IocOptions::default();
        pack: false, first_level: Some(2u32), levels: 9u32, test_objects: false);
    check_setters!(hiz::Options::default(); pack: false, texel_size: Some(4u32), footprint: 3u32);
    check_setters!(chcpp::Options::chc();
        batching: true, batch: 7u32, visible_frames: 3u16, randomization: true, seed: 5u64,
        tight_bounds: true, tight_depth: 1u32, tight_area: 2f32, multiqueries: true,
        visible_first: true, keep_open: true);
    assert!(chcpp::Options::paper().multiqueries);
    check_setters!(chcpp::OraOptions::default(); rule: rule, retest: 0.75f32);
}

#[test]
fn frames_and_objects_keep_their_fields_and_setters() {
    let (image, image_view) = (vk::Image::null(), vk::ImageView::null());
    let view = View::from_columns(Mat4::IDENTITY.to_cols_array(), DepthMode::Forward);
    assert_eq!((view.clip_from_world, view.depth), (Mat4::IDENTITY, DepthMode::Forward));
    check_setters!(view; flipped: true);
    let depth = DepthImage::new(image, image_view, vk::Format::D16_UNORM, [3, 4]);
    assert_eq!((depth.image, depth.view, depth.format), (image, image_view, vk::Format::D16_UNORM));
    check_setters!(depth; layer: 2u32, samples: vk::SampleCountFlags::TYPE_4);
    let frame = Frame::new(3, view, depth).items(image, image_view);
    assert_eq!((frame.slot, frame.view, frame.depth.size), (3usize, view, [3u32, 4]));
    assert_eq!(frame.items, Some((image, image_view)));
    check_setters!(frame; items_layer: 1u32);
    assert_eq!((Frame::MAX_IN_FLIGHT, World::MAX_OBJECTS), (16usize, 4_000_000usize));

    let unit = Aabb { min: Vec3::ZERO, max: Vec3::ONE };
    let object = Object::new(unit, vk::DrawIndexedIndirectCommand::default());
    check_setters!(object; bucket: 4u32, occludes: false);
    check_setters!(Simplified::new(object.draw); coverage: 0.25f32);
    assert_eq!(Simplified::new(object.draw.index_count(6)).draw.index_count, 6);

    let mut stats = Stats::default();
    (stats.bytes, stats.counters) = (1u64, vec![("packed", 1u64)]);
    assert_eq!(stats.counter("packed"), Some(stats.bytes));
}

#[test]
fn boxes_keep_their_methods() {
    let (unit, shift) = (Aabb::new(Vec3::ZERO, Vec3::ONE), Affine3A::from_translation(Vec3::X));
    let both = unit.union(unit.transformed(&shift));
    let exact = Aabb::around([Vec3::ZERO, Vec3::new(2.0, 1.0, 1.0)]);
    assert!(both.contains(&exact) && exact.padded(0.01).contains(&both));
    assert!(both.is_valid() && both.padded(1.0).contains(&unit) && both.overlaps(&unit));
    assert_eq!(
        (unit.center(), unit.size(), unit.surface_area()),
        (Vec3::splat(0.5), Vec3::ONE, 6.0)
    );
    let turned = OrientedBox::from_columns(&unit, &Mat4::IDENTITY.to_cols_array());
    assert!(turned.bounds().contains(&unit) && turned.center() == unit.center());
    assert!(turned.half_size().abs_diff_eq(Vec3::splat(0.5), 0.01));
    assert!(turned.rotation().abs_diff_eq(Quat::IDENTITY, 0.01));
}

#[test]
fn errors_keep_their_variants() {
    let text = String::new;
    let of_device = [
        DeviceError::NoLoader(text()),
        DeviceError::NoDriver,
        DeviceError::NoValidationLayer,
        DeviceError::NoSuchDevice { wanted: text(), present: text() },
        DeviceError::Unsupported { device: text(), missing: text() },
        DeviceError::OverLimit { what: text(), needed: 2u64, limit: 1u64 },
        DeviceError::OutOfMemory(text()),
        DeviceError::DeviceLost(text()),
        DeviceError::Failed { what: text(), cause: text() },
    ];
    let others = [
        Error::TooManyObjects { count: 2usize, limit: 1usize },
        Error::BadView("why"),
        Error::BadFrame("why"),
        Error::CannotSubmit,
    ];
    for error in of_device.map(Error::from).into_iter().chain(others) {
        assert_eq!(error.to_string().lines().count(), 1);
    }
    assert!(matches!(
        vk::Result::ERROR_DEVICE_LOST.into(),
        Error::Device(DeviceError::DeviceLost(_))
    ));
}

/// Only the methods that the traits required.
struct Least;

impl Engine for Least {
    fn commands(&self) -> vk::CommandBuffer {
        vk::CommandBuffer::null()
    }

    fn draw(&mut self, _: &DrawList) -> Result<()> {
        Ok(())
    }
}

impl Culler for Least {
    unsafe fn cull(&mut self, _: &World, _: &Frame, engine: &mut dyn Engine) -> Result<()> {
        engine.submit(vk::Fence::null())
    }

    fn stats(&self, _: usize) -> Stats {
        Stats::default()
    }
}

#[test]
fn the_traits_keep_their_defaults() {
    assert_eq!(Least.submit(vk::Fence::null()), Err(Error::CannotSubmit));
    assert!(Least.probe(&[]).is_err());
    assert!(![Feedback::Items, Feedback::Flags].contains(&Least.feedback()));
}

/// Checks that each type has the traits.
macro_rules! implement {
    ($($type:ty),* => $($bounds:tt)*) => {{
        const fn check<T: $($bounds)*>() {}
        $(check::<$type>();)*
    }};
}

/// Checks that `chcpp` and `hroc-cull` have the same types as `hroc`.
macro_rules! shared {
    ($($name:ident),*) => {$(
        let _: fn(chcpp::$name) -> $name = |it| it;
        let _: fn(cull::$name) -> $name = |it| it;
    )*};
}

// What only the compiler checks.
const _: () = {
    implement!(DepthMode, Phase, Feedback, Filter, IocOptions, hiz::Options, Features => Copy + Eq + Debug + Send + Sync);
    implement!(View, Aabb, OrientedBox, RatioRule, Options, chcpp::Options => Copy + PartialEq + Debug + Send + Sync);
    implement!(chcpp::OraOptions, chcpp::Calibration => Copy + PartialEq + Debug + Send + Sync);
    implement!(Frame, DepthImage, Batch, Object, Simplified, chcpp::Probe => Copy + Debug + Send + Sync);
    implement!(ObjectId => Copy + Ord + Hash + Debug);
    implement!(Error, DeviceError => Clone + Eq + std::error::Error + Send + Sync);
    implement!(Stats => Clone + PartialEq + Debug + Send + Sync);
    implement!(DrawList => Debug + Send + Sync);
    implement!(Device => Clone + Send + Sync);
    implement!(World => Send + Sync);
    implement!(Features => Default);
    implement!(chcpp::Calibration => std::fmt::Display);
    implement!(Least, dyn chcpp::Culler, dyn cull::Culler => ?Sized + Culler + Send);
    implement!(dyn chcpp::Engine, dyn cull::Engine => ?Sized + Engine);
    shared!(Aabb, Batch, DepthImage, DepthMode, Device, DeviceError, DrawList, Error, Features);
    shared!(Frame, Object, ObjectId, Phase, RatioRule, Simplified, Stats, View, World);

    let _: fn(chcpp::AdoptDesc<'_>) -> vk_core::AdoptDesc<'_> = |it| it;
    let _: fn(
        vk_core::Device,
        vk_core::Features,
        vk_core::Error,
    ) -> (Device, Features, DeviceError) = |a, b, c| (a, b, c);
    let _: fn(bvh::Aabb, bvh::OrientedBox) -> (Aabb, cull::OrientedBox) = |a, b| (a, b);
    let _: fn(hroc::gpu_allocator::vulkan::Allocator) -> ::gpu_allocator::vulkan::Allocator =
        |it| it;
    let _: chcpp::glam::Vec3 = ::glam::Vec3::ZERO;
    let _: fn(&Device) -> Result<Roc> = Roc::new;
    let _: fn(&Device) -> chcpp::Result<chcpp::Nohc> = chcpp::Nohc::new;
    let _: fn(&Device, bool) -> cull::Result<FrustumCuller> = cull::FrustumCuller::with_packing;
    let _: fn(Batch) -> (vk::Buffer, u64, u32) = |it| (it.buffer, it.offset, it.max_count);
    let _: fn(Batch) -> Option<(vk::Buffer, u64)> = |it| it.count;
    let _: fn(cull::Probe) -> u32 = |it| it.bucket;
    let _: fn(DepthMode) -> bool = |it| match it {
        DepthMode::Forward => false,
        DepthMode::Reversed => true,
    };
    let required = Features::REQUIRED;
    assert!(
        required.dynamic_rendering && required.synchronization2 && required.multi_draw_indirect
    );
    assert!(required.draw_indirect_first_instance && required.fragment_stores_and_atomics);
    assert!(!required.draw_indirect_count && !required.occlusion_query_precise);
};
