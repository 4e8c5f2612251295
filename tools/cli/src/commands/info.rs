use std::path::PathBuf;

use bvh::Bvh;
use serde_json::json;

use crate::{
    args::SceneArgs,
    failure::{Failure, Result},
    output, results,
    table::{Table, count, mebibytes},
};

#[derive(clap::Args)]
pub struct Args {
    /// A sample's name, a scene TOML or a model file
    scene: PathBuf,
    #[command(flatten)]
    options: SceneArgs,
}

pub fn run(args: &Args, json: bool) -> Result<()> {
    let stage = args.options.open(&args.scene)?;
    let scene = stage.scene();
    let bounds_of =
        |it: &scene::Instance| scene.meshes()[it.mesh as usize].bounds.transformed(&it.transform);
    let tree = Bvh::build(&scene.instances().iter().map(bounds_of).collect::<Vec<_>>())
        .map_err(Failure::input)?;
    let corners = scene
        .bounds()
        .map(|it| [it.min, it.max].map(|corner| (corner.as_dvec3() + scene.origin()).to_array()));
    let [min, max] = corners.unwrap_or_default();
    let geometry_bytes = (size_of_val(scene.vertices()) + size_of_val(scene.indices())) as u64;
    let texture_bytes: u64 = scene.textures().iter().map(|texture| texture.rgba.len() as u64).sum();
    let (instance_bytes, tree_bytes) =
        (size_of_val(scene.instances()) as u64, size_of_val(tree.nodes()) as u64);
    let (objects, nodes, depth) = (scene.instances().len(), tree.nodes().len(), tree.depth());

    if json {
        return output::print_json(&json!({
            "schema": results::SCHEMA, "scene": stage.name(),
            "primitives": scene.primitives(), "objects": objects, "triangles": scene.triangles(),
            "bounds": {"min": min, "max": max},
            "meshes": scene.meshes().len(), "materials": scene.materials().len(), "textures": scene.textures().len(),
            "bvh": {"nodes": nodes, "depth": depth},
            "bytes": {"geometry": geometry_bytes, "textures": texture_bytes, "instances": instance_bytes, "bvh": tree_bytes},
            "paths": stage.path_names(), "warnings": scene.warnings(),
        }));
    }
    let number = |value: usize| count(value as f64);
    let point = |point: [f64; 3]| point.map(|at| format!("{}", at as f32)).join(", ");
    let [geometry, textures, instances, tree] =
        [geometry_bytes, texture_bytes, instance_bytes, tree_bytes].map(mebibytes);
    let mut table = Table::new(["scene", stage.name()]);
    for (name, value) in [
        ("primitives", count(scene.primitives() as f64)),
        ("objects", number(objects)),
        ("triangles", count(scene.triangles() as f64)),
        ("meshes", number(scene.meshes().len())),
        (
            "materials",
            format!(
                "{}, with {} textures",
                number(scene.materials().len()),
                number(scene.textures().len())
            ),
        ),
        ("bounds", format!("({}) to ({})", point(min), point(max))),
        ("BVH", format!("{} nodes, depth {depth}", number(nodes))),
        (
            "memory, MiB",
            format!("geometry {geometry}, textures {textures}, instances {instances}, BVH {tree}"),
        ),
        ("paths", stage.path_names().join(", ")),
    ] {
        table.row([name, &value]);
    }
    output::print(table.to_string().trim_end())
}
