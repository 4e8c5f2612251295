//! Proof that verification can fail.

use cull::{Culler, Engine, Frame, ObjectId, Phase, Stats, World, method_parts::FrameRunner};
use glam::{Vec3, vec3};
use render::{Renderer, Settings, Verdict};
use vk_core::{Messages, testing};

use crate::{
    cameras::LENS,
    harness::SIZE,
    props::{Props, Shape},
};

/// Draws the objects that a script names for each frame.
struct Scripted {
    runner: FrameRunner,
    frame: usize,
    script: fn(usize) -> Vec<u32>,
}

impl Culler for Scripted {
    unsafe fn cull(
        &mut self,
        world: &World,
        frame: &Frame,
        engine: &mut dyn Engine,
    ) -> cull::Result<()> {
        let objects = (self.script)(self.frame);
        self.frame += 1;
        // SAFETY: the caller's promises are the runner's.
        unsafe {
            self.runner.run(world, frame, engine, |pass| {
                let mut slots: Vec<_> =
                    objects.iter().filter_map(|&id| pass.world.slot_of(ObjectId(id))).collect();
                pass.draw_slots(&mut slots, Phase::Occluders)
            })
        }
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }
}

#[test]
fn only_the_object_that_left_last_can_be_put_back() {
    let mut props = Props::new();
    props.add_crowd(3);
    let scene = props.finish();
    testing::validated(|queue| {
        let mut renderer = Renderer::new(queue, &scene, &Settings::new(SIZE)).unwrap();
        let mut world = renderer.world();
        world.remove(ObjectId(1)).unwrap();
        let results = [0, 3, 1, 1].map(|id| world.put_back(ObjectId(id)).is_ok());
        assert_eq!((results, world.len()), ([false, false, true, false], 3));
    });
}

#[test]
fn verify_fails_a_culler_that_drops_a_visible_object_or_flickers() {
    let mut props = Props::new();
    // Two cards that tie, a cube behind them, a speck on one pixel, and a pane of glass.
    props.add(Shape::Card, vec3(0.0, 0.0, -4.0), Vec3::ONE);
    props.add(Shape::Card, vec3(0.0, 0.0, -4.0), Vec3::ONE);
    props.add(Shape::Cube, vec3(0.0, 0.0, -9.0), Vec3::ONE);
    props.add(Shape::Card, vec3(20.5, 10.5, -64.0), Vec3::splat(0.5));
    props.add(Shape::Glass, vec3(-1.0, 0.0, -4.0), Vec3::splat(0.25));
    let scene = props.finish();
    testing::validated(|queue| {
        let mut renderer = Renderer::new(queue, &scene, &Settings::new(SIZE)).unwrap();
        let mut verdict = |script| {
            let runner = FrameRunner::new(queue.device(), "scripted").unwrap();
            let culler = renderer.add_culler(Box::new(Scripted { runner, frame: 0, script }));
            let verdicts = render::verify(
                &mut renderer,
                &[LENS.ahead(); 2],
                &[(culler, render::Standard::Exact)],
                &Messages::default(),
                &mut || {},
            );
            let verdict: Verdict = verdicts.unwrap().remove(0);
            (verdict.passed(), verdict.wrong_pixels, verdict.unstable_pixels)
        };
        assert_eq!(
            verdict(|_| vec![1, 3, 4]),
            (true, vec![0, 0], 0),
            "a tie and a hidden object may go"
        );
        assert_eq!(
            verdict(|frame| if frame == 0 { vec![0, 4] } else { vec![0, 3, 4] }),
            (false, vec![1, 0], 0)
        );
        assert_eq!(
            verdict(|_| vec![0, 3]),
            (false, vec![16, 3 * 16], 0),
            "the glass covers 4 by 4 pixels"
        );
        assert_eq!(verdict(|frame| vec![frame as u32 % 2, 3, 4]), (false, vec![0, 0], 16 * 16));
    });
}
