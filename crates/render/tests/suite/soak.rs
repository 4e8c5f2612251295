//! Long runs in which everything changes.

use ash::vk;
use cull::{Aabb, DeviceBounds, ObjectId, World};
use glam::Vec3;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use render::Renderer;
use vk_core::Buffer;

use crate::{
    cameras::LENS,
    harness::{self, Trial},
    props::Props,
    random::{self, Wanderer},
};

const OBJECTS: u32 = 160;
const FRAMES: usize = 2000;
const SIZES: [[u32; 2]; 4] = [[48, 32], [33, 47], [0, 0], [64, 21]];

/// The objects that are out of the world. The last to leave is the first whose number is free.
type Removed = Vec<ObjectId>;

pub fn unchecked<'a>(renderer: &'a mut Renderer<'_>) -> &'a mut World {
    // SAFETY: these tests only shorten draws, and move objects to their mirror images' buckets.
    unsafe { renderer.world().unchecked() }
}

fn change_world(renderer: &mut Renderer<'_>, removed: &mut Removed, random: &mut Pcg64) {
    let id = ObjectId(random.random_range(0..OBJECTS));
    match (random.random_range(0..10), renderer.world().get(id).copied()) {
        (0..4, Some(_)) => renderer.place(id, &random::transform(random)).unwrap(),
        (4..6, Some(_)) => renderer.world().set_hidden(id, random.random_bool(0.2)).unwrap(),
        (6..8, Some(_)) => {
            renderer.world().remove(id).unwrap();
            removed.push(id);
        }
        _ => {
            if let Some(id) = removed.pop() {
                renderer.world().put_back(id).unwrap();
                renderer.place(id, &random::transform(random)).unwrap();
            }
        }
    }
}

/// Returns the device's live objects and bytes after each frame.
fn soak(trial: &mut Trial<'_>, random: &mut Pcg64) -> Vec<(u64, u64)> {
    let Trial { renderer, cullers, .. } = trial;
    let none = renderer.add(&"none".parse().unwrap()).unwrap();
    let (mut camera, mut removed, mut current) = (Wanderer::new(random), Removed::new(), 0);
    let mut live = Vec::new();
    for frame in 0..FRAMES {
        if random.random_bool(0.15) {
            current = (current + 1) % cullers.len();
        }
        if random.random_bool(0.02) {
            renderer.resize(SIZES[random.random_range(0..SIZES.len())]).unwrap();
        }
        unchecked(renderer).set_auto_rebuild(frame % 250 < 200);
        let (method, culler) = &cullers[current];
        // Frames that nobody waits for, so that changes meet work that is still in flight.
        for _ in 0..random.random_range(0..6_u32).saturating_sub(3) {
            change_world(renderer, &mut removed, random);
            renderer.submit(*culler, &camera.next(random)).unwrap();
        }
        (0..random.random_range(0..4)).for_each(|_| change_world(renderer, &mut removed, random));
        let shot = camera.next(random);
        let (_, truth) = renderer.capture(none, &shot).unwrap();
        renderer.set_visible(&truth.visible);
        let (_, capture) = renderer.capture(*culler, &shot).unwrap();
        assert_eq!(capture.wrong_pixels(&truth), 0, "{method} in frame {frame}");
        live.push(renderer.queue().device().live());
    }
    live
}

#[test]
fn moves_adds_removals_cuts_resizes_and_switches_stay_exact_and_leak_nothing() {
    harness::with_methods(|harness| {
        let random = &mut Pcg64::seed_from_u64(2000);
        harness.settings.size = SIZES[0];
        let live = harness
            .on("soak", &random::scene(random, OBJECTS as usize), |trial| soak(trial, random));
        let peak = |frames: &[(u64, u64)]| {
            frames.iter().fold((0, 0), |peak, now| (now.0.max(peak.0), now.1.max(peak.1)))
        };
        // The peaks differ by what happens to be in flight; a leak in any kind of frame would add more.
        let (early, late) = (peak(&live[..FRAMES / 2]), peak(&live[FRAMES / 2..]));
        assert!(
            late.0 <= early.0 + 20 && late.1 <= early.1 + early.1 / 20,
            "from {early:?} to {late:?}"
        );
    });
}

/// Moves the first objects, and leaves their true boxes only in the returned buffer. Some of those
/// are spoilt. No frame may be drawn once the buffer is gone, unless this is called again.
pub fn move_on_device(renderer: &mut Renderer<'_>, count: u32, random: &mut Pcg64) -> Buffer {
    let corners = |id: ObjectId| {
        let placed = renderer.place(id, &random::transform(random));
        let world = unchecked(renderer);
        let Some(Aabb { min, max }) = placed.ok().and(world.get(id)).map(|it| it.bounds) else {
            return [Vec3::ZERO; 2];
        };
        world.set_bounds(id, Aabb::new(min + 1e4, max + 1e4)).unwrap();
        match random.random_range(0..30) {
            0 => [Vec3::NAN, max],
            1 => [min, Vec3::INFINITY],
            2 => [max + 1.0, min],
            _ => [min, max],
        }
    };
    let boxes: Vec<_> = (0..count).map(ObjectId).map(corners).collect();
    let usage = vk::BufferUsageFlags::STORAGE_BUFFER;
    let buffer = Buffer::upload(renderer.queue().device(), "boxes", &boxes, usage).unwrap();
    let source = DeviceBounds::new(buffer.raw(), 0..count);
    // SAFETY: the callers keep the buffer until their frames have finished.
    unsafe { unchecked(renderer).set_device_bounds(&[source]) }.unwrap();
    buffer
}

/// Every method sees every frame. Most frames swap treelets, and each method meets some swaps in
/// its own flush.
#[test]
fn streaming_and_boxes_from_the_device_stay_exact_around_every_swap() {
    harness::with_methods(|harness| {
        let random = &mut Pcg64::seed_from_u64(2001);
        harness.settings.size = SIZES[0];
        harness.on("swaps", &random::scene(random, OBJECTS as usize), |trial| {
            let Trial { renderer, cullers, .. } = trial;
            let none = renderer.add(&"none".parse().unwrap()).unwrap();
            let (mut camera, mut removed) = (Wanderer::new(random), Removed::new());
            let mut shapes = std::collections::HashSet::new();
            for frame in 0..40 {
                (0..40).for_each(|_| change_world(renderer, &mut removed, random));
                let _boxes = move_on_device(renderer, if frame < 10 { 0 } else { frame }, random);
                let shot = camera.next(random);
                cullers.rotate_left(1);
                renderer.submit(cullers[0].1, &shot).unwrap();
                let (_, truth) = renderer.capture(none, &shot).unwrap();
                renderer.set_visible(&truth.visible);
                for (method, culler) in &*cullers {
                    let (_, capture) = renderer.capture(*culler, &shot).unwrap();
                    assert_eq!(capture.wrong_pixels(&truth), 0, "{method} in frame {frame}");
                }
                shapes.insert(renderer.world().access().unwrap().forest().shape_id());
            }
            assert!(shapes.len() > 30, "only {} frames had a swap", shapes.len());
        });
    });
}

#[test]
fn growth_and_swaps_keep_the_history() {
    harness::with_methods(|harness| {
        let mut props = Props::new();
        let wall = ObjectId(props.add_wall());
        props.add_crowd(100);
        harness.on("history", &props.finish(), |Trial { renderer, .. }| {
            let culler = renderer.add(&"hroc:seed-occluders=off".parse().unwrap()).unwrap();
            (0..40).for_each(|_| drop(renderer.draw(culler, &LENS.ahead()).unwrap()));
            let sizes = |renderer: &mut Renderer<'_>| {
                let world = unchecked(renderer).access().unwrap();
                (world.slots(), world.forest().leaf_of(world.slot_of(wall).unwrap()))
            };
            let before = sizes(renderer);
            for id in (1..=100).map(ObjectId) {
                let bounds = renderer.world().get(wall).unwrap().bounds;
                unchecked(renderer).set_bounds(wall, bounds.padded(1e-4)).unwrap();
                unchecked(renderer).set_bucket(id, 1).unwrap();
                let stats = renderer.draw(culler, &LENS.ahead()).unwrap().stats;
                assert_eq!((stats.drawn_objects, stats.counter("occluders")), (1, Some(1)));
            }
            let after = sizes(renderer);
            assert!(after.0 > before.0 && after.1 != before.1, "from {before:?} to {after:?}");
        });
    });
}

#[test]
fn a_new_draw_command_is_drawn_in_the_next_frame() {
    harness::with_methods(|harness| {
        let mut props = Props::new();
        let wall = ObjectId(props.add_wall());
        props.add_crowd(10);
        harness.on("set_draw", &props.finish(), |trial| {
            let whole = trial.renderer.world().get(wall).unwrap().draw;
            for (index_count, visible) in [(whole.index_count, 1), (0, 10), (whole.index_count, 1)]
            {
                let draw = vk::DrawIndexedIndirectCommand { index_count, ..whole };
                unchecked(&mut trial.renderer).set_draw(wall, draw).unwrap();
                assert_eq!(trial.assert_exact(&[LENS.ahead()]), [visible]);
            }
        });
    });
}
