//! The examples themselves, and what is said about them.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{
    engine::Flight,
    first_example,
    harness::{
        checker::{FEW_HOUSES, houses_for_multisampling},
        device::validated,
    },
    second_example,
};

const EXAMPLE: &str = include_str!("../../examples/embed.rs");

fn check(flight: &Flight) {
    assert_eq!((flight.houses, flight.drawn.len(), flight.wrong_pixels), (1024, 12, 0));
    let few = flight.drawn[1..].iter().all(|drawn| (10..FEW_HOUSES).contains(drawn));
    assert!(few, "{:?}", flight.drawn);
}

#[test]
fn the_example_draws_few_houses_and_loses_no_pixel() {
    validated(|adapter| check(&first_example::fly(adapter).unwrap()));
}

#[test]
fn the_example_on_steps_draws_few_houses_and_loses_no_sample() {
    validated(|adapter| check(&second_example::fly(adapter, houses_for_multisampling()).unwrap()));
}

#[test]
fn under_forty_lines_touch_the_culler() {
    let (mut marked, mut inside) = (0, false);
    for line in EXAMPLE.lines().map(str::trim) {
        match line {
            "// BEGIN culling" => inside = true,
            "// END culling" => inside = false,
            _ if line.is_empty() || line.starts_with("//") => {}
            _ if inside => marked += 1,
            _ => {
                let names = ["hroc", "culler", "world", "features", "Frame::", "View", "Object"];
                assert!(!names.iter().any(|name| line.contains(name)), "not marked: {line}");
            }
        }
    }
    assert!((20..40).contains(&marked), "{marked} lines");
}

fn files(folder: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let is_wanted =
        |path: &PathBuf| extensions.iter().any(|it| path.extension() == Some(it.as_ref()));
    let files: Vec<_> = entries.map(|entry| entry.unwrap().path()).filter(is_wanted).collect();
    assert!(!files.is_empty(), "{folder}");
    files
}

#[test]
fn the_rest_of_the_engine_uses_none_of_our_crates() {
    for path in files("examples/engine", &["rs"]) {
        let text = fs::read_to_string(&path).unwrap();
        let ours = ["hroc::", "cull::", "vk_core", "shaders::", "bvh::"];
        assert!(!ours.iter().any(|name| text.contains(name)), "{path:?}");
    }
}

#[test]
fn the_engines_spirv_is_fresh() {
    let folders = ["examples/engine", "examples/steps", "tests/embed/shaders"];
    for path in folders.into_iter().flat_map(|folder| files(folder, &["vert", "frag", "comp"])) {
        // `glslc -g` keeps the source in the module, between a `#line` and a zero.
        let source = format!("#line 1\n{}\0", fs::read_to_string(&path).unwrap());
        let code = fs::read(path.with_added_extension("spv")).unwrap();
        let fresh = code.windows(source.len()).any(|window| window == source.as_bytes());
        assert!(fresh, "{path:?} has changed; compile it as its first comment says");
    }
}
