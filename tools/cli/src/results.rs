//! The JSON that `bench`, `verify` and `render` print.

use render::{Measured, Method};
use serde_json::{Map, Value, json};

use crate::{
    args::{RunArgs, Tour},
    gpu::DeviceSummary,
};

pub const SCHEMA: u32 = 1;

pub fn document(device: &DeviceSummary, args: &RunArgs, runs: Vec<Value>) -> Value {
    json!({"schema": SCHEMA, "device": device.json(), "size": args.view.size, "samples": args.sampling.samples, "runs": runs})
}

/// The keys that every run has, followed by `more`.
pub fn run(tour: &Tour, method: &Method, measured: &Measured, more: Value) -> Value {
    let objects = tour.stage.scene().instances().len();
    let mut run = json!({
        "scene": tour.stage.name(),
        "path": tour.path,
        "method": method.to_string(),
        "frames": tour.shots.len(),
        "objects": objects,
        "drawn_objects": measured.mean(|frame| frame.stats.drawn_objects),
        "drawn_triangles": measured.mean(|frame| frame.stats.drawn_triangles),
        "visible_objects": measured.mean(|frame| frame.visible_objects),
        "efficiency": measured.efficiency(objects).of_reference,
        "counters": by_name(measured.counters()),
        "culler_bytes": measured.culler_bytes(),
        "validation_messages": measured.validation_messages,
    });
    if let (Some(run), Value::Object(more)) = (run.as_object_mut(), more) {
        run.extend(more);
    }
    run
}

pub fn by_name(figures: Vec<(&'static str, f64)>) -> Value {
    figures
        .into_iter()
        .map(|(name, value)| (name.replace(' ', "_"), value.into()))
        .collect::<Map<_, _>>()
        .into()
}
