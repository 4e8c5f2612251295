//! `reference` is a floor only if it shades no pixel twice.

use glam::{Vec3, vec3};
use render::{Renderer, Settings};
use vk_core::testing;

use crate::{
    cameras::LENS,
    harness::SIZE,
    props::{Props, Shape},
};

#[test]
fn reference_draws_each_object_before_those_that_it_covers_and_glass_last() {
    let mut props = Props::new();
    let glass = props.add(Shape::Glass, vec3(0.0, 0.0, -2.0), Vec3::ONE);
    let wall = props.add(Shape::Cube, vec3(0.0, 0.0, -20.0), vec3(60.0, 60.0, 1.0));
    // Most of the floor's pixels are nearer than the furniture that covers it.
    let floor = props.add(Shape::Cube, vec3(0.0, -2.5, -8.0), vec3(60.0, 1.0, 20.0));
    let cupboard = props.add(Shape::Cube, vec3(1.0, 0.0, -12.0), vec3(4.0, 4.0, 1.0));
    let chair = props.add(Shape::Cube, vec3(0.0, -1.0, -9.0), vec3(2.0, 2.0, 1.0));
    props.add(Shape::Cube, vec3(0.0, 0.0, -30.0), Vec3::ONE);
    let scene = props.finish();
    testing::validated(|queue| {
        let mut renderer = Renderer::new(queue, &scene, &Settings::new(SIZE)).unwrap();
        let order = renderer.find_visible(&LENS.ahead()).unwrap();
        assert_eq!(order, [chair, cupboard, floor, wall, glass]);
    });
}
