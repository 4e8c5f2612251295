use chcpp::{Chcpp, Nohc, Options, StopAndWait};

use super::declare::{Declaration, MethodInfo};

const VISIBLE_FRAMES: &str = "test a visible object once in this many frames";

pub(super) fn methods() -> Vec<MethodInfo> {
    let summary = "an occlusion query for each node, and a wait for its result";
    let stop_and_wait = Declaration::new("stop-and-wait", summary, ())
        .builds(|context, ()| StopAndWait::new(context.queue.device()));
    vec![stop_and_wait, chc(), chcpp(), nohc()]
}

fn chc() -> MethodInfo {
    Declaration::new("chc", "Coherent Hierarchical Culling with occlusion queries", Options::chc())
        .whole("visible-frames", 1..=1000, VISIBLE_FRAMES, |it| &mut it.visible_frames)
        .depends_on_timing()
        .builds(|context, options| Chcpp::new(context.queue.device(), options))
}

fn chcpp() -> MethodInfo {
    let summary = "CHC++: batches of queries, multiqueries and tight bounds";
    Declaration::new("chcpp", summary, Options::default())
        .switch("batching", "gather queries in queues, or issue each at once", |it| {
            &mut it.batching
        })
        .whole("batch", 1..=1 << 20, "the nodes in a batch of queries", |it| &mut it.batch)
        .whole("visible-frames", 1..=1000, VISIBLE_FRAMES, |it| &mut it.visible_frames)
        .switch("randomization", "draw an object's first test by lot", |it| &mut it.randomization)
        .whole("seed", 0..=u64::MAX, "the seed of those lots", |it| &mut it.seed)
        .switch("tight-bounds", "test a node by the boxes of its descendants", |it| {
            &mut it.tight_bounds
        })
        .whole("tight-depth", 0..=6, "the most levels down to those boxes", |it| {
            &mut it.tight_depth
        })
        .real(
            "tight-area",
            0.0..=2.0,
            "refine a box if its children have at most this many times its area",
            |it| &mut it.tight_area,
        )
        .switch("multiqueries", "test several long-hidden nodes with one query", |it| {
            &mut it.multiqueries
        })
        .switch("visible-first", "draw all that was visible before the first query", |it| {
            &mut it.visible_first
        })
        .switch("oriented", "test turned objects by their oriented boxes", |it| &mut it.oriented)
        .switch("keep-open", "assume that an inner node stays visible, like a leaf", |it| {
            &mut it.keep_open
        })
        .depends_on_timing()
        .builds(|context, options| Chcpp::new(context.queue.device(), options))
}

fn nohc() -> MethodInfo {
    let summary = "Near Optimal Hierarchical Culling: only the queries that should pay";
    Declaration::new("nohc", summary, false)
        .switch("print", "report the calibration as counters", |print| print)
        .depends_on_timing()
        .builds(|context, print| {
            let mut culler = Nohc::new(context.queue.device())?;
            culler.report_calibration(print);
            Ok(culler)
        })
}
