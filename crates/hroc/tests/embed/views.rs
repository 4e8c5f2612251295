//! Several views of one world in one frame.

use std::{f32::consts::PI, sync::Barrier, thread};

use ash::vk;
use glam::{Mat4, Vec3};
use hroc::{Filter, Frame, Hroc, Options};

use crate::{
    engine::{
        layout::Input,
        painter::Painter,
        picture::Picture,
        target::{self, Settings},
        town,
    },
    harness::{
        checker::{Checker, FEW_HOUSES, with_town},
        command_chain::CommandChain,
        methods,
        shot::{Again, Eye, Script, Shot, small, with_items},
        take::Take,
    },
};

/// A low sun's view of the whole town, with forward depth.
fn sun() -> Mat4 {
    let clip_from_view = Mat4::from_translation(Vec3::Z * 0.5)
        * Mat4::from_scale(Vec3::new(1.0 / 140.0, -1.0 / 25.0, -1.0 / 300.0));
    clip_from_view * Mat4::from_rotation_x(0.03) * Mat4::from_rotation_y(0.5)
}

#[test]
fn each_view_keeps_its_own_history() {
    with_town(|checker| {
        let stereo = checker.target(Settings { layers: 2, ..small() });
        let monitor = checker.target(Settings { size: [96, 64], classic: false, ..small() });
        let depth = vk::Format::D16_UNORM;
        let shadow = checker.target(Settings { depth, color: false, reversed: false, ..small() });
        let mut cullers: [Hroc; 4] = std::array::from_fn(|_| checker.hroc());
        // The cameras move, and then stand still.
        for frame in [0, 3, 6, 6, 6] {
            let (projection, head) = (town::projection(true), town::walk(frame));
            let eye = |side: f32| projection * Mat4::from_translation(Vec3::X * side) * head;
            let [left, right, second, light] = &mut cullers;
            let shots = [
                Shot::new(left, Eye::new(&stereo, eye(1.5))),
                Shot::new(right, Eye { layer: 1, ..Eye::new(&stereo, eye(-1.5)) }),
                Shot::new(
                    second,
                    Eye::new(&monitor, projection * head * Mat4::from_rotation_y(PI)),
                ),
                Shot::new(light, Eye::new(&shadow, sun())),
            ];
            checker.frame(shots).unwrap();
        }
        checker.finish("four views");

        let limits = [FEW_HOUSES, FEW_HOUSES, FEW_HOUSES, 4 * FEW_HOUSES];
        for (culler, limit) in cullers.iter().zip(limits) {
            let stats = checker.stats(culler);
            assert!((10..limit).contains(&stats.drawn_objects), "{stats:?}");
            // With another view's history, most of what shows would be found anew in each frame.
            assert!(stats.counter("occludees").unwrap() < stats.drawn_objects / 5, "{stats:?}");
        }
    });
}

/// Only the second layer is in the agreed layout, so validation objects to a barrier on the first.
#[test]
fn an_item_buffer_may_be_any_layer_of_its_image() {
    with_town(|checker| {
        let mut stereo = checker.target(Settings { layers: 2, ..small() });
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
        let (_, commands) = checker.frames.begin().unwrap();
        // SAFETY: the command buffer is recording, and the image outlives it.
        unsafe { checker.gpu.device.cmd_pipeline_barrier2(commands, &dependency) };
        checker.frames.submit().unwrap();

        // This engine writes no items, and whatever they hold may cost time but no pixel.
        let mut culler =
            Hroc::new(&checker.device, Options::default().filter(Filter::Items)).unwrap();
        for frame in [0, 3] {
            checker
                .frame([Shot::new(
                    &mut culler,
                    Eye { layer: 1, items, ..Eye::walk(&stereo, frame) },
                )])
                .unwrap();
        }
        checker.finish("layered items");
    });
}

/// Eyes that look down different streets, so each sees houses that the other does not.
const SIDES: [f32; 2] = [0.0, 6.0];

fn check_that_the_eyes_differ(take: &Take) {
    let items = |eye: usize| take.pictures[eye].0.samples().map(|(_, item)| item);
    let [left, right] = [0, 1].map(|eye| std::collections::BTreeSet::from_iter(items(eye)));
    assert!(left.difference(&right).count() > 5 && right.difference(&left).count() > 5);
}

/// Whether a multiview pass gives the same picture with a draw for each house as with one for all.
/// lavapipe of Mesa 22.3 does not, with no culler at work: it mixes the views of successive draws.
fn keeps_views_apart(checker: &mut Checker) -> bool {
    let target = checker.target(Settings { layers: 2, multiview: true, ..with_items() });
    let cameras = SIDES.map(|side| Eye::beside_walk(&target, 6, side).camera);
    let (slot, mut chain) = checker.begin();
    let commands = chain.last();
    let painter = Painter { cameras, ..Painter::new(&target, &checker.town, cameras[0], commands) };
    let [together, singly] = [1024, 1].map(|count| {
        let resources = &mut chain.resources;
        let flags = resources.filled(&[0; 4096], vk::BufferUsageFlags::STORAGE_BUFFER).unwrap();
        painter.discard();
        painter.pass(true, |device| {
            target.layout.bind(resources, commands, &[Input::Buffer(flags)]).unwrap();
            for first in (0..1024).step_by(count as usize) {
                // SAFETY: the pass has begun, with the town bound.
                unsafe { device.cmd_draw_indexed(commands, 36, count, 0, 0, first) };
            }
        });
        Picture::take(&painter).unwrap()
    });
    checker.submit(slot, vec![chain], Vec::new());
    checker.wait();
    together.differences(&singly) == 0
}

#[test]
fn one_multiview_pass_draws_both_eyes_from_one_set_of_lists() {
    with_town(|checker| {
        let mut methods = methods::stepped(&checker.device);
        let multiview = keeps_views_apart(checker);
        if !multiview {
            assert!(checker.device.name().contains("llvmpipe"), "only lavapipe has this fault");
            println!("this driver's multiview is faulty, so each layer gets a pass");
        }
        let lists = Script { again: Again::Lists, ..Script::default() };
        for (classic, script) in
            [(true, lists), (false, Script { by_steps: true, ..Script::final_list() })]
        {
            let target = checker.target(Settings { layers: 2, multiview, classic, ..with_items() });
            let takes = checker.walk_with_all(&mut methods, script, |frame| {
                let eye = |(layer, side)| Eye { layer, ..Eye::beside_walk(&target, frame, side) };
                (0..).zip(SIDES).map(eye).collect()
            });
            check_that_the_eyes_differ(&takes[0]);
        }
    });
}

#[test]
fn eyes_may_lie_side_by_side_or_in_different_images() {
    with_town(|checker| {
        let mut methods = methods::stepped(&checker.device);
        let wide = checker.target(Settings { size: [322, 91], ..with_items() });
        for script in [Script::default(), Script::final_list()] {
            checker.walk_with_all(&mut methods, script, |frame| {
                let eye = |(x, side)| Eye {
                    offset: [x, 0],
                    size: [161, 91],
                    ..Eye::beside_walk(&wide, frame, side)
                };
                [0, 161].into_iter().zip(SIDES).map(eye).collect()
            });
        }

        let other = Settings { size: [200, 120], reversed: false, flipped: true, ..with_items() };
        let targets = [with_items(), other].map(|settings| checker.target(settings));
        let takes = checker.walk_with_all(&mut methods, Script::final_list(), |frame| {
            targets
                .iter()
                .zip(SIDES)
                .map(|(target, side)| Eye::beside_walk(target, frame, side))
                .collect()
        });
        check_that_the_eyes_differ(&takes[0]);
    });
}

#[test]
fn a_frame_may_have_the_most_views_and_a_result() {
    with_town(|checker| {
        let mut methods = methods::stepped(&checker.device);
        let layers = Frame::MAX_VIEWS as u32;
        let target = checker.target(Settings { layers, ..with_items() });
        checker.walk_with_all(&mut methods, Script::final_list(), |frame| {
            (0..layers).map(|layer| Eye { layer, ..Eye::walk(&target, frame) }).collect()
        });
    });
}

/// The validation layers also report a handle that two threads use at once.
#[test]
fn threads_record_their_views_of_one_world_at_the_same_time() {
    with_town(|checker| {
        let mut methods = methods::stepped(&checker.device);
        let targets = Vec::from_iter(methods.iter().map(|_| checker.target(with_items())));
        let start = Barrier::new(methods.len());
        for frame in [0, 2, 3] {
            let (slot, flush) = checker.begin();
            let (scene, gpu, start) = ((&checker.world, &checker.town), &checker.gpu, &start);
            let (chains, takes): (Vec<_>, Vec<_>) = thread::scope(|scope| {
                let views = methods.iter_mut().zip(&targets).enumerate();
                let threads = Vec::from_iter(views.map(|(index, (method, target))| {
                    scope.spawn(move || {
                        let mut chain = CommandChain::new(gpu);
                        let shot =
                            method.shot(&[Eye::walk(target, frame + index / 2)], Script::default());
                        start.wait();
                        // SAFETY: `begin` has waited, and `finish` comes before any drop.
                        let take = unsafe { Take::record(shot, scene, slot, &mut chain) };
                        (chain, take.unwrap())
                    })
                }));
                threads.into_iter().map(|thread| thread.join().unwrap()).unzip()
            });
            checker.submit(slot, [flush].into_iter().chain(chains).collect(), takes);
        }
        checker.finish("threads");
        for method in &methods {
            method.check_count("threads", checker.stats(&*method.culler).drawn_objects, 1);
        }
    });
}
