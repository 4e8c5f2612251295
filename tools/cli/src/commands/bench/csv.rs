//! A row for each frame of each method.

use std::io::{self, Write};

use super::trial::{Trial, all_names, figure, names};
use crate::output::plain;

const COLUMNS: [&str; 11] = [
    "scene",
    "path",
    "method",
    "frame",
    "counted",
    "frame_ms",
    "objects",
    "drawn_objects",
    "drawn_triangles",
    "visible_objects",
    "culler_bytes",
];

/// These come last, so that the older columns keep their places.
const TIMES: [&str; 3] = ["device_ms", "host_ms", "wait_ms"];

pub fn write(out: &mut dyn Write, trials: &[Trial<'_>]) -> io::Result<()> {
    let frames = || trials.iter().flat_map(|trial| &trial.runs).flat_map(|run| &run.frames);
    let stages = all_names(frames().map(|frame| names(&frame.stages)));
    let counters = all_names(frames().map(|frame| names(&frame.stats.counters)));
    let named = (stages.iter().map(|name| format!("stage_{name}_ms")))
        .chain(counters.iter().map(|name| format!("counter_{name}")))
        .map(|heading| heading.replace(' ', "_"));
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(
        COLUMNS.map(String::from).into_iter().chain(named).chain(TIMES.map(String::from)),
    )?;

    let time = |milliseconds: f64| format!("{milliseconds:.6}");
    for trial in trials {
        for (method, run) in trial.named_runs() {
            let texts = [trial.plan.tour.stage.name(), &trial.plan.tour.path, &method].map(inert);
            for (index, frame) in run.frames.iter().enumerate() {
                let (stats, mut row) = (&frame.stats, texts.to_vec());
                row.extend([index, usize::from(!frame.is_warm_up)].map(|it| it.to_string()));
                row.extend([time(frame.milliseconds), trial.objects().to_string()]);
                let counts = [
                    stats.drawn_objects,
                    stats.drawn_triangles,
                    frame.visible_objects,
                    stats.bytes,
                ];
                row.extend(counts.map(|count| count.to_string()));
                let stages = stages.iter().map(|name| figure(&frame.stages, name).map(time));
                let counters = counters.iter().map(|it| stats.counter(it).map(|it| it.to_string()));
                row.extend(stages.chain(counters).map(Option::unwrap_or_default));
                row.extend([frame.device_ms, frame.host_ms, frame.wait_ms].map(time));
                writer.write_record(row)?;
            }
        }
    }
    writer.flush()
}

/// Users' text with an apostrophe before anything that a spreadsheet would take for a formula.
/// Where the list separator is a semicolon, a cell starts after each of those too.
fn inert(text: &str) -> String {
    let guard = |cell: &str| {
        let start = cell.trim_start_matches(|it: char| it.is_whitespace() || it == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{cell}", if is_formula { "'" } else { "" })
    };
    plain(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_formulas_get_an_apostrophe() {
        for (text, expected) in [
            ("hroc:pack=off,readback=on", "hroc:pack=off,readback=on"),
            ("=1+1", "'=1+1"),
            ("+1", "'+1"),
            ("-1", "'-1"),
            ("@SUM(A1)", "'@SUM(A1)"),
            ("\t\r=1", "'  =1"),
            ("＝1", "'＝1"),
            ("a;=1;b", "a;'=1;b"),
            ("a\n=1", "a =1"),
        ] {
            assert_eq!(inert(text), expected);
        }
    }
}
