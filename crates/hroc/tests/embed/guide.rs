//! The example itself, and what is said about it.

use crate::{
    example::fly,
    rig::{FEW_HOUSES, validated},
};

const EXAMPLE: &str = include_str!("../../examples/embed.rs");

#[test]
fn the_example_draws_few_houses_and_loses_no_pixel() {
    validated(|adapter| {
        let flight = fly(adapter).unwrap();
        assert_eq!((flight.houses, flight.drawn.len(), flight.wrong_pixels), (1024, 12, 0));
        let few = flight.drawn[1..].iter().all(|drawn| (10..FEW_HOUSES).contains(drawn));
        assert!(few, "{:?}", flight.drawn);
    });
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

#[test]
fn the_rest_of_the_engine_uses_none_of_our_crates_and_its_spirv_is_fresh() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/embed");
    let (mut modules, mut shaders) = (0, 0);
    for file in std::fs::read_dir(folder).unwrap() {
        let path = file.unwrap().path();
        if path.extension().is_some_and(|it| it == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let ours = ["hroc::", "cull::", "vk_core", "shaders::", "bvh::"];
            assert!(!ours.iter().any(|name| text.contains(name)), "{path:?}");
            modules += 1;
        } else if path.extension().is_some_and(|it| it != "spv") {
            // `glslc -g` keeps the source in the module, between a `#line` and a zero.
            let source = format!("#line 1\n{}\0", std::fs::read_to_string(&path).unwrap());
            let code = std::fs::read(path.with_added_extension("spv")).unwrap();
            let fresh = code.windows(source.len()).any(|window| window == source.as_bytes());
            assert!(fresh, "{path:?} has changed; compile it as its first comment says");
            shaders += 1;
        }
    }
    assert!(modules > 0 && shaders == 2);
}
