use chcpp::{Ora, OraOptions};
use cull::RatioRule;

use super::{Method, MethodInfo, OptionInfo, Values};

pub(super) const RATIO: OptionInfo = OptionInfo::new(
    "ratio",
    Values::Real(0.0, 1.0),
    "0.3",
    "simplify an object that shows less than this share of its projected pixels",
);
pub(super) const MAX_VISIBLE: OptionInfo = OptionInfo::new(
    "max-visible",
    Values::Real(0.0, 100.0),
    "0.15",
    "never simplify an object that shows in this percentage of the image",
);
const RETEST: OptionInfo = OptionInfo::new(
    "retest",
    Values::Real(0.1, 1.0),
    "1",
    "the share of the hidden objects that a frame tests",
);

pub(super) const METHODS: &[MethodInfo] = &[MethodInfo {
    name: "ora",
    summary: "the Occlusion Ratio Algorithm, which simplifies mostly hidden objects (lossy)",
    options: &[RATIO, MAX_VISIBLE, RETEST],
    depends_on_timing: false,
    build: |context, method| {
        let retest = method.number("retest").unwrap_or(1.0);
        let options = OraOptions::default().rule(rule(method)).retest(retest);
        Ok(Box::new(Ora::new(context.queue.device(), options)?))
    },
}];

pub(super) fn rule(method: &Method) -> RatioRule {
    let number = |key| method.number::<f64>(key).unwrap_or_default();
    RatioRule::default()
        .ratio(number("ratio") as f32)
        .max_visible((number("max-visible") / 100.0) as f32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lossy_methods_have_the_papers_defaults_and_are_not_among_all() {
        assert_eq!(rule(&"ora".parse().unwrap()), RatioRule::default());
        assert_eq!(rule(&"hroc:lod=on".parse().unwrap()), RatioRule::default());
        assert!("hroc:lod=on,filter=bounds".parse::<Method>().is_err());
        assert!(Method::all_exact().all(|it| it.info().name != "ora" && !it.is_on("lod")));
    }
}
