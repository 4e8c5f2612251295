//! The suite `ablation`: what each improvement of `hroc` is worth.

use render::{Method, MethodError};

use super::{
    noise::{self, geometric_mean},
    tables::over_scenes,
    trial::Trial,
};
use crate::{report::Section, table::Table};

/// `hroc`, then `hroc` with each option as the paper has it, then `hroc-paper`.
pub fn methods() -> Result<Vec<Method>, MethodError> {
    let (ours, paper): (Method, Method) = ("hroc".parse()?, "hroc-paper".parse()?);
    let ablated = ours.ablations(&paper).into_iter().map(|(_, method)| method);
    Ok([ours.clone()].into_iter().chain(ablated).chain([paper]).collect())
}

pub fn table(trials: &[Trial<'_>]) -> Option<Section> {
    let methods = trials.first()?.methods;
    let scenes = trials.iter().map(|trial| trial.plan.tour.stage.name());
    let mean = (trials.len() > 1).then_some("geometric mean");
    let mut table =
        Table::new(["hroc against"].into_iter().chain(scenes).chain(mean).chain(["triangles"]));
    for (index, method) in methods.iter().enumerate().skip(1) {
        let scenes = trials.iter().map(|trial| trial.compare(index, 0).speed_up);
        let speed_ups = scenes.chain(mean.map(|_| over_scenes(trials, index, 0).1));
        let triangles = geometric_mean(trials.iter().map(|trial| {
            let drawn = |run: usize| trial.runs[run].mean(|it| it.stats.drawn_triangles).max(1.0);
            drawn(index) / drawn(0)
        }));
        let cells = speed_ups.map(|it| it.to_string()).chain([format!("{triangles:.2}x")]);
        table.row([method.to_string()].into_iter().chain(cells));
    }
    let note = format!(
        "The row's time and triangles over those of hroc: above 1, what it lacks pays.\n{}",
        noise::NOTE
    );
    Some(Section::new("Each improvement switched off", note, table))
}
