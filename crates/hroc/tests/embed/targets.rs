//! Passes, depth formats, viewports and sizes.

use std::collections::VecDeque;

use ash::vk::{self, Format};
use hroc::{Culler, FrustumCuller, Roc};

use crate::{
    example::embed::{frames::Frames, target::Settings, town},
    rig::{FEW_HOUSES, Rig, Shot, allocations, small, with_rig, with_town},
};

fn offers(rig: &Rig, format: Format) -> bool {
    use vk::FormatFeatureFlags as Can;
    let adapter = &rig.gpu.adapter;
    // SAFETY: the physical device belongs to the instance.
    let offered =
        unsafe { adapter.instance.get_physical_device_format_properties(adapter.physical, format) };
    offered.optimal_tiling_features.contains(Can::DEPTH_STENCIL_ATTACHMENT | Can::SAMPLED_IMAGE)
}

#[test]
fn every_depth_format_works_in_both_directions_and_both_kinds_of_pass() {
    with_town(|rig| {
        let mut formats = vec![
            Format::D16_UNORM,
            Format::D16_UNORM_S8_UINT,
            Format::X8_D24_UNORM_PACK32,
            Format::D24_UNORM_S8_UINT,
            Format::D32_SFLOAT,
            Format::D32_SFLOAT_S8_UINT,
        ];
        formats.retain(|&format| offers(rig, format));
        println!("the device offers {formats:?}");
        assert!(formats.len() >= 3);
        let mut culler = rig.hroc();
        for depth in formats {
            for (reversed, classic) in [(false, true), (true, true), (false, false), (true, false)]
            {
                rig.check_walk(&mut culler, Settings { depth, reversed, classic, ..small() });
            }
        }
    });
}

#[test]
fn the_viewport_may_be_flipped_or_smaller_than_the_image() {
    with_town(|rig| {
        let cullers: [&mut dyn Culler; 2] = [&mut rig.hroc(), &mut Roc::new(&rig.device).unwrap()];
        for culler in cullers {
            for (flipped, spare) in [(true, 0), (false, 50), (true, 50)] {
                for classic in [true, false] {
                    rig.check_walk(culler, Settings { flipped, spare, classic, ..small() });
                }
            }
        }
    });
}

#[test]
fn targets_may_be_resized_with_frames_in_flight() {
    with_town(|rig| {
        let (mut culler, mut targets) = (rig.hroc(), VecDeque::new());
        let sizes = [[161, 91], [320, 200], [1, 1], [7, 300], [400, 3], [64, 64], [200, 120]];
        for (frame, size) in sizes.into_iter().enumerate() {
            let target = rig.target(Settings { size, ..small() });
            rig.frame([Shot::walk(&mut culler, &target, frame)]).unwrap();
            // Each target goes as soon as its frame has finished, so the culler may keep nothing of it.
            targets.push_back(target);
            targets.drain(..targets.len().saturating_sub(Frames::IN_FLIGHT));
        }
        rig.finish("resizing");
        assert!(rig.stats(&culler).drawn_objects < FEW_HOUSES);
    });
}

#[test]
fn without_draw_indirect_count_lists_are_not_packed_and_say_so() {
    for enabled in [true, false] {
        let configure = |features: &mut hroc::Features| features.draw_indirect_count &= enabled;
        with_rig(configure, town::houses(), |rig| {
            let mut culler = rig.hroc();
            rig.check_walk(&mut culler, small());
            let packed = rig.device.features().draw_indirect_count;
            assert_eq!(rig.stats(&culler).counter("packed"), Some(packed.into()));
        });
    }
}

/// `with_rig` checks that it is all given back, and that the device outlives the library.
#[test]
fn memory_comes_from_the_engines_allocator() {
    with_town(|rig| {
        let (mut culler, target) = (FrustumCuller::new(&rig.device).unwrap(), rig.target(small()));
        rig.frame([Shot::walk(&mut culler, &target, 0)]).unwrap();
        rig.finish("frustum");
        let names = allocations(&rig.gpu);
        for name in ["engine", "BVH nodes", "draw commands"] {
            assert!(names.iter().any(|it| it == name), "{name} is not in {names:?}");
        }
        // So the bound that other tests put on drawn houses takes occlusion culling to meet.
        assert!(rig.stats(&culler).drawn_objects > 3 * FEW_HOUSES);
    });
}
