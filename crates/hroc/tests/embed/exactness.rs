//! Cases at the edge of what is lost or overrun.

use glam::{Mat4, Vec3, Vec4};
use hroc::{Aabb, FrustumCuller, Hroc, ObjectId, Options};

use crate::{
    engine::{
        target::Settings,
        town::{self, House},
    },
    harness::{
        checker::{bounds, with_houses, with_town},
        shot::{Eye, Shot, small},
    },
};

#[test]
fn a_box_that_misses_its_house_shows_as_wrong_pixels() {
    with_town(|checker| {
        let (mut culler, target) = (checker.hroc(), checker.target(small()));
        let behind = Aabb::from_corners([0.0, 0.0, 500.0], [1.0, 1.0, 501.0]);
        checker.world.set_bounds(ObjectId(1008), behind).unwrap();
        checker.frame([Shot::walk(&mut culler, &target, 0)]).unwrap();
        assert!(checker.wait()[0].wrong_samples() > 0);
    });
}

/// Listed through both its old leaf and its new one, an object could overrun the list.
#[test]
fn objects_that_move_before_the_first_flush_are_tested_once() {
    with_town(|checker| {
        for (id, house) in (0..).zip(&checker.town.houses) {
            checker.world.set_bounds(ObjectId(id), bounds(house).padded(0.1)).unwrap();
        }
        let options = Options::default().split_pixels(Some(0)).coarse_depth(Some(false));
        let (mut culler, target) =
            (Hroc::new(&checker.device, options).unwrap(), checker.target(small()));
        let from_afar = town::projection(true) * Mat4::from_translation(Vec3::Z * -280.0);
        checker.frame([Shot::new(&mut culler, Eye::new(&target, from_afar))]).unwrap();
        checker.finish("moved early");
        let stats = checker.stats(&culler);
        let listed = stats.counter("groups").unwrap() + stats.counter("occluders").unwrap();
        assert_eq!(listed, 1024, "{stats:?}");
    });
}

/// A wall of thin tiles that faces +z, each `distance(index)` from `eye`.
fn tiles(eye: Vec3, distance: impl Fn(u32) -> f32) -> impl Iterator<Item = House> {
    (0..256).map(move |index| {
        let (cell, distance) =
            (Vec3::new((index % 16) as f32, (index / 16) as f32, 0.0), distance(index));
        let low = eye + (cell / 16.0 - Vec3::new(0.5, 0.5, 1.0)) * distance;
        let high = low + Vec3::new(0.05, 0.05, 0.0) * distance;
        House { low: low.into(), high: high.into(), color: u32::MAX }
    })
}

fn forward_camera(eye: Vec3, near: f32, far: f32) -> Mat4 {
    let scale = far / (near - far);
    let (z, w) = (Vec4::new(0.0, 0.0, scale, -1.0), Vec4::Z * near * scale);
    let turn = Mat4::from_rotation_y(0.2) * Mat4::from_rotation_x(0.1);
    Mat4::from_cols(Vec4::X, -Vec4::Y, z, w) * turn * Mat4::from_translation(-eye)
}

/// With forward depth, rounding blurs the far plane over a long way.
#[test]
fn what_rounding_brings_inside_the_far_plane_is_drawn() {
    for eye in [Vec3::ZERO, Vec3::new(30_000.0, 100.0, 20_000.0)] {
        let houses = tiles(eye, |index| 800.0 + 30.0 * (index * 7 % 32) as f32).collect();
        with_houses(
            |_| {},
            houses,
            |checker| {
                let target = checker.target(Settings { reversed: false, ..small() });
                let (mut frustum, mut hroc) =
                    (FrustumCuller::new(&checker.device).unwrap(), checker.hroc());
                for near in [0.0002, 0.001, 0.01] {
                    let camera = forward_camera(eye, near, 1000.0);
                    checker
                        .frame([
                            Shot::new(&mut frustum, Eye::new(&target, camera)),
                            Shot::new(&mut hroc, Eye::new(&target, camera)),
                        ])
                        .unwrap();
                }
                checker.finish(&format!("far plane from {eye}"));
            },
        );
    }
}

/// Far from the origin, one matrix rounds clip z and w apart, and forward depth magnifies that.
#[test]
fn what_rounding_brings_in_front_of_a_wall_is_drawn() {
    let eye = Vec3::new(30_000.0, 100.0, 20_000.0);
    let (low, high) = (eye + Vec3::new(-60.0, -60.0, -50.0), eye + Vec3::new(60.0, 60.0, -50.0));
    let wall = House { low: low.into(), high: high.into(), color: u32::MAX };
    let houses = tiles(eye, |index| 50.1 + 0.05 * (index * 7 % 32) as f32).chain([wall]).collect();
    with_houses(
        |_| {},
        houses,
        |checker| {
            let target = checker.target(Settings { reversed: false, color: false, ..small() });
            let mut culler = checker.hroc();
            for step in 0..8 {
                let camera = forward_camera(eye + 0.013 * step as f32, 0.1, 1000.0);
                checker.frame([Shot::new(&mut culler, Eye::new(&target, camera))]).unwrap();
            }
            checker.finish("behind a wall");
        },
    );
}
