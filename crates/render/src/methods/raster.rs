use cull::{Culler, RatioRule};
use hroc::{Filter, Hroc, Options, Roc};

use super::{
    declare::{Declaration, MethodInfo},
    lossy,
};
use crate::Show;

const FILTERS: &[(&str, Filter)] =
    &[("items", Filter::Items), ("early-z", Filter::EarlyZ), ("bounds", Filter::Bounds)];

/// The library's options, and what the tool sets beside them.
#[derive(Clone, Copy)]
struct Settings {
    options: Options,
    count_work: bool,
    lod: bool,
    /// Outlasts turning `lod` off.
    rule: RatioRule,
}

pub(super) fn methods() -> Vec<MethodInfo> {
    vec![
        hroc(
            "hroc",
            "Hierarchical Raster Occlusion Culling, with our improvements",
            Options::default(),
        ),
        hroc(
            "hroc-paper",
            "HROC as published, with occluder filtering and without read-back",
            Options::paper(),
        ),
        roc("roc", "raster occlusion culling of every object's box", Options::default()),
        roc("roc-paper", "ROC as published, without our improvements", Options::paper()),
    ]
}

const AUTO_ON_OFF: &[Option<bool>] = &[None, Some(true), Some(false)];
const COARSE_DEPTH: &str = "test boxes against a depth pyramid before rasterizing them";
const ORIENTED: &str = "test turned objects by their oriented boxes";
const SPOT_CHECK: &str = "try a few pixels of a box before rasterizing it";
const NEAR_FIRST: &str = "draw the nearer occludees before testing the rest";
const SEED_OCCLUDERS: &str = "after a cut, draw what is large on screen first";

fn roc(name: &'static str, summary: &'static str, options: Options) -> MethodInfo {
    Declaration::new(name, summary, options)
        .pack(|it| &mut it.pack)
        .tuning(|it| &mut it.tuning)
        .choice("coarse-depth", AUTO_ON_OFF, COARSE_DEPTH, |it| &mut it.coarse_depth)
        .switch("oriented", ORIENTED, |it| &mut it.oriented)
        .switch("spot-check", SPOT_CHECK, |it| &mut it.spot_check)
        .switch("near-first", NEAR_FIRST, |it| &mut it.near_first)
        .switch("seed-occluders", SEED_OCCLUDERS, |it| &mut it.seed_occluders)
        .shows(&[Show::Groups])
        .builds(|context, options| Roc::with_options(context.queue.device(), options))
}

fn hroc(name: &'static str, summary: &'static str, options: Options) -> MethodInfo {
    let (lod, rule) = (options.lod.is_some(), options.lod.unwrap_or_default());
    Declaration::new(name, summary, Settings { options, count_work: false, lod, rule })
        .pack(|it| &mut it.options.pack)
        .tuning(|it| &mut it.options.tuning)
        .switch("readback", "wait for the counts and pass them as maxDrawCount", |it| {
            &mut it.options.readback
        })
        .words("filter", FILTERS, "how a frame learns which objects show", |it| {
            &mut it.options.filter
        })
        .switch("split", "split groups that would cast many rays for few objects", |it| {
            &mut it.options.split
        })
        .whole(
            "split-pixels",
            1..=1 << 28,
            "split above this many pixels for each object in a group",
            |it| &mut it.options.split_pixels,
        )
        .choice("coarse-depth", AUTO_ON_OFF, COARSE_DEPTH, |it| &mut it.options.coarse_depth)
        .switch("oriented", ORIENTED, |it| &mut it.options.oriented)
        .switch("spot-check", SPOT_CHECK, |it| &mut it.options.spot_check)
        .switch("near-first", NEAR_FIRST, |it| &mut it.options.near_first)
        .switch("clip-rays", "end rays at the depth buffer", |it| &mut it.options.clip_rays)
        .switch("seed-occluders", SEED_OCCLUDERS, |it| &mut it.options.seed_occluders)
        .switch("count-work", "count rays and their steps, which slows them", |it| {
            &mut it.count_work
        })
        .switch(
            "lod",
            "simplify mostly hidden objects, as ora does (lossy); overrides filter",
            |it| &mut it.lod,
        )
        .real("ratio", 0.0..=1.0, lossy::RATIO, |it| &mut it.rule.ratio)
        .percentage("max-visible", lossy::MAX_VISIBLE, |it| &mut it.rule.max_visible)
        .lossy_if(|it| it.lod)
        .shows(&[Show::Groups, Show::RayCost])
        .builds(|context, Settings { options, count_work, lod, rule }| {
            let mut culler = Hroc::new(context.queue.device(), options.lod(lod.then_some(rule)))?;
            culler.inspect(count_work);
            Ok(culler)
        })
}
