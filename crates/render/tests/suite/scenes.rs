//! The samples on all their paths, and other people's files.

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use render::Shot;
use scenes::{OpenOptions, Stage};

use crate::harness::{Harness, with_methods};

fn run(harness: &mut Harness<'_>, stage: &Stage, paths: &[String], frames: u32) -> u64 {
    let along = |name: &String| {
        Shot::along(
            stage.scene(),
            &stage.path(Some(Path::new(name))).unwrap().1,
            frames,
            harness.settings.size,
        )
    };
    let shots: Vec<_> = paths.iter().flat_map(along).collect();
    let label = format!("{}, {frames} frames each of {paths:?}", stage.name());
    harness.on(&label, stage.scene(), |trial| trial.assert_exact(&shots)).into_iter().max().unwrap()
}

#[test]
fn samples_are_exact_on_every_path() {
    with_methods(|harness| {
        harness.settings.size = [160, 90];
        for (name, scale) in [
            ("village", 0.02),
            ("factory", 0.01),
            ("city", 0.004),
            ("satellites", 0.008),
            ("field", 0.03),
            ("office", 0.02),
        ] {
            let stage =
                scenes::open(name.as_ref(), &OpenOptions::default().scale(scale), &|_, _| {})
                    .unwrap();
            assert!(run(harness, &stage, &stage.path_names(), 2) > 20, "{name} shows little");
        }
    });
}

#[test]
fn objects_that_stream_and_drift_are_exact_and_really_leave_the_world() {
    let stage = scenes::open("city".as_ref(), &OpenOptions::default().scale(0.004), &|_, _| {});
    let (stage, size) = (stage.unwrap(), [160, 90]);
    let shot = |name: &str, time| {
        Shot::on(stage.scene(), &stage.path(Some(name.as_ref())).unwrap().1, time, size)
    };
    with_methods(|harness| {
        harness.settings.size = size;
        harness.on("streaming and drift", stage.scene(), |trial| {
            for (name, time, objects) in [
                ("streaming", 2.5, 390),
                ("streaming", 5.0, 380),
                ("streaming", 7.5, 390),
                ("drift", 5.0, 400),
                ("drift", 5.5, 400),
            ] {
                assert!(trial.assert_exact(&[shot(name, time)])[0] > 5, "{name} at {time}");
                assert_eq!(trial.renderer.world().len(), objects);
            }
        });
    });
}

#[test]
fn the_files_in_hroc_test_scenes_are_exact() {
    // The project's own tests need no outside files; these are an extra for whoever has them.
    let Some(folder) = std::env::var_os("HROC_TEST_SCENES").map(PathBuf::from) else {
        // Not `eprintln!`, whose output is hidden when a test passes.
        return writeln!(std::io::stderr(), "skipped: HROC_TEST_SCENES is not set").unwrap();
    };
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 1, "expected.tsv lists no file");
    with_methods(|harness| {
        for row in table.lines().skip(1) {
            let mut cells = row.split('\t');
            let (file, triangles) = (cells.next().unwrap(), cells.next().unwrap());
            let stage =
                scenes::open(&folder.join(file), &OpenOptions::default(), &|_, _| {}).unwrap();
            let visible = run(harness, &stage, &["through".into(), "orbit".into()], 2);
            assert!(triangles != "0" || visible == 0, "{file}");
        }
    });
}
