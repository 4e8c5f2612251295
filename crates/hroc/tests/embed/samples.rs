//! Multisampled depth.

use std::collections::BTreeSet;

use ash::vk::SampleCountFlags as Samples;
use glam::{Mat4, Vec3};
use hroc::{Culler, Error, ObjectId};

use crate::{
    engine::{target::Settings, town::House},
    harness::{
        checker::{with_houses, with_multisampled_town, with_town},
        methods::{self, Culls, Method},
        shot::{Eye, Script, small, with_items},
    },
};

/// Vulkan's standard places of four samples in their pixel.
const PLACES: [[f32; 2]; 4] = [[0.375, 0.125], [0.875, 0.375], [0.125, 0.625], [0.625, 0.875]];
/// Half the side of a square that holds one sample, on any sub-pixel grid.
const PIN: f32 = 0.125;
const SIZE: [u32; 2] = [256, 64];
/// The ids of the objects that one sample sees.
const BARELY_SEEN: std::ops::Range<u32> = 0..8;
const HIDDEN_OBJECTS: u32 = 64;

/// A rectangle in pixels, at a depth in the same unit; 100 is near.
fn plate([left, top]: [f32; 2], [right, bottom]: [f32; 2], depth: f32) -> House {
    House { low: [left, top, depth - 1.0], high: [right, bottom, depth], color: 0 }
}

/// A wall. For each sample, it has a pinhole with a large object behind, and a speck in front. Well
/// away from those, many objects are hidden.
fn pinholes() -> Vec<House> {
    let (mut seen, mut wall) = (Vec::new(), vec![plate([128.0, 0.0], [256.0, 64.0], 50.0)]);
    for (left, [x, y]) in [0.0, 32.0, 64.0, 96.0].into_iter().zip(PLACES) {
        let (x, y, right) = (left + 15.0 + x, 21.0 + y, left + 32.0);
        seen.push(plate([x - 5.0, y - 5.0], [x + 5.0, y + 5.0], 20.0));
        seen.push(plate([x - PIN, y + 20.0 - PIN], [x + PIN, y + 20.0 + PIN], 80.0));
        wall.extend([
            plate([left, 0.0], [x - PIN, 64.0], 50.0),
            plate([x + PIN, 0.0], [right, 64.0], 50.0),
            // Nearer, so that no two plates tie in depth.
            plate([left, 0.0], [right, y - PIN], 55.0),
            plate([left, y + PIN], [right, 64.0], 55.0),
        ]);
    }
    let hidden = (0..HIDDEN_OBJECTS).map(|index| {
        let [x, y] = [170.0 + (index % 8 * 8) as f32, 8.0 + (index / 8 * 6) as f32];
        plate([x, y], [x + 4.0, y + 4.0], 20.0)
    });
    seen.into_iter().chain(wall).chain(hidden).collect()
}

#[test]
fn an_object_that_one_sample_of_one_pixel_sees_is_drawn() {
    let scale = Vec3::new(2.0 / SIZE[0] as f32, 2.0 / SIZE[1] as f32, 0.01);
    let camera = Mat4::from_translation(Vec3::new(-1.0, -1.0, 0.0)) * Mat4::from_scale(scale);
    with_houses(
        |_| {},
        pinholes(),
        |checker| {
            let target =
                checker.target(Settings { size: SIZE, samples: Samples::TYPE_4, ..with_items() });
            let (mut methods, eye) = (methods::all(&checker.device), Eye::new(&target, camera));
            let objects = checker.world.len() as u32;
            // They appear once the wall is the history, and so have to pass a test.
            for hidden in [true, true, false, false] {
                BARELY_SEEN.for_each(|id| checker.world.set_hidden(ObjectId(id), hidden).unwrap());
                checker.frame_of_all(&mut methods, &[eye], Script::default());
                let takes = checker.wait();
                let plain = &takes[0].pictures[0].0;
                let own =
                    plain.samples().enumerate().filter(|(_, (_, id))| BARELY_SEEN.contains(id));
                let own: BTreeSet<_> = own.map(|(at, (_, id))| (id, at % 4, at)).collect();
                assert!(
                    own.iter()
                        .map(|it| (it.0, it.1))
                        .eq(BARELY_SEEN.map(|id| (id, id as usize / 2)))
                );
                for take in takes {
                    let missing = if hidden { BARELY_SEEN.len() } else { 0 };
                    assert_eq!(take.wrong_samples(), missing, "{}", take.name);
                }
            }
            for Method { name, culler, culls } in &methods {
                let drawn = checker.stats(&**culler).drawn_objects as u32;
                assert_eq!(
                    objects - drawn,
                    if *culls == Culls::Hidden { HIDDEN_OBJECTS } else { 0 },
                    "{name}"
                );
            }

            methods.retain(|method| method.name != "chcpp");
            checker.frame_of_all(&mut methods, &[eye], Script::final_list());
            for (take, method) in checker.finish("the final list").iter().zip(&methods) {
                let left_out = if method.culls == Culls::Hidden { HIDDEN_OBJECTS } else { 0 };
                assert!(take.final_set().last() < Some(&(objects - left_out)), "{}", method.name);
            }
        },
    );
}

#[test]
fn every_sample_of_a_walk_is_right() {
    with_multisampled_town(|checker| {
        let mut methods = methods::all(&checker.device);
        let settings =
            Settings { samples: Samples::TYPE_4, reversed: false, classic: false, ..with_items() };
        let target = checker.target(settings);
        checker.walk_with_all(&mut methods, Script::default(), |frame| {
            vec![Eye::walk(&target, frame)]
        });
    });
}

#[test]
fn a_count_that_the_device_lacks_is_refused_with_those_that_it_has() {
    with_town(|checker| {
        let (mut culler, target) = (checker.hroc(), checker.target(small()));
        let adapter = &checker.gpu.adapter;
        // SAFETY: the physical device belongs to the instance.
        let limits =
            unsafe { adapter.instance.get_physical_device_properties(adapter.physical) }.limits;
        let has = limits.framebuffer_depth_sample_counts & limits.sampled_image_depth_sample_counts;
        let (offered, lacking): (Vec<u32>, Vec<u32>) =
            (0..8).map(|bit| 1 << bit).partition(|it| has.as_raw() & it != 0);
        for asked in [lacking[0], 0, 5] {
            let (samples, expected) =
                (Samples::from_raw(asked), Error::BadSamples { asked, offered: offered.clone() });
            assert!(expected.to_string().contains(&format!("{offered:?}")));
            assert_eq!(culler.prepare(target.settings.depth, samples), Err(expected.clone()));

            let (slot, chain) = checker.begin();
            let mut frame = Eye::walk(&target, 0).frame(slot);
            frame.depth.samples = samples;
            // SAFETY: nothing is submitted.
            assert_eq!(unsafe { culler.steps(&checker.world, &frame) }.err(), Some(expected));
            checker.discard(chain);
        }
        checker.check_walk(&mut culler, small());
    });
}
