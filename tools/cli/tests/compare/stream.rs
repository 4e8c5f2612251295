use crate::support::{Folder, check_page, number, square, succeed};

/// One mesh in which a large square comes after a small one that it hides.
fn covered(folder: &Folder, more: &str) {
    let squares = square([1.0, -1.0], 0.5) + &square([0.0, 0.0], 4.0);
    folder.write("covered.obj", &format!("mtllib a.mtl\no squares\n{squares}{more}"));
    folder.write("a.mtl", "newmtl glass\nd 0.5\n");
}

#[test]
fn a_large_buffer_saves_all_that_is_hidden_and_needs_no_device() {
    let folder = Folder::new();
    covered(&folder, "");
    let mut command = folder.command("stream covered.obj --cluster-triangles 0 --json");
    let text = succeed(command.env("VK_ICD_FILENAMES", "none").env("VK_DRIVER_FILES", "none"));
    let document: serde_json::Value = serde_json::from_str(&text).unwrap();
    let runs = document["runs"].as_array().unwrap();
    assert_eq!((runs.len(), &document["schema"]), (18, &1.into()));
    for (index, run) in runs.iter().enumerate() {
        assert_eq!(run["strategy"], ["mark", "balance", "lru", "nf", "mvf", "lvf"][index / 3]);
        assert_eq!(run["buffer"], [40, 200, 1000][index % 3]);
        assert_eq!([&run["polygons_saved"], &run["hidden_pixels_saved"]].map(number), [0.5, 1.0]);
    }
}

#[test]
fn glass_hides_nothing() {
    let folder = Folder::new();
    covered(&folder, &format!("o pane\nusemtl glass\n{}", square([0.0, 2.0], 5.0)));
    let document = folder.json("stream covered.obj --cluster-triangles 0 --report a.html");
    let counts = [&document["objects_left_out"], &document["polygons_after_tests"]];
    assert_eq!(counts.map(number), [1.0, 4.0]);
    let page = folder.read("a.html");
    check_page(&page, 2);
    assert_eq!(page.matches("<polyline").count(), 12);
    assert!(page.contains("blended or masked") && page.contains("k (log scale)"));
}

#[test]
fn the_seed_changes_only_mark() {
    let folder = Folder::new();
    let rising = (0..300).map(|it| square([f64::from(it % 7) - 3.0, f64::from(it) * 1e-3], 0.4));
    folder.write("rising.obj", &rising.collect::<String>());
    let runs = |seed: u32| {
        let words = format!("stream rising.obj --cluster-triangles 0 --buffer 12 --seed {seed}");
        folder.json(&words)["runs"].as_array().unwrap().clone()
    };
    let (first, second) = (runs(1), runs(2));
    assert_eq!((&first, &first[1..]), (&runs(1), &second[1..]));
    assert_ne!(first[0], second[0]);
}

#[test]
fn a_view_of_nothing_saves_nothing() {
    let folder = Folder::new();
    folder.write("behind.obj", &square([0.0, 20.0], 1.0));
    let text = succeed(&mut folder.command("stream behind.obj --buffer 1 --report a.html"));
    assert_eq!(text.matches(" 0.0%").count(), 12);
    check_page(&folder.read("a.html"), 2);
}

#[test]
fn bad_flags_are_refused() {
    let folder = Folder::new();
    for (flags, cause) in [
        ("--buffer 0", "expected 1 to"),
        ("--buffer -4", "expected 1 to"),
        ("--buffer 40,,200", "--buffer"),
        ("--buffer 99999999999", "expected 1 to"),
        ("--seed -1", "--seed"),
        ("--size 20000x20000", "pixels"),
        ("--report missing/a.html", "cannot write"),
    ] {
        folder.refuses(&format!("stream wall.obj {flags}"), cause);
    }
}
