//! Several views of one world in one frame.

use std::f32::consts::PI;

use ash::vk;
use glam::{Mat4, Vec3};
use hroc::{Filter, Hroc, Options, World};

use crate::{
    example::embed::{
        target::{self, Settings},
        town,
    },
    rig::{FEW_HOUSES, Shot, small, with_town},
};

/// A low sun's view of the whole town, with forward depth.
fn sun() -> Mat4 {
    let clip_from_view = Mat4::from_translation(Vec3::Z * 0.5)
        * Mat4::from_scale(Vec3::new(1.0 / 140.0, -1.0 / 25.0, -1.0 / 300.0));
    clip_from_view * Mat4::from_rotation_x(0.03) * Mat4::from_rotation_y(0.5)
}

#[test]
fn each_view_keeps_its_own_history() {
    with_town(|rig| {
        let stereo = rig.target(Settings { layers: 2, ..small() });
        let monitor = rig.target(Settings { size: [96, 64], classic: false, ..small() });
        let depth = vk::Format::D16_UNORM;
        let shadow = rig.target(Settings { depth, color: false, reversed: false, ..small() });
        let mut cullers: [Hroc; 4] = std::array::from_fn(|_| rig.hroc());
        // The cameras move, and then stand still.
        for frame in [0, 3, 6, 6, 6] {
            let (projection, head) = (town::projection(true), town::walk(frame));
            let eye = |side: f32| projection * Mat4::from_translation(Vec3::X * side) * head;
            let [left, right, second, light] = &mut cullers;
            let shots = [
                Shot::new(left, &stereo, eye(1.5)),
                Shot { layer: 1, ..Shot::new(right, &stereo, eye(-1.5)) },
                Shot::new(second, &monitor, projection * head * Mat4::from_rotation_y(PI)),
                Shot::new(light, &shadow, sun()),
            ];
            rig.frame(shots).unwrap();
        }
        rig.finish("four views");

        let limits = [FEW_HOUSES, FEW_HOUSES, FEW_HOUSES, 4 * FEW_HOUSES];
        for (culler, limit) in cullers.iter().zip(limits) {
            let stats = rig.stats(culler);
            assert!((10..limit).contains(&stats.drawn_objects), "{stats:?}");
            // With another view's history, most of what shows would be found anew in each frame.
            assert!(stats.counter("occludees").unwrap() < stats.drawn_objects / 5, "{stats:?}");
        }
    });
}

/// Only the second layer is in the agreed layout, so validation objects to a barrier on the first.
#[test]
fn an_item_buffer_may_be_any_layer_of_its_image() {
    with_town(|rig| {
        let mut stereo = rig.target(Settings { layers: 2, ..small() });
        let ([width, height], format) = (stereo.settings.size, vk::Format::R32_UINT);
        let info = vk::ImageCreateInfo::default()
            .image_type(vk::ImageType::TYPE_2D)
            .format(format)
            .extent(vk::Extent3D { width, height, depth: 1 })
            .mip_levels(1)
            .array_layers(2)
            .samples(vk::SampleCountFlags::TYPE_1)
            .usage(vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::SAMPLED);
        let image = stereo.resources.image(&info).unwrap();
        let range = target::range(vk::ImageAspectFlags::COLOR, 1);
        let items = Some((image, stereo.resources.view(image, format, range).unwrap()));
        let barrier = [vk::ImageMemoryBarrier2::default()
            .dst_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)
            .new_layout(target::COLOR_LAYOUT)
            .image(image)
            .subresource_range(range)];
        let dependency = vk::DependencyInfo::default().image_memory_barriers(&barrier);
        let (_, commands) = rig.frames.begin().unwrap();
        // SAFETY: the command buffer is recording, and the image outlives it.
        unsafe { rig.gpu.device.cmd_pipeline_barrier2(commands, &dependency) };
        rig.frames.submit().unwrap();

        // This engine writes no items, and whatever they hold may cost time but no pixel.
        let mut culler = Hroc::new(&rig.device, Options::default().filter(Filter::Items)).unwrap();
        for frame in [0, 3] {
            rig.frame([Shot { layer: 1, items, ..Shot::walk(&mut culler, &stereo, frame) }])
                .unwrap();
        }
        rig.finish("layered items");
    });
}

#[test]
fn threads_can_share_a_world() {
    fn shared<T: Send + Sync>() {}
    shared::<World>();
}
