//! A device that fails at each step in turn.

use ash::vk;
use cull::{DeviceError, Error, ObjectId};
use glam::{Affine3A, Vec3, vec3};
use render::{Method, Renderer, Settings};
use scene::Scene;
use vk_core::{Queue, testing};

use crate::{
    cameras::LENS,
    harness,
    props::{Props, Shape},
};

const OUT_OF_MEMORY: vk::Result = vk::Result::ERROR_OUT_OF_DEVICE_MEMORY;

fn scene() -> Scene {
    let mut props = Props::new();
    props.add(Shape::Cube, vec3(1.0, 0.0, -3.0), Vec3::splat(2.0));
    props.add_crowd(30);
    props.finish()
}

/// Fails the first creation, allocation or submission of `work`, then the second, and so on until
/// it passes. Returns the number of failures.
fn fail_each_step(queue: &Queue, mut work: impl FnMut() -> cull::Result<()>) -> u64 {
    let device = queue.device();
    let passes = |&step: &u64| {
        device.inject_fault(Some((step, OUT_OF_MEMORY)));
        let result = work();
        let unused = device.inject_fault(None);
        match result {
            Ok(()) => assert!(unused, "the failure of step {step} was swallowed"),
            Err(error) => {
                assert!(matches!(error, Error::Device(DeviceError::OutOfMemory(_))), "{error}")
            }
        }
        unused
    };
    (0..).find(passes).unwrap()
}

#[test]
fn a_failure_while_loading_a_scene_is_an_error_and_leaks_nothing() {
    testing::validated(|queue| {
        let steps = fail_each_step(queue, || {
            assert_eq!(queue.device().live(), (0, 0));
            Renderer::new(queue, &scene(), &Settings::new([16, 16])).map(drop)
        });
        assert!(steps > 30, "{steps}");
    });
}

/// A new culler's first two frames, with a rebuild before one and a move before the other.
fn two_frames(
    renderer: &mut Renderer<'_>,
    method: &Method,
    truth: &render::Capture,
) -> cull::Result<()> {
    let culler = renderer.add(method)?;
    renderer.world().rebuild();
    let result = renderer.draw(culler, &LENS.ahead()).and_then(|_| {
        renderer.place(ObjectId(30), &Affine3A::from_translation(vec3(0.0, 0.0, 50.0)))?;
        renderer.draw(culler, &LENS.ahead())
    });
    if result.is_err() {
        let (_, after) = renderer.capture(culler, &LENS.ahead()).unwrap();
        assert_eq!(after.wrong_pixels(truth), 0, "{method} did not recover");
    }
    renderer.remove(culler).unwrap();
    result.map(drop)
}

#[test]
fn a_failure_in_any_method_is_an_error_and_the_next_frame_is_right() {
    testing::validated(|queue| {
        let scene = scene();
        let mut renderer = Renderer::new(queue, &scene, &Settings::new([24, 16])).unwrap();
        renderer.place(ObjectId(30), &Affine3A::from_translation(vec3(0.0, 0.0, 40.0))).unwrap();
        let none = renderer.add(&"none".parse().unwrap()).unwrap();
        let (_, truth) = renderer.capture(none, &LENS.ahead()).unwrap();
        renderer.set_visible(&truth.visible);
        for method in harness::methods() {
            // A twin keeps the shared pipelines alive, so that each attempt need not compile them.
            let twin = std::cell::Cell::new(None);
            fail_each_step(queue, || renderer.add(&method).map(|culler| twin.set(Some(culler))));
            renderer.draw(twin.get().unwrap(), &LENS.ahead()).unwrap();
            let steps = fail_each_step(queue, || two_frames(&mut renderer, &method, &truth));
            assert!(steps > 30, "{method}: {steps}");
        }
    });
}

#[test]
fn a_lost_device_is_an_error() {
    testing::validated(|queue| {
        let scene = scene();
        let mut renderer = Renderer::new(queue, &scene, &Settings::new([16, 16])).unwrap();
        let culler = renderer.add(&"hroc".parse().unwrap()).unwrap();
        (0..2).for_each(|_| drop(renderer.draw(culler, &LENS.ahead()).unwrap()));
        queue.device().inject_fault(Some((0, vk::Result::ERROR_DEVICE_LOST)));
        let error = renderer.draw(culler, &LENS.ahead()).unwrap_err();
        assert_eq!(error.to_string(), "the device was lost during a submission");
    });
}
