//! Every exact method at four samples a pixel, which all devices have.

use ash::vk::Format;
use glam::{Vec3, vec3};
use rand::SeedableRng;
use rand_pcg::Pcg64;
use render::{Capture, Shot};

use crate::{
    cameras::{LENS, Lens},
    harness::{self, Harness, Trial},
    props::{Props, Shape},
    random::{self, Wanderer},
};

/// One world unit is one pixel.
const FLAT: Lens = Lens { parallel: true, far: 50.0, half_height: 32.0, ..LENS };
/// The corner of a pixel, far from the crowd.
const SPOT: Vec3 = vec3(-40.0, 25.0, 0.0);

fn with_four_samples(test: impl FnOnce(&mut Harness<'_>)) {
    harness::with_methods(|harness| {
        harness.settings.samples = 4;
        test(harness);
    });
}

/// Shots that put [`SPOT`] on each cell of a pixel's four by four, of which four hold a sample.
fn across_a_pixel() -> impl Iterator<Item = Shot> {
    let place = |cell: u8| 0.125 + 0.25 * f32::from(cell);
    (0..16).map(move |cell| FLAT.shot(vec3(place(cell % 4), place(cell / 4), 0.0), Vec3::NEG_Z))
}

fn truth(trial: &mut Trial<'_>, shot: &Shot) -> Capture {
    let none = trial.renderer.add(&"none".parse().unwrap()).unwrap();
    let capture = trial.renderer.capture(none, shot).unwrap().1;
    trial.renderer.remove(none).unwrap();
    capture
}

/// Checks the last of `props`, which one sample at most can see, and adds a hidden crowd.
fn assert_found_by_each_sample(
    harness: &mut Harness<'_>,
    label: &str,
    mut props: Props,
    object: u32,
) {
    for cube in 0..50_u8 {
        let center = vec3(10.0 + 3.0 * f32::from(cube % 10), -3.0 * f32::from(cube / 10), -20.0);
        props.add(Shape::Cube, center, Vec3::splat(2.0));
    }
    harness.on(label, &props.finish(), |trial| {
        let (mut samples, mut shots) = (Vec::new(), Vec::new());
        for shot in across_a_pixel() {
            let truth = truth(trial, &shot);
            let places = (0..truth.items.len()).filter(|&at| truth.items[at] == object);
            for place in places {
                samples.push(place / truth.pixels());
                // The shot before hides it, so that it is not drawn on history alone.
                shots.extend([FLAT.ahead(), FLAT.ahead(), shot]);
            }
        }
        samples.sort_unstable();
        assert_eq!(samples, [0, 1, 2, 3]);
        assert!(!truth(trial, &FLAT.ahead()).visible.contains(&object));
        trial.assert_exact(&shots);
        trial.assert_culls_to(&shots[2], u64::from(object) + 1);
    });
}

#[test]
fn an_object_that_one_sample_of_one_pixel_sees_is_drawn_and_the_hidden_are_not() {
    with_four_samples(|harness| {
        let mut speck = Props::new();
        speck.add(Shape::Card, vec3(0.0, 0.0, -10.0), Vec3::splat(200.0));
        let object = speck.add(Shape::Card, SPOT - 5.0 * Vec3::Z, Vec3::splat(0.2));
        assert_found_by_each_sample(harness, "speck", speck, object);

        let mut pinhole = Props::new();
        for (side, depth) in [Vec3::X, Vec3::Y, -Vec3::X, -Vec3::Y].into_iter().zip(5..) {
            let center = SPOT + 100.1 * side - depth as f32 * Vec3::Z;
            pinhole.add(Shape::Card, center, Vec3::splat(200.0));
        }
        let object = pinhole.add(Shape::Cube, SPOT - 20.0 * Vec3::Z, Vec3::splat(6.0));
        assert_found_by_each_sample(harness, "pinhole", pinhole, object);
    });
}

#[test]
fn random_scenes_are_exact_in_every_sample() {
    with_four_samples(|harness| {
        for (seed, format) in [(40, Format::D32_SFLOAT), (41, Format::D16_UNORM)] {
            let random = &mut Pcg64::seed_from_u64(seed);
            let (scene, mut camera) = (random::scene(random, 400), Wanderer::new(random));
            let shots: Vec<_> = (0..6).map(|_| camera.next(random)).collect();
            (harness.settings.size, harness.settings.depth_format) = ([67, 45], format);
            let visible = harness.on(&format!("seed {seed}"), &scene, |it| it.assert_exact(&shots));
            assert!(visible.iter().any(|count| (10..350).contains(count)), "{visible:?}");
        }
    });
}
