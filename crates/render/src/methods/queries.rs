use chcpp::{Chcpp, Nohc, Options, StopAndWait};
use cull::{Culler, Result};

use super::{Context, Method, MethodInfo, OptionInfo, Values};

const fn visible_frames(default: &'static str) -> OptionInfo {
    let help = "test a visible object once in this many frames";
    OptionInfo::new("visible-frames", Values::Whole(1, 1000), default, help)
}

const CHCPP_OPTIONS: &[OptionInfo] = &[
    OptionInfo::switch("batching", true, "gather queries in queues, or issue each at once"),
    OptionInfo::new("batch", Values::Whole(1, 1 << 20), "128", "the nodes in a batch of queries"),
    visible_frames("5"),
    OptionInfo::switch("randomization", true, "draw an object's first test by lot"),
    OptionInfo::new("seed", Values::Whole(0, u64::MAX), "0", "the seed of those lots"),
    OptionInfo::switch("tight-bounds", true, "test a node by the boxes of its descendants"),
    OptionInfo::new("tight-depth", Values::Whole(0, 6), "3", "the most levels down to those boxes"),
    OptionInfo::new(
        "tight-area",
        Values::Real(0.0, 2.0),
        "1.4",
        "refine a box if its children have at most this many times its area",
    ),
    OptionInfo::switch("multiqueries", true, "test several long-hidden nodes with one query"),
    OptionInfo::switch("visible-first", true, "draw all that was visible before the first query"),
    OptionInfo::switch("keep-open", true, "assume that an inner node stays visible, like a leaf"),
];

pub(super) const METHODS: &[MethodInfo] = &[
    MethodInfo {
        name: "stop-and-wait",
        summary: "an occlusion query for each node, and a wait for its result",
        options: &[],
        depends_on_timing: false,
        build: |context, _| Ok(Box::new(StopAndWait::new(context.queue.device())?)),
    },
    MethodInfo {
        name: "chc",
        summary: "Coherent Hierarchical Culling with occlusion queries",
        options: &[visible_frames("10")],
        depends_on_timing: true,
        build: |context, method| {
            let mut options = Options::chc();
            read(method, "visible-frames", &mut options.visible_frames);
            Ok(Box::new(Chcpp::new(context.queue.device(), options)?))
        },
    },
    MethodInfo {
        name: "chcpp",
        summary: "CHC++: batches of queries, multiqueries and tight bounds",
        options: CHCPP_OPTIONS,
        depends_on_timing: true,
        build: build_chcpp,
    },
    MethodInfo {
        name: "nohc",
        summary: "Near Optimal Hierarchical Culling: only the queries that should pay",
        options: &[OptionInfo::switch("print", false, "report the calibration as counters")],
        depends_on_timing: true,
        build: |context, method| {
            let mut culler = Nohc::new(context.queue.device())?;
            culler.report_calibration(method.is_on("print"));
            Ok(Box::new(culler))
        },
    },
];

fn read<T: std::str::FromStr + Copy>(method: &Method, key: &str, field: &mut T) {
    *field = method.number(key).unwrap_or(*field);
}

fn chcpp_options(method: &Method) -> Options {
    let mut options = Options::default()
        .batching(method.is_on("batching"))
        .randomization(method.is_on("randomization"))
        .tight_bounds(method.is_on("tight-bounds"))
        .multiqueries(method.is_on("multiqueries"))
        .visible_first(method.is_on("visible-first"))
        .keep_open(method.is_on("keep-open"));
    read(method, "batch", &mut options.batch);
    read(method, "visible-frames", &mut options.visible_frames);
    read(method, "seed", &mut options.seed);
    read(method, "tight-depth", &mut options.tight_depth);
    read(method, "tight-area", &mut options.tight_area);
    options
}

fn build_chcpp(context: &Context<'_>, method: &Method) -> Result<Box<dyn Culler>> {
    Ok(Box::new(Chcpp::new(context.queue.device(), chcpp_options(method))?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_listed_defaults_are_the_librarys() {
        assert_eq!(chcpp_options(&"chcpp".parse().unwrap()), Options::default());
        let chc: Method = "chc".parse().unwrap();
        assert_eq!(chc.number("visible-frames"), Some(Options::chc().visible_frames));
    }
}
