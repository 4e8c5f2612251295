//! Seeded random scenes and cameras.

use cull::DepthMode;
use glam::{Affine3A, DVec2, Quat, Vec3, vec3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use render::Shot;
use scene::Scene;

use crate::{
    cameras::{LENS, Lens},
    harness::{self, Harness},
    props::{Props, Shape},
};

pub fn point(random: &mut Pcg64, reach: f32) -> Vec3 {
    Vec3::from_array([(); 3].map(|()| random.random_range(-reach..reach)))
}

/// From specks to walls; half are aligned with the axes, and some are mirrored.
pub fn transform(random: &mut Pcg64) -> Affine3A {
    let mut size = (point(random, 1.2) + random.random_range(-2.5..1.0)).exp();
    size.x *= if random.random_bool(0.2) { -1.0 } else { 1.0 };
    let turn =
        if random.random() { Quat::IDENTITY } else { Quat::from_scaled_axis(point(random, 2.0)) };
    Affine3A::from_scale_rotation_translation(size, turn, point(random, 8.0))
}

pub fn scene(random: &mut Pcg64, objects: usize) -> Scene {
    let shapes = [
        Shape::Cube,
        Shape::Cube,
        Shape::Cube,
        Shape::Ball,
        Shape::Ball,
        Shape::Card,
        Shape::Glass,
        Shape::Fence,
    ];
    let mut props = Props::new();
    for _ in 0..objects {
        let (size, turn, center) = transform(random).to_scale_rotation_translation();
        props.add_turned(shapes[random.random_range(0..shapes.len())], center, size, turn);
    }
    props.finish()
}

/// A camera that drifts, and now and then cuts to another place and lens.
pub struct Wanderer {
    lens: Lens,
    eye: Vec3,
    direction: Vec3,
}

impl Wanderer {
    pub fn new(random: &mut Pcg64) -> Self {
        let parallel = random.random_bool(0.2);
        let lens = Lens {
            parallel,
            half_height: random.random_range(0.15..1.5) * if parallel { 6.0 } else { 1.0 },
            near: 10_f64.powf(random.random_range(-2.0..0.3)),
            far: if parallel || random.random() {
                random.random_range(6.0..40.0)
            } else {
                f64::INFINITY
            },
            depth: if random.random() { DepthMode::Forward } else { DepthMode::Reversed },
            shift: point(random, 0.5).truncate().as_dvec2()
                * DVec2::splat(random.random_range(0..2).into()),
            flipped: random.random(),
            ..LENS
        };
        let eye = point(random, 9.0);
        Self { lens, eye, direction: (point(random, 4.0) - eye).normalize() }
    }

    pub fn next(&mut self, random: &mut Pcg64) -> Shot {
        if random.random_bool(0.2) {
            *self = Self::new(random);
        }
        self.eye += point(random, 0.4);
        self.direction = (self.direction + point(random, 0.15)).normalize();
        self.lens.shot(self.eye, self.direction)
    }
}

fn run(harness: &mut Harness<'_>, seeds: std::ops::Range<u64>, frames: usize) {
    for seed in seeds {
        let random = &mut Pcg64::seed_from_u64(seed);
        let (scene, mut camera) = (scene(random, 500), Wanderer::new(random));
        let shots: Vec<_> = (0..frames).map(|_| camera.next(random)).collect();
        harness.settings.size = [random.random_range(40..130), random.random_range(30..90)];
        let visible =
            harness.on(&format!("seed {seed}"), &scene, |trial| trial.assert_exact(&shots));
        assert!(
            visible.iter().any(|count| (10..400).contains(count)),
            "seed {seed} tests little: {visible:?}"
        );
    }
}

#[test]
fn every_method_is_exact_on_random_scenes() {
    harness::with_methods(|harness| run(harness, 0..3, 8));
}

#[test]
fn every_option_set_is_exact_on_random_scenes() {
    vk_core::testing::validated(|queue| {
        run(&mut Harness::new(queue, harness::option_sets()), 100..101, 10)
    });
}

/// Cards are too plain to simplify.
#[test]
fn every_lossy_option_set_loses_nothing_where_nothing_can_be_simplified() {
    let mut props = Props::new();
    props.add(Shape::Card, Vec3::NEG_Z * 5.0, Vec3::ONE);
    (1..9_u8).for_each(|it| {
        _ = props.add(Shape::Card, vec3(0.2 * f32::from(it), 0.0, -6.0 - f32::from(it)), Vec3::ONE)
    });
    vk_core::testing::validated(|queue| {
        let methods = harness::lossy_option_sets();
        assert!(methods.len() > 10);
        Harness::new(queue, methods).on("cards", &props.finish(), |trial| {
            assert!(trial.assert_exact(&[LENS.ahead(); 3])[0] > 1);
        });
    });
}
