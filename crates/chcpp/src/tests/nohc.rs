//! NOHC queries where that pays, and only there.

use super::{
    TIMES, fence,
    stage::{Event, Stage},
    walled_yard,
};
use crate::{Calibration, nohc::NohcTraversal};

#[test]
fn nothing_is_queried_where_drawing_is_quicker() {
    let times = Calibration { query_setup: 1e9, ..TIMES };
    let mut stage = Stage::new(NohcTraversal::new(times), walled_yard());
    for _ in 0..20 {
        let outcome = stage.frames(1);
        assert_eq!((outcome.counts.queries, outcome.lists().len()), (0, 1));
    }
}

#[test]
fn an_open_scene_gets_few_queries() {
    let mut stage = Stage::new(NohcTraversal::new(TIMES), fence(5.0));
    stage.frames(1);
    let queries: u64 = (0..20).map(|_| stage.frames(1).counts.queries).sum();
    assert!(queries < 64, "{queries} queries");
}

#[test]
fn a_previously_occluded_node_waits_for_its_result() {
    let mut stage = Stage::new(NohcTraversal::new(TIMES), walled_yard());
    stage.script.latency = 1000;
    let outcome = stage.frames(40);
    assert_eq!(outcome.drawn(), [0]);
    assert_eq!(outcome.events.last(), Some(&Event::Stall));
}

#[test]
fn a_result_that_comes_in_time_prunes_the_traversal() {
    let drawn = |query_latency, latency| {
        let times = Calibration { query_latency, ..TIMES };
        let mut stage = Stage::new(NohcTraversal::new(times), walled_yard());
        stage.script.latency = latency;
        stage.frames(1).drawn().len()
    };
    assert!(drawn(1.0, 0) <= 2, "{}", drawn(1.0, 0));
    assert_eq!(drawn(1e9, 1000), 257);
}
