//! The files of `tests/untidy`, each against its row of `expected.tsv`.

use std::{
    fs,
    path::{Path, PathBuf},
};

use formats::ReadOptions;
use glam::{DVec2, DVec3, Vec3Swizzles, dvec2};
use scene::{CameraPath, Scene, TomlFile};

use crate::{look::*, support::*};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/untidy").join(name)
}

#[test]
fn every_file_gives_what_its_row_says() {
    let table = fs::read_to_string(path("expected.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 40);
    for row in rows {
        let (name, triangles, should) = (row[0], row[1], row[2]);
        println!("{name}: {should}");
        if name.ends_with(".toml") {
            check_message(name);
            continue;
        }
        let scene = formats::read(&path(name), &ReadOptions::default(), &|_, _| {}).unwrap().scene;
        assert_eq!(scene.triangles().to_string(), triangles.replace('-', "2"));
        let stem = name.split('.').next().unwrap();
        assert_warnings(&scene, warnings(stem));
        assert!(!should.contains("warning") || !scene.warnings().is_empty());
        check_picture(stem, should, &scene);
    }
}

fn check_message(name: &str) {
    let scene_file = || TomlFile::read(&path(name)).unwrap().parse::<serde_json::Value>().map(drop);
    let (result, cause) = match name {
        "scene-in-shift-jis.toml" => (scene_file(), "is not UTF-8: save it as UTF-8"),
        "scene-with-no-break-space.toml" => (scene_file(), "line 1: it holds a no-break space"),
        _ => (CameraPath::read(&path(name)).map(drop), "line 3: it holds a no-break space"),
    };
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

fn warnings(stem: &str) -> &'static [&'static str] {
    match stem {
        "map-coordinates-one-part-at-zero" => &["those near [0, 0, 0] are drawn coarsely"],
        "mtl-d-zero" => &["`d 0` would make the whole model invisible"],
        "one-nan-vertex" => &["skipped 1 triangle for vertices that are not finite"],
        "faces-index-missing-vt-vn" => &["missing texture coordinate", "missing normal"],
        "two-corner-face" => &["fewer than three corners: 1, first at line 6"],
        "mtl-bad-number" => &["`mtl-bad-number.mtl`, line 3"],
        "node-with-two-parents" => &["more than one parent"],
        "requires-technique-webgl" => &["`KHR_technique_webgl` is ignored"],
        "requires-animation-pointer" => &["`KHR_animation_pointer` is ignored"],
        "requires-mesh-features" => &["`EXT_mesh_features` is ignored"],
        "requires-structural-metadata" => &["`EXT_structural_metadata` is ignored"],
        "null-fields" => &["null count as left out: 2, first at materials[0]."],
        "material-minus-one" => &["meshes[0].primitives[0].material: -1"],
        "texture-20000-wide" => &["scaled down"],
        "no-endsolid" => &["`endsolid` is missing"],
        "binary-count-zero" => &["count of 0 triangles is wrong"],
        "first-scene-empty" => &["scene 1 is shown"],
        "glb-last-chunk-too-long" | "glb-json-length-without-padding" => &["lengths in the GLB"],
        "nan-in-json" => &["holds NaN"],
        "nan-texture-coordinate" => &["texture coordinates that are not finite"],
        _ => &[],
    }
}

fn check_picture(stem: &str, should: &str, scene: &Scene) {
    let square = |middle: DVec2, color| {
        for offset in [dvec2(0.9, 0.1), dvec2(-0.1, 0.9), dvec2(-0.9, -0.1), dvec2(0.1, -0.9)] {
            assert_seen(scene, middle + offset, color);
        }
        assert_eq!(seen(scene, middle + dvec2(1.1, 0.0), FRONT), None);
    };
    match stem {
        "map-coordinates-one-part-at-zero" => {
            let posts = triangles(scene).into_iter().filter(|corners| corners[0].x > 1e5);
            let size = |[a, b, c]: [DVec3; 3]| (a.max(b).max(c) - a.min(b).min(c)).xy();
            let sizes: Vec<_> = posts.map(size).collect();
            assert_eq!(sizes.len(), 10);
            assert!(sizes.iter().all(|size| size.abs_diff_eq(dvec2(0.1, 0.15), 1e-4)), "{sizes:?}");
        }
        "transmission-texture" => {
            assert_seen(scene, dvec2(-0.5, 0.1), RED);
            assert_seen(scene, dvec2(0.5, 0.1), [0.25, 0.0, 0.75]);
        }
        "cesium-rtc" => square(dvec2(4e6, 0.0), RED),
        "node-with-two-parents" => [-2.0, 2.0].into_iter().for_each(|x| square(dvec2(x, 0.0), RED)),
        "skin-under-negative-scale" => {
            square(DVec2::ZERO, RED);
            assert_eq!(seen(scene, dvec2(0.5, 0.1), -FRONT), None);
        }
        _ => square(DVec2::ZERO, if should.contains("red") { RED } else { GREY }),
    }
}
