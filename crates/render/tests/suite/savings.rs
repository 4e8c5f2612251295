//! Each of `hroc`'s additions saves the work that it is meant to, and changes no pixel.

use cull::Stats;
use glam::{Vec3, vec3};
use render::Shot;
use vk_core::testing::validated;

use crate::{
    cameras::LENS,
    harness::Harness,
    props::{Props, Shape},
};

/// The last frame's figures with `option` off and on.
fn off_and_on(option: &str, props: Props, shots: &[Shot]) -> [Stats; 2] {
    let methods = ["off", "on"].map(|value| format!("hroc:{option}={value}").parse().unwrap());
    let mut stats = [Stats::default(), Stats::default()];
    validated(|queue| {
        let mut harness = Harness::new(queue, methods.into());
        harness.settings.size = [384, 256];
        harness.on(option, &props.finish(), |trial| {
            trial.assert_exact(shots);
            for (stats, &(_, id)) in stats.iter_mut().zip(&trial.cullers) {
                trial.renderer.reset(id);
                for shot in shots {
                    *stats = trial.renderer.draw(id, shot).unwrap().stats;
                }
            }
        });
    });
    stats
}

/// Three balls that show, and behind the wall one as large that does not.
fn balls_and_wall() -> Props {
    let mut props = Props::new();
    props.add_wall();
    for center in [vec3(-1.5, 0.0, -3.0), vec3(0.0, 0.0, -3.0), vec3(1.5, 0.0, -3.0)] {
        props.add(Shape::Ball, center, Vec3::ONE);
    }
    props.add(Shape::Ball, vec3(0.0, 0.0, -9.0), Vec3::splat(3.0));
    props
}

#[test]
fn spot_checks_pass_just_the_boxes_that_show() {
    let [off, on] = off_and_on("spot-check", balls_and_wall(), &[LENS.ahead(); 3]);
    assert_eq!((off.drawn_objects, on.drawn_objects), (4, 4));
    assert_eq!((off.counter("boxes"), on.counter("boxes")), (Some(4), Some(0)));
}

#[test]
fn coarse_depth_leaves_no_hidden_group_to_rasterize() {
    let mut props = balls_and_wall();
    props.add_crowd(100);
    let [off, on] = off_and_on("coarse-depth", props, &[LENS.ahead(); 3]);
    assert_eq!((off.drawn_objects, on.drawn_objects), (4, 4));
    assert!(off.counter("groups") > Some(0));
    assert_eq!(on.counter("groups"), Some(0));
}

#[test]
fn a_first_frame_from_afar_is_seeded_with_its_largest_objects() {
    // Each card hides four cubes, and is too small to be a seed by its own size.
    let mut props = Props::new();
    for place in 0..40_u16 {
        let center = 12.0 * vec3(f32::from(place % 8) - 4.0, f32::from(place / 8) - 2.0, -20.0);
        props.add(Shape::Card, center, Vec3::splat(8.0));
        for behind in [1.02, 1.04, 1.06, 1.08] {
            props.add(Shape::Cube, behind * center, Vec3::splat(2.0));
        }
    }
    let [off, on] = off_and_on("seed-occluders", props, &[LENS.ahead()]);
    assert_eq!(off.drawn_objects, 200);
    assert!((40..=60).contains(&on.drawn_objects), "{on:?}");
}
