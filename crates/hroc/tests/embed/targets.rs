//! Passes, depth formats, viewports and sizes.

use std::collections::VecDeque;

use ash::vk::{self, Format};
use hroc::FrustumCuller;

use crate::{
    engine::{frames::Frames, target::Settings, town},
    harness::{
        checker::{Checker, FEW_HOUSES, with_houses, with_town},
        device::allocations,
        methods,
        shot::{Around, Eye, Script, Shot, small, with_items},
    },
};

fn offers(checker: &Checker, format: Format) -> bool {
    use vk::FormatFeatureFlags as Can;
    let adapter = &checker.gpu.adapter;
    // SAFETY: the physical device belongs to the instance.
    let offered =
        unsafe { adapter.instance.get_physical_device_format_properties(adapter.physical, format) };
    offered.optimal_tiling_features.contains(Can::DEPTH_STENCIL_ATTACHMENT | Can::SAMPLED_IMAGE)
}

#[test]
fn every_depth_format_works_in_both_directions_and_both_kinds_of_pass() {
    with_town(|checker| {
        let mut formats = vec![
            Format::D16_UNORM,
            Format::D16_UNORM_S8_UINT,
            Format::X8_D24_UNORM_PACK32,
            Format::D24_UNORM_S8_UINT,
            Format::D32_SFLOAT,
            Format::D32_SFLOAT_S8_UINT,
        ];
        formats.retain(|&format| offers(checker, format));
        println!("the device offers {formats:?}");
        assert!(formats.len() >= 3);
        let mut culler = checker.hroc();
        for depth in formats {
            for (reversed, classic) in [(false, true), (true, true), (false, false), (true, false)]
            {
                checker.check_walk(&mut culler, Settings { depth, reversed, classic, ..small() });
            }
        }
    });
}

/// The pictures are of the whole image, so a write outside the viewport would show.
#[test]
fn a_viewport_may_lie_anywhere_and_what_is_around_it_changes_nothing() {
    with_town(|checker| {
        let mut methods = methods::all(&checker.device);
        let mut walk = |offset, flipped, depth| {
            let settings = Settings { size: [198, 110], flipped, classic: flipped, ..with_items() };
            let target = checker.target(settings);
            let eye = |frame| vec![Eye { offset, size: [161, 91], ..Eye::walk(&target, frame) }];
            let script = Script { around: Around::Depth(depth), ..Script::default() };
            methods.iter_mut().for_each(|method| method.culler.reset());
            checker.walk_with_all(&mut methods, script, eye);
            // The queries of CHC++ are answered when the device gets to them.
            let repeatable = methods.iter().filter(|method| method.name != "chcpp");
            Vec::from_iter(repeatable.map(|it| (it.name, checker.stats(&*it.culler).drawn_objects)))
        };
        // Read by mistake, near depth would hide houses, and far depth would show them.
        assert_eq!(walk([19, 7], false, 0.0), walk([19, 7], false, 1.0));
        walk([37, 19], true, 1.0);
    });
}

#[test]
fn two_players_share_one_image() {
    with_town(|checker| {
        let target = checker.target(Settings { size: [161, 182], ..with_items() });
        let [mut upper, mut lower] = [(); 2].map(|()| methods::stepped(&checker.device));
        for frame in [6, 8, 9] {
            let half =
                |y, frame| Eye { offset: [0, y], size: [161, 91], ..Eye::walk(&target, frame) };
            let script = |around| Script { around, ..Script::final_list() };
            let shots = upper.iter_mut().zip(&mut lower).flat_map(|(upper, lower)| {
                [
                    upper.shot(&[half(0, frame)], script(Around::Depth(1.0))),
                    lower.shot(&[half(91, frame - 6)], script(Around::Earlier)),
                ]
            });
            checker.frame(shots).unwrap();
        }
        checker.finish("split screen");
        for method in upper.iter().chain(&lower) {
            method.check_count("split screen", checker.stats(&*method.culler).drawn_objects, 1);
        }
    });
}

#[test]
fn targets_may_be_resized_with_frames_in_flight() {
    with_town(|checker| {
        let (mut culler, mut targets) = (checker.hroc(), VecDeque::new());
        let sizes = [[161, 91], [320, 200], [1, 1], [7, 300], [400, 3], [64, 64], [200, 120]];
        for (frame, size) in sizes.into_iter().enumerate() {
            let target = checker.target(Settings { size, ..small() });
            checker.frame([Shot::walk(&mut culler, &target, frame)]).unwrap();
            // Each target goes as soon as its frame has finished, so the culler may keep nothing of it.
            targets.push_back(target);
            targets.drain(..targets.len().saturating_sub(Frames::IN_FLIGHT));
        }
        checker.finish("resizing");
        assert!(checker.stats(&culler).drawn_objects < FEW_HOUSES);
    });
}

#[test]
fn without_draw_indirect_count_lists_are_not_packed_and_say_so() {
    for enabled in [true, false] {
        let configure = |features: &mut hroc::Features| features.draw_indirect_count &= enabled;
        with_houses(configure, town::houses(), |checker| {
            let mut culler = checker.hroc();
            checker.check_walk(&mut culler, small());
            let packed = checker.device.features().draw_indirect_count;
            assert_eq!(checker.stats(&culler).counter("packed"), Some(packed.into()));
        });
    }
}

/// `with_houses` checks that it is all given back, and that the device outlives the library.
#[test]
fn memory_comes_from_the_engines_allocator() {
    with_town(|checker| {
        let (mut culler, target) =
            (FrustumCuller::new(&checker.device).unwrap(), checker.target(small()));
        checker.frame([Shot::walk(&mut culler, &target, 0)]).unwrap();
        checker.finish("frustum");
        let names = allocations(&checker.gpu);
        for name in ["engine", "BVH nodes", "draw commands"] {
            assert!(names.iter().any(|it| it == name), "{name} is not in {names:?}");
        }
        // So the bound that other tests put on drawn houses takes occlusion culling to meet.
        assert!(checker.stats(&culler).drawn_objects > 3 * FEW_HOUSES);
    });
}
