//! Each addition of CHC++ does what the paper says.

use super::{
    fence,
    stage::{Event, Outcome, Stage, WIDTH, card},
    walled_yard,
};
use crate::{Options, chc::ChcTraversal, walk::Tightness};

fn queries_per_frame(options: Options, frames: usize) -> Vec<u64> {
    let mut stage = Stage::new(ChcTraversal::new(options), fence(5.0));
    stage.frames(1);
    (0..frames).map(|_| stage.frames(1).counts.queries).collect()
}

/// A wall in slot 0, with 40 loose cards behind it that have long been hidden.
fn hidden_crowd(options: Options) -> Stage<ChcTraversal> {
    let objects = [card(0.0, WIDTH as f32, 1.0)].into_iter().chain([None; 40]);
    let mut stage =
        Stage::new(ChcTraversal::new(options.visible_frames(1000).randomization(false)), objects);
    stage.frames(1);
    (1..=40).for_each(|slot| stage.row.replace(slot, card(slot as f32, 1.0, 10.0)));
    stage.frames(12);
    stage
}

#[test]
fn what_gets_hidden_is_culled_and_pulled_up_to_one_query() {
    for options in [Options::chc(), Options::paper(), Options::default()] {
        for latency in [0, 4] {
            let mut stage = Stage::new(ChcTraversal::new(options), walled_yard());
            stage.script.latency = latency;
            let wall = stage.row.objects[0].take();
            assert!(stage.frames(3).drawn().len() >= WIDTH);
            stage.row.objects[0] = wall;
            let outcome = stage.frames(4 * usize::from(options.visible_frames));
            assert_eq!(outcome.drawn(), [0]);
            assert!(outcome.counts.queries <= 2, "{:?}", outcome.counts);
        }
    }
}

#[test]
fn chc_tests_visible_leaves_all_in_the_same_frame() {
    let queries = queries_per_frame(Options::chc().visible_frames(4), 8);
    assert_eq!(queries, [0, 0, 0, 64, 0, 0, 0, 64]);
}

#[test]
fn randomization_spreads_the_same_tests_over_the_frames() {
    let options = Options::paper().visible_frames(4);
    let queries = queries_per_frame(options, 8);
    assert_eq!((queries[..4].iter().sum::<u64>(), &queries[..4]), (64, &queries[4..]));
    assert!(queries.iter().all(|&count| count < 32), "{queries:?}");
    assert_ne!(queries, queries_per_frame(options.seed(1), 8));
}

#[test]
fn tests_are_spread_again_after_a_rebuild() {
    let mut stage = Stage::new(ChcTraversal::new(Options::paper().visible_frames(4)), fence(5.0));
    stage.frames(3);
    stage.row.rebuild();
    stage.frames(1);
    let queries: Vec<_> = (0..4).map(|_| stage.frames(1).counts.queries).collect();
    assert!(queries.iter().all(|count| (1..32).contains(count)), "{queries:?}");
}

#[test]
fn batching_draws_visible_leaves_as_one_list_and_never_stalls_for_them() {
    let lists = |options: Options| {
        let mut stage = Stage::new(ChcTraversal::new(options.visible_frames(1)), fence(5.0));
        stage.script.latency = 1000;
        let outcome = stage.frames(2);
        assert_eq!((outcome.counts.queries, outcome.count(&Event::Stall)), (64, 0));
        outcome.lists().len()
    };
    assert_eq!((lists(Options::chc()), lists(Options::chc().batching(true))), (64, 1));
}

#[test]
fn the_i_queue_is_issued_in_batches() {
    let outcome = hidden_crowd(Options::paper().multiqueries(false).batch(16)).frames(1);
    let batches = outcome.events[1..].split(|it| *it == Event::Submit).map(<[_]>::len);
    assert_eq!(batches.collect::<Vec<_>>(), [16, 16, 8, 0]);
}

#[test]
fn a_wait_is_filled_from_the_v_queue() {
    let mut stage = Stage::new(
        ChcTraversal::new(Options::chc().batching(true).visible_frames(1)),
        walled_yard(),
    );
    stage.frames(12);
    stage.script.latency = 1000;
    let (query, submit) = (Event::Query(1), Event::Submit);
    let expected =
        [Event::Draw(vec![0]), query.clone(), submit.clone(), query, submit, Event::Stall];
    assert_eq!(stage.frames(1).events, expected);
}

#[test]
fn a_failed_multiquery_is_followed_by_a_query_for_each_of_its_nodes() {
    let figures = |Outcome { counts, .. }: &Outcome| {
        [counts.queries, counts.multiqueries, counts.failed_multiqueries, counts.wasted_queries]
    };
    let mut stage = hidden_crowd(Options::paper());
    assert_eq!(figures(&stage.frames(1)), [4, 4, 0, 0]);
    stage.row.replace(7, card(7.0, 1.0, 0.5));
    let outcome = stage.frames(1);
    assert_eq!((figures(&outcome), outcome.drawn()), ([14, 4, 1, 2], vec![0, 7]));
}

#[test]
fn tight_bounds_stop_at_their_depth_and_area() {
    let row = Stage::new(ChcTraversal::new(Options::paper()), fence(5.0).take(16)).row;
    let boxes = |depth, area| {
        let mut boxes = Vec::new();
        Tightness { depth, area, oriented: false }.collect(&row, 0, &mut boxes);
        boxes.len()
    };
    // Two halves of a fence have exactly its area.
    assert_eq!([boxes(0, 1.4), boxes(1, 1.4), boxes(6, 1.0), boxes(6, 0.99)], [1, 2, 16, 1]);
}

#[test]
fn an_inner_node_that_shows_through_a_gap_is_kept_open() {
    let wasted = |keep_open| {
        let walls = [card(0.0, 30.0, 1.0), card(34.0, 30.0, 1.0)];
        let objects = walls.into_iter().chain([card(28.0, 1.0, 500.0), card(35.0, 1.0, 500.0)]);
        let options = Options::chc().visible_frames(20).keep_open(keep_open);
        Stage::new(ChcTraversal::new(options), objects).frames(30).counts.wasted_queries
    };
    assert_eq!((wasted(false), wasted(true)), (1, 0));
}

#[test]
fn visible_leaves_can_all_be_drawn_before_a_nearer_node_is_tested() {
    let first_event = |visible_first| {
        let options = Options::chc().visible_first(visible_first);
        let mut stage = Stage::new(ChcTraversal::new(options), [card(0.0, 9.0, 9.0), None]);
        stage.frames(1);
        stage.row.replace(1, card(0.0, 1.0, 1.0));
        stage.frames(1).events.remove(0)
    };
    assert_eq!([first_event(false), first_event(true)], [Event::Query(1), Event::Draw(vec![0])]);
}

#[test]
fn visible_objects_are_remembered_across_a_rebuild_but_not_a_reset() {
    let mut stage = Stage::new(ChcTraversal::new(Options::paper()), walled_yard());
    stage.frames(20);
    stage.row.rebuild();
    assert_eq!(stage.frames(1).events[0], Event::Draw(vec![0]));
    stage.is_first = true;
    assert!(matches!(stage.frames(1).events[0], Event::Query(_)));
}
