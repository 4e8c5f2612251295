//! The flag `--samples`.

use std::collections::HashSet;

use crate::support::{Folder, succeed};

#[test]
fn verify_and_bench_take_four_samples() {
    let folder = Folder::new();
    for command in ["verify", "bench"] {
        let document =
            folder.json(&format!("{command} wall.obj -m hroc --frames 6 --samples 4 --validate"));
        assert_eq!(document["samples"], 4);
        assert_eq!(document["runs"][0]["visible_objects"], 1.0);
    }
}

#[test]
fn a_picture_of_four_samples_has_soft_edges() {
    let folder = Folder::new();
    folder.write("slope.obj", "v -3 -3 0\nv 3 -2 0\nv 1 3 0\nf 1 2 3\n");
    let colors = |flags: &str| {
        succeed(
            &mut folder
                .command(&format!("render slope.obj -m none --out a.png --validate {flags}")),
        );
        let picture = image::open(folder.0.path().join("a.png")).unwrap().into_rgb8();
        picture.pixels().map(|pixel| pixel.0).collect::<HashSet<_>>().len()
    };
    // One, two or three samples of a pixel may be covered.
    assert!(colors("--samples 4") >= colors("--samples 1") + 3);
    assert_eq!(colors("--samples 4 --show ids"), 2, "a debug view has one sample");
}

#[test]
fn a_count_that_the_device_lacks_is_refused_with_those_that_it_has() {
    let folder = Folder::new();
    for (command, count) in [("verify", 3), ("bench --json", 0), ("render --out a.png", 128)] {
        let output =
            folder.command(&format!("{command} wall.obj --samples {count}")).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        let (_, counts) =
            message.split_once(&format!("lacks {count} samples a pixel; it has 1, ")).unwrap();
        assert!(output.status.code() == Some(2) && counts.contains('4'), "{message}");
    }
}
