use cull::{Culler, Result};
use hroc::{Filter, Hroc, Options, Roc};

use super::{Context, Method, MethodInfo, OptionInfo, Values, lossy};

pub(super) const PACK: OptionInfo =
    OptionInfo::switch("pack", true, "pack the survivors, or keep one command for every object");

const fn hroc_options(improved: bool) -> [OptionInfo; 15] {
    let filters = Values::Words(&["items", "early-z", "bounds"]);
    [
        PACK,
        OptionInfo::switch("readback", false, "wait for the counts and pass them as maxDrawCount"),
        OptionInfo::new(
            "filter",
            filters,
            if improved { "bounds" } else { "items" },
            "how a frame learns which objects show",
        ),
        OptionInfo::switch(
            "split",
            improved,
            "split groups that would cast many rays for few objects",
        ),
        OptionInfo::new(
            "split-pixels",
            Values::Whole(1, 1 << 28),
            "auto",
            "split above this many pixels for each object in a group",
        ),
        OptionInfo::new(
            "coarse-depth",
            Values::Words(&["auto", "on", "off"]),
            if improved { "auto" } else { "off" },
            "drop hidden groups by a depth pyramid before rasterizing them",
        ),
        OptionInfo::switch("oriented", improved, "test single objects by their oriented boxes"),
        OptionInfo::switch(
            "spot-check",
            improved,
            "try a few pixels of a box before rasterizing it",
        ),
        OptionInfo::switch(
            "near-first",
            improved,
            "draw the nearer occludees before testing the rest",
        ),
        OptionInfo::switch("clip-rays", improved, "end rays at the depth buffer"),
        OptionInfo::switch(
            "seed-occluders",
            improved,
            "after a cut, draw what is large on screen first",
        ),
        OptionInfo::switch("count-work", false, "count rays and their steps, which slows them"),
        OptionInfo::switch("lod", false, "simplify mostly hidden objects, as ora does (lossy)"),
        lossy::RATIO,
        lossy::MAX_VISIBLE,
    ]
}

pub(super) const METHODS: &[MethodInfo] = &[
    MethodInfo {
        name: "hroc",
        summary: "Hierarchical Raster Occlusion Culling, with our improvements",
        options: &hroc_options(true),
        depends_on_timing: false,
        build: build_hroc,
    },
    MethodInfo {
        name: "hroc-paper",
        summary: "HROC as published, with occluder filtering and without read-back",
        options: &hroc_options(false),
        depends_on_timing: false,
        build: build_hroc,
    },
    MethodInfo {
        name: "roc",
        summary: "raster occlusion culling of every object's box",
        options: &[PACK],
        depends_on_timing: false,
        build: |context, method| {
            Ok(Box::new(Roc::with_packing(context.queue.device(), method.is_on("pack"))?))
        },
    },
];

fn build_hroc(context: &Context<'_>, method: &Method) -> Result<Box<dyn Culler>> {
    let filter = match method.value("filter") {
        "early-z" => Filter::EarlyZ,
        "bounds" => Filter::Bounds,
        _ => Filter::Items,
    };
    let options = Options::default()
        .pack(method.is_on("pack"))
        .readback(method.is_on("readback"))
        .filter(filter)
        .split(method.is_on("split"))
        .split_pixels(method.number("split-pixels"))
        .coarse_depth(
            (method.value("coarse-depth") != "auto").then(|| method.is_on("coarse-depth")),
        )
        .clip_rays(method.is_on("clip-rays"))
        .oriented(method.is_on("oriented"))
        .spot_check(method.is_on("spot-check"))
        .near_first(method.is_on("near-first"))
        .seed_occluders(method.is_on("seed-occluders"))
        .lod(method.is_on("lod").then(|| lossy::rule(method)));
    let mut culler = Hroc::new(context.queue.device(), options)?;
    culler.inspect(method.is_on("count-work"));
    Ok(Box::new(culler))
}
