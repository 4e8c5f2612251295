//! Frames that the engine drives itself.

use ash::vk;
use hroc::{Culler, Error, Feedback, Outputs, Phase};

use crate::{
    engine::target::{COLOR_LAYOUT, DEPTH_LAYOUT},
    harness::{
        checker::with_town,
        methods::{self, Culls},
        shot::{Eye, Script, Shot, small, with_items},
    },
};

/// The graph also tries to skip, repeat and swap steps; see `TestEngine::run_as_graph`.
#[test]
fn a_render_graph_needs_only_what_the_plan_says() {
    with_town(|checker| {
        let (mut methods, target) =
            (methods::stepped(&checker.device), checker.target(with_items()));
        for script in [Script::default(), Script::final_list()] {
            let script = Script { by_steps: true, ..script };
            let takes = checker
                .walk_with_all(&mut methods, script, |frame| vec![Eye::walk(&target, frame)]);
            for (method, take) in methods.iter().zip(takes) {
                let (plan, name) = (&take.plan, method.name);
                assert!(
                    plan.len() <= 4 && plan[0].draws == Some(Phase::Occluders),
                    "{name}: {plan:?}"
                );
                assert_eq!(
                    plan.iter().any(|step| step.depth.is_some()),
                    method.culls == Culls::Hidden,
                    "{name}"
                );
                let has_items = method.culler.feedback() == Feedback::Items;
                assert_eq!(plan.iter().any(|step| step.items.is_some()), has_items, "{name}");
                for depth in plan.iter().filter_map(|step| step.depth) {
                    assert_eq!(depth.layout, DEPTH_LAYOUT);
                    assert!(depth.stages.contains(vk::PipelineStageFlags2::LATE_FRAGMENT_TESTS));
                    assert!(
                        depth.access.contains(vk::AccessFlags2::DEPTH_STENCIL_ATTACHMENT_WRITE)
                    );
                }
                for items in plan.iter().filter_map(|step| step.items) {
                    assert_eq!(items.layout, COLOR_LAYOUT);
                    assert!(items.access.contains(vk::AccessFlags2::COLOR_ATTACHMENT_WRITE));
                }
            }
        }
    });
}

#[derive(Debug, Clone, Copy)]
enum Leaving {
    Finish,
    Drop,
    Forget,
    DropAndReset,
}

#[test]
fn a_frame_that_is_left_early_is_reported_and_the_next_is_right() {
    with_town(|checker| {
        let (mut methods, target) =
            (methods::stepped(&checker.device), checker.target(with_items()));
        let eye = Eye::walk(&target, 9);
        let ways = [Leaving::Finish, Leaving::Drop, Leaving::Forget, Leaving::DropAndReset];
        for (recorded, leaving) in [0, 1, 2, 3].into_iter().zip(ways).chain([(3, Leaving::Finish)])
        {
            let (slot, chain) = checker.begin();
            let (world, frame) = (&checker.world, eye.frame(slot));
            for method in &mut methods {
                // SAFETY: the commands are never submitted.
                let mut steps = unsafe { method.culler.steps(world, &frame) }.unwrap();
                for _ in 0..recorded.min(steps.plan().len() - 1) {
                    // SAFETY: as above.
                    unsafe { steps.record(steps.next_step().unwrap(), chain.last()) }.unwrap();
                }
                match leaving {
                    Leaving::Finish => assert_eq!(steps.finish(), Err(Error::UnfinishedFrame)),
                    Leaving::Forget => std::mem::forget(steps),
                    Leaving::Drop | Leaving::DropAndReset => drop(steps),
                }
                match leaving {
                    Leaving::Finish => {}
                    Leaving::DropAndReset => method.culler.reset(),
                    Leaving::Drop | Leaving::Forget => {
                        // SAFETY: as above.
                        let next = unsafe { method.culler.steps(world, &frame) };
                        assert_eq!(next.err(), Some(Error::UnfinishedFrame), "{}", method.name);
                    }
                }
            }
            checker.discard(chain);
            checker.frame_of_all(&mut methods, &[eye], Script::default());
            checker.finish(&format!("{leaving:?} after {recorded} steps"));
        }
        checker.walk_with_all(&mut methods, Script::default(), |frame| {
            vec![Eye::walk(&target, frame)]
        });
    });
}

#[test]
fn a_step_of_another_frame_or_culler_is_refused() {
    with_town(|checker| {
        let (mut cullers, target) = ([checker.hroc(), checker.hroc()], checker.target(small()));
        let script = Script { by_steps: true, ..Script::default() };
        checker.frame([Shot { script, ..Shot::walk(&mut cullers[0], &target, 0) }]).unwrap();
        let old = checker.finish("by steps")[0].plan[0];

        let (slot, chain) = checker.begin();
        let frame = Eye::walk(&target, 0).frame(slot);
        // SAFETY: the commands are never submitted.
        let [mut ours, theirs] =
            cullers.each_mut().map(|it| unsafe { it.steps(&checker.world, &frame) }.unwrap());
        for foreign in [old, theirs.plan()[0]] {
            // SAFETY: as above.
            assert_eq!(unsafe { ours.record(foreign, chain.last()) }.err(), Some(Error::WrongStep));
        }
        // SAFETY: as above.
        assert!(unsafe { ours.record(ours.plan()[0], chain.last()) }.unwrap().is_some());
    });
}

#[test]
fn an_empty_viewport_has_no_steps_and_no_result() {
    with_town(|checker| {
        let (mut culler, target) = (checker.hroc(), checker.target(small()));
        let (eye, outputs) =
            (Eye::walk(&target, 0), Outputs::default().final_list(true).host_bits(true));
        let script = Script { outputs, ..Script::default() };
        checker.frame([Shot { script, ..Shot::new(&mut culler, eye) }]).unwrap();
        checker.finish("before");
        let slot = checker.last_slot;
        assert!(culler.visible().list.is_some() && culler.visibility(slot).is_some());

        let frame = Eye { size: [0, 91], ..eye }.frame(slot).outputs(outputs);
        // SAFETY: the slot's frame has finished.
        let steps = unsafe { culler.steps(&checker.world, &frame) }.unwrap();
        assert_eq!((steps.plan(), steps.next_step()), (&[][..], None));
        assert_eq!(steps.finish(), Ok(()));
        assert!(culler.visible().list.is_none() && culler.visibility(slot).is_none());
    });
}

#[test]
fn methods_that_wait_for_the_device_have_no_steps() {
    with_town(|checker| {
        let (target, (slot, _chain)) = (checker.target(small()), checker.begin());
        let frame = Eye::walk(&target, 0).frame(slot);
        for mut method in methods::waiting(&checker.device) {
            // SAFETY: nothing is submitted.
            let steps = unsafe { method.culler.steps(&checker.world, &frame) };
            assert_eq!(steps.err(), Some(Error::CannotSubmit), "{}", method.name);
        }
    });
}
