//! The example itself, and what is said about it.

use crate::{
    example::{system, walk},
    rig::validated,
};

#[test]
fn the_example_draws_few_houses_and_loses_no_pixel() {
    validated(|instance| {
        let walk = walk(&system::adapter(instance).unwrap()).unwrap();
        assert_eq!((walk.houses, walk.wrong_pixels), (1024, 0));
        assert!((10..150).contains(&walk.drawn), "{}", walk.drawn);
    });
}

#[test]
fn under_thirty_lines_touch_the_culler() {
    let (mut marked, mut inside) = (0, false);
    for line in include_str!("../../examples/embed_wgpu/main.rs").lines().map(str::trim) {
        match line {
            "// BEGIN culling" => inside = true,
            "// END culling" => inside = false,
            _ if line.is_empty() || line.starts_with("//") => {}
            _ if inside => marked += 1,
            _ => {
                let names = ["hroc", "culler", "world", "gpu.device", "Frame::", "Object", "list"];
                assert!(!names.iter().any(|name| line.contains(name)), "not marked: {line}");
            }
        }
    }
    assert!((10..30).contains(&marked), "{marked} lines");
}
