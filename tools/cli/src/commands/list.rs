use render::{MethodInfo, OptionInfo, methods};
use serde_json::json;
use vk_core::{Adapter, Instance, InstanceDesc};

use crate::{failure::Result, gpu::DeviceSummary, output, results, table::Table};

pub fn run(json: bool) -> Result<()> {
    // Scenes and methods are worth listing on a machine without Vulkan too.
    let adapters = Instance::new(&InstanceDesc::default()).and_then(|instance| instance.adapters());
    let adapters = adapters
        .inspect_err(|error| output::note(&format!("warning: {error}")))
        .unwrap_or_default();
    if json {
        output::print_json(&document(&adapters))
    } else {
        output::print(tables(&adapters).trim_end())
    }
}

fn document(adapters: &[Adapter]) -> serde_json::Value {
    let device = |adapter: &Adapter| {
        let mut device = DeviceSummary::of(adapter).json();
        (device["index"], device["lacks"]) = (adapter.index.into(), adapter.missing().into());
        device
    };
    let scene = |it: scenes::Sample| json!({"name": it.name(), "description": it.description(), "paths": it.path_names()});
    let option = |it: &OptionInfo| json!({"key": it.key, "values": it.values.to_string(), "default": it.default.to_string(), "help": it.help});
    let method = |it: &MethodInfo| json!({"name": it.name, "summary": it.summary, "options": it.options.iter().map(option).collect::<Vec<_>>()});
    json!({
        "schema": results::SCHEMA,
        "devices": adapters.iter().map(device).collect::<Vec<_>>(),
        "scenes": scenes::samples().map(scene).collect::<Vec<_>>(),
        "methods": methods().map(method).collect::<Vec<_>>(),
    })
}

fn tables(adapters: &[Adapter]) -> String {
    let mut devices = Table::new(["device", "name", "kind", "driver", "state"]);
    for adapter in adapters {
        let usable =
            if adapter.features.draw_indirect_count { "usable" } else { "usable, without packing" };
        let state = adapter.missing().map_or(usable.into(), |missing| format!("lacks {missing}"));
        devices.row([
            &adapter.index.to_string(),
            &adapter.name,
            adapter.kind.name(),
            &adapter.driver,
            &state,
        ]);
    }
    let mut samples = Table::new(["scene", "paths", "description"]);
    for sample in scenes::samples() {
        samples.row([sample.name(), &sample.path_names().join(", "), sample.description()]);
    }
    let mut listed = Table::new(["method and options", "default", ""]);
    for method in methods() {
        listed.row([method.name, "", method.summary]);
        for option in &method.options {
            listed.row([
                &format!("  {}={}", option.key, option.values),
                &option.default.to_string(),
                option.help,
            ]);
        }
    }
    format!("{devices}\n{samples}\n{listed}")
}
