//! A device that fails at each step in turn.

use ash::vk;
use cull::{DeviceError, Error, ObjectId};
use glam::{Affine3A, Vec3, vec3};
use rand::SeedableRng;
use rand_pcg::Pcg64;
use render::{Method, Renderer, Settings};
use scene::Scene;
use vk_core::{Queue, testing};

use crate::{
    cameras::LENS,
    harness,
    props::{Props, Shape},
    soak,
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
    (0..).find(|&step| passes_despite(queue, step, &mut work)).unwrap()
}

/// Whether `work` ends before the step that is made to fail.
fn passes_despite(queue: &Queue, step: u64, work: impl FnOnce() -> cull::Result<()>) -> bool {
    queue.device().inject_fault(Some((step, OUT_OF_MEMORY)));
    let result = work();
    let unused = queue.device().inject_fault(None);
    match result {
        Ok(()) => assert!(unused, "the failure of step {step} was swallowed"),
        Err(error) => {
            assert!(matches!(error, Error::Device(DeviceError::OutOfMemory(_))), "{error}")
        }
    }
    unused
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
fn a_failure_while_the_world_grows_and_swaps_treelets_loses_no_change() {
    testing::validated(|queue| {
        let (scene, shot) = (scene(), LENS.shot(vec3(0.0, 0.0, 20.0), Vec3::NEG_Z));
        let mut pipelines = Vec::new();
        for method in ["hroc", "chcpp"] {
            let passes = |&step: &u64| {
                let mut renderer = Renderer::new(queue, &scene, &Settings::new([24, 16])).unwrap();
                let [none, culler] =
                    ["none", method].map(|name| renderer.add(&name.parse().unwrap()).unwrap());
                renderer.draw(culler, &shot).unwrap();
                soak::unchecked(&mut renderer).set_bucket(ObjectId(30), 1).unwrap();
                let _boxes = soak::move_on_device(&mut renderer, 20, &mut Pcg64::seed_from_u64(1));
                let passes = passes_despite(queue, step, || {
                    (0..3).try_for_each(|_| renderer.draw(culler, &shot).map(drop))
                });
                let [after, truth] =
                    [culler, none].map(|it| renderer.capture(it, &shot).unwrap().1);
                assert!(truth.visible.len() > 5, "{:?}", truth.visible);
                assert_eq!(after.wrong_pixels(&truth), 0, "{method} after step {step}");
                pipelines = testing::live_pipelines(queue.device());
                passes
            };
            let steps = (0..).find(passes).unwrap();
            assert!(steps > 40, "{method}: {steps}");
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
