//! Whatever changes and however late results come, all that shows is drawn, and once.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::{
    TIMES,
    stage::{Outcome, Row, Stage, card},
    walled_yard,
};
use crate::{
    Calibration, Options,
    chc::ChcTraversal,
    nohc::NohcTraversal,
    stop_and_wait::StopAndWaitTraversal,
    walk::{Scene, Traversal},
};

fn check(row: &Row, outcome: &Outcome, seed: u64) {
    let (drawn, lists) = (outcome.drawn(), outcome.lists());
    assert!(row.visible().iter().all(|it| drawn.contains(it)), "seed {seed}: an object is lost");
    assert!(drawn.is_sorted_by(|a, b| a < b), "seed {seed}: an object is drawn twice");
    assert!(drawn.iter().all(|&it| row.shown_in(it).is_some()), "seed {seed}: an empty slot");
    let blended = &drawn[drawn.partition_point(|&it| row.occludes(it))..];
    assert!(lists.last().is_none_or(|last| last.ends_with(blended)), "seed {seed}: blended order");
}

fn survives_random_changes<T: Traversal>(make: impl Fn(&mut Pcg32) -> T) {
    let any_card = |random: &mut Pcg32| {
        let width = if random.random_ratio(1, 8) { 30.0 } else { random.random_range(0.5..4.0) };
        card(random.random_range(-40.0..120.0), width, random.random_range(-5.0..100.0))
    };
    for seed in 0..60 {
        let random = &mut Pcg32::seed_from_u64(seed);
        let count = [1, 2, 30, 200][seed as usize % 4];
        let mut stage = Stage::new(make(random), (0..count).map(|_| any_card(random)));
        stage.row.blended = count / 10;
        for _ in 0..40 {
            stage.script.latency = [0, 3, 1000][random.random_range(0..3)];
            stage.script.fails_after = None;
            let slot = random.random_range(0..count);
            match random.random_range(0..16) {
                0 => stage.row.left = random.random_range(-60.0..100.0),
                1 => stage.row.rebuild(),
                2 => stage.is_first = true,
                3 => stage.script.fails_after = Some(random.random_range(0..3)),
                4 | 5 => stage.row.replace(slot, None),
                6..10 => stage.row.replace(slot, any_card(random)),
                _ => stage.row.left += 1.0,
            }
            match stage.try_frame() {
                Ok(outcome) => check(&stage.row, &outcome, seed),
                Err(_) => assert_eq!(stage.script.fails_after, Some(0)),
            }
        }
    }
}

#[test]
fn chcpp_with_any_options_is_exact() {
    survives_random_changes(|random| {
        ChcTraversal::new(Options {
            batching: random.random(),
            batch: [0, 1, 7, 50, u32::MAX][random.random_range(0..5)],
            visible_frames: random.random_range(0..6),
            randomization: random.random(),
            seed: random.random(),
            tight_bounds: random.random(),
            tight_depth: random.random_range(0..9),
            tight_area: [f32::NAN, 1.0, 1.4, 2.0][random.random_range(0..4)],
            multiqueries: random.random(),
            visible_first: random.random(),
            keep_open: random.random(),
            oriented: true,
        })
    });
}

#[test]
fn nohc_with_any_calibration_is_exact() {
    survives_random_changes(|random| {
        let mut time = || [f32::NAN, -1.0, 0.0, 1.0, 100.0, 3000.0][random.random_range(0..6)];
        let (query_setup, query_latency, query_overhead) = (time(), time(), time());
        NohcTraversal::new(Calibration { query_setup, query_latency, query_overhead, ..TIMES })
    });
}

#[test]
fn stop_and_wait_is_exact() {
    survives_random_changes(|_| StopAndWaitTraversal);
}

#[test]
fn stop_and_wait_stalls_for_each_query_and_draws_only_what_shows() {
    let mut stage = Stage::new(StopAndWaitTraversal, walled_yard());
    stage.script.latency = 5;
    let outcome = stage.frames(1);
    assert_eq!(outcome.drawn(), [0]);
    assert_eq!(outcome.count(&super::stage::Event::Stall) as u64, outcome.counts.queries);
}
