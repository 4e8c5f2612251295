use chcpp::{Ora, OraOptions};

use super::declare::{Declaration, MethodInfo};

pub(super) const RATIO: &str =
    "simplify an object that shows less than this share of its projected pixels";
pub(super) const MAX_VISIBLE: &str =
    "never simplify an object that shows in this percentage of the image";

pub(super) fn methods() -> Vec<MethodInfo> {
    let summary = "the Occlusion Ratio Algorithm, which simplifies mostly hidden objects (lossy)";
    let ora = Declaration::new("ora", summary, OraOptions::default())
        .real("ratio", 0.0..=1.0, RATIO, |it| &mut it.rule.ratio)
        .percentage("max-visible", MAX_VISIBLE, |it| &mut it.rule.max_visible)
        .real("retest", 0.1..=1.0, "the share of the hidden objects that a frame tests", |it| {
            &mut it.retest
        })
        .lossy_if(|_| true)
        .builds(|context, options| Ora::new(context.queue.device(), options));
    vec![ora]
}
