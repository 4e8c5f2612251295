use std::path::PathBuf;

use render::{Method, Renderer, Standard, Verdict};
use serde_json::json;

use crate::{
    args::{RunArgs, Tour},
    failure::{Failure, Result},
    gpu::Gpu,
    output,
    progress::Progress,
    results,
    table::{Table, count},
};

const DEFAULT_FRAMES: u32 = 16;

#[derive(clap::Args)]
pub struct Args {
    /// Samples' names, scene TOMLs or model files
    #[arg(required = true, value_name = "SCENE")]
    scenes: Vec<PathBuf>,
    /// The mean percentage of wrong pixels that a lossy method may have; exact methods may have none
    #[arg(long, value_name = "PERCENT", default_value = "0.5", value_parser = percentage)]
    tolerance: f64,
    #[command(flatten)]
    run: RunArgs,
}

fn percentage(text: &str) -> std::result::Result<f64, &'static str> {
    let number = text.trim().trim_end_matches('%').parse().ok();
    number.filter(|it| (0.0..=100.0).contains(it)).ok_or("expected a number from 0 to 100")
}

type Row<'a> = (&'a Tour, &'a Method, Verdict);

pub fn run(args: &Args, json: bool) -> Result<()> {
    let methods = args.run.methods(&["hroc"])?;
    let tours = args.run.tours(&args.scenes, DEFAULT_FRAMES)?;
    let mut capture = args.run.capture.plan(tours[0].shots.len())?;
    let gpu = Gpu::open(&args.run.device)?;
    let mut rows: Vec<Row<'_>> = Vec::new();
    for tour in &tours {
        let settings = args.run.settings(gpu.queue.device(), tour)?;
        let progress = Progress::new(&format!("verifying {}", tour.stage.name()), tour.shots.len());
        let mut renderer = Renderer::new(&gpu.queue, tour.stage.scene(), &settings)?;
        let add =
            |method: &Method| Ok((renderer.add(method)?, Standard::of(method, args.tolerance)));
        let cullers = methods.iter().map(add).collect::<Result<Vec<_>>>()?;
        capture.start();
        let verdicts =
            render::verify(&mut renderer, &tour.shots, &cullers, &gpu.messages, &mut || {
                capture.step();
                progress.step()
            })?;
        rows.extend(methods.iter().zip(verdicts).map(|(method, verdict)| (tour, method, verdict)));
    }

    if json {
        output::print_json(&results::document(
            &gpu.summary,
            &args.run,
            rows.iter().map(json_run).collect(),
        ))?;
    } else {
        output::print(&format!(
            "{}\n\n{}{}",
            gpu.summary.line(),
            table(&rows).to_string().trim_end(),
            loss_report(&rows)
        ))?;
    }
    gpu.close()?;
    capture.finish()?;
    conclusion(rows.iter().map(|row| &row.2))
}

fn conclusion<'a>(verdicts: impl ExactSizeIterator<Item = &'a Verdict>) -> Result<()> {
    let runs = verdicts.len();
    match verdicts.filter(|verdict| !verdict.passed()).count() {
        0 => Ok(()),
        failed => {
            Err(Failure::Check(format!("{failed} of {runs} runs differ from the method none")))
        }
    }
}

fn first_wrong_frame(verdict: &Verdict) -> Option<usize> {
    verdict.wrong_pixels.iter().position(|&wrong| wrong > 0)
}

fn json_run((tour, method, verdict): &Row<'_>) -> serde_json::Value {
    let percent = verdict.wrong_percent();
    let checks = json!({
        "wrong_pixels": verdict.total_wrong_pixels(),
        "unstable_pixels": verdict.unstable_pixels,
        "first_wrong_frame": first_wrong_frame(verdict),
        "lossy": method.is_lossy(),
        "wrong_percent": {"mean": percent.mean, "max": percent.max, "deviation": percent.deviation},
        "passed": verdict.passed(),
    });
    results::run(tour, method, &verdict.measured, checks)
}

fn table(rows: &[Row<'_>]) -> Table {
    let mut table = Table::new([
        "scene",
        "path",
        "method",
        "frames",
        "drawn",
        "visible",
        "wrong pixels",
        "messages",
        "result",
    ]);
    for (tour, method, verdict) in rows {
        let measured = &verdict.measured;
        let result = match first_wrong_frame(verdict) {
            _ if method.is_lossy() => if verdict.passed() { "ok, lossy" } else { "FAILED" }.into(),
            Some(frame) => format!("FAILED in frame {frame}"),
            None if verdict.unstable_pixels > 0 => "FAILED: flickers".into(),
            None => if verdict.passed() { "ok" } else { "FAILED" }.into(),
        };
        table.row([
            tour.stage.name().into(),
            tour.path.clone(),
            method.to_string(),
            measured.frames.len().to_string(),
            count(measured.mean(|frame| frame.stats.drawn_objects)),
            count(measured.mean(|frame| frame.visible_objects)),
            count(verdict.total_wrong_pixels() as f64),
            measured.validation_messages.to_string(),
            result,
        ]);
    }
    table
}

/// The lossy methods' errors, as in Table 1 of the occlusion ratio paper.
fn loss_report(rows: &[Row<'_>]) -> String {
    let mut lossy = rows.iter().filter(|row| row.1.is_lossy()).peekable();
    if lossy.peek().is_none() {
        return String::new();
    }
    let mut table = Table::new([
        "scene",
        "path",
        "method",
        "triangles",
        "mean",
        "maximum",
        "deviation",
        "flickering pixels",
    ]);
    for (tour, method, verdict) in lossy {
        let percent = verdict.wrong_percent();
        table.row([
            tour.stage.name().into(),
            tour.path.clone(),
            method.to_string(),
            count(verdict.measured.mean(|frame| frame.stats.drawn_triangles)),
            format!("{:.3}%", percent.mean),
            format!("{:.3}%", percent.max),
            format!("{:.3}%", percent.deviation),
            count(verdict.unstable_pixels as f64),
        ]);
    }
    format!(
        "\n\nPixels that show another object, or a colour more than 16 of 255 off:\n\n{}",
        table.to_string().trim_end()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_wrong_pixel_gives_status_1() {
        let (right, mut wrong) = (Verdict::default(), Verdict::default());
        wrong.wrong_pixels = vec![0, 1];
        assert!(conclusion([&right].into_iter()).is_ok());
        assert_eq!(conclusion([&right, &wrong].into_iter()).unwrap_err().status(), 1);
    }
}
