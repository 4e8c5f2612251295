//! A long run in which everything changes.

use cull::ObjectId;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use render::Renderer;

use crate::{
    harness::{self, Trial},
    random::{self, Wanderer},
};

const OBJECTS: u32 = 160;
const FRAMES: usize = 2000;
const SIZES: [[u32; 2]; 4] = [[48, 32], [33, 47], [0, 0], [64, 21]];

/// The objects that are out of the world. The last to leave is the first whose number is free.
type Removed = Vec<ObjectId>;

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
