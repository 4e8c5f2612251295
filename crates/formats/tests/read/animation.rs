use formats::{Model, ReadOptions, Up};
use glam::{Quat, Vec3, Vec4, vec3};
use serde_json::json;

use crate::{
    gltf::{F32, Gltf},
    support::assert_warnings,
    terrain::Terrain,
};

/// A triangle whose node has keys at 1 and 3 seconds.
pub fn animated(path: &str, interpolation: &str, values: &[Vec4]) -> Gltf {
    let mut gltf = Gltf::triangle();
    animate(&mut gltf, path, interpolation, values);
    gltf
}

fn animate(gltf: &mut Gltf, path: &str, interpolation: &str, values: &[Vec4]) {
    let input = gltf.accessor("SCALAR", F32, &[1.0_f32, 3.0]);
    let output = match path {
        "rotation" => gltf.accessor("VEC4", F32, values),
        _ => gltf.accessor("VEC3", F32, &values.iter().map(|v| v.truncate()).collect::<Vec<_>>()),
    };
    gltf.json["animations"] = json!([{
        "channels": [{"sampler": 0, "target": {"node": 0, "path": path}}],
        "samplers": [{"input": input, "output": output, "interpolation": interpolation}],
    }]);
}

/// Where each moving instance takes the point (1, 0, 0).
fn tips(model: &Model, time: f64) -> Vec<(u32, Vec3)> {
    let mut tips = Vec::new();
    model.scene.motion().unwrap().pose(time, &mut |instance, transform| {
        tips.push((instance, transform.transform_point3(Vec3::X) + model.scene.origin().as_vec3()));
    });
    tips
}

#[track_caller]
fn assert_tip(gltf: &Gltf, time: f64, expected: Vec3) {
    let tips = tips(&gltf.model(&ReadOptions::default()), time);
    assert!(tips.len() == 1 && tips[0].1.abs_diff_eq(expected, 1e-5), "{tips:?}");
}

#[test]
fn keys_are_held_interpolated_and_looped() {
    let slide = animated("translation", "LINEAR", &[Vec4::Y, Vec4::Y * 5.0]);
    assert_eq!(slide.model(&ReadOptions::default()).animation_seconds, Some(3.0));
    for (time, y) in [(0.0, 1.0), (1.5, 2.0), (2.0, 3.0), (5.0, 3.0), (-1.0, 3.0)] {
        assert_tip(&slide, time, vec3(1.0, y, 0.0));
    }
    assert_tip(&animated("scale", "STEP", &[Vec4::splat(2.0), Vec4::ONE]), 2.9, Vec3::X * 2.0);
}

#[test]
fn rotation_takes_the_short_way_at_an_even_speed() {
    let turn = animated("rotation", "LINEAR", &[Vec4::W, -Vec4::from(Quat::from_rotation_z(2.0))]);
    assert_tip(&turn, 1.5, vec3(0.5_f32.cos(), 0.5_f32.sin(), 0.0));
}

#[test]
fn a_spline_follows_its_tangents() {
    let unused = Vec4::splat(99.0);
    let keys = [unused, Vec4::ZERO, Vec4::Y, Vec4::Z, Vec4::X, unused];
    // Hermite weights at a quarter are 5/32, 9/64 and -3/64; tangents scale by the 2 s between keys.
    let expected = vec3(1.0 + 5.0 / 32.0, 9.0 / 32.0, -3.0 / 32.0);
    assert_tip(&animated("translation", "CUBICSPLINE", &keys), 1.5, expected);
}

#[test]
fn a_node_carries_every_cluster_of_its_children_and_nothing_else() {
    let mut gltf = Gltf::plain(&Terrain::new(200));
    animate(&mut gltf, "translation", "LINEAR", &[Vec4::ZERO, Vec4::Z * 2.0]);
    gltf.json["nodes"] = json!([
        {"children": [1]},
        {"mesh": 0, "translation": [0, 0, 1]},
        {"mesh": 0, "children": [0], "scale": [2, 2, 2]},
    ]);
    gltf.json["scenes"][0]["nodes"] = json!([2]);
    let model = gltf.model(&ReadOptions::default().cluster_triangles(64).up(Up::Z));
    let clusters = model.scene.meshes().len() as u32;
    assert!(clusters >= 4);
    let moved: Vec<_> =
        (clusters..2 * clusters).map(|index| (index, vec3(2.0, 4.0, 0.0))).collect();
    assert_eq!(tips(&model, 2.0), moved);
    model.scene.motion().unwrap().pose(0.0, &mut |instance, transform| {
        assert_eq!(transform, model.scene.instances()[instance as usize].transform);
    });
}

#[test]
fn animation_that_moves_nothing_is_no_motion() {
    let mut gltf = animated("translation", "LINEAR", &[Vec4::ZERO, Vec4::X]);
    gltf.json["nodes"] = json!([{}, {"mesh": 0}]);
    gltf.json["scenes"][0]["nodes"] = json!([0, 1]);
    let model = gltf.model(&ReadOptions::default());
    assert!(model.scene.motion().is_none() && model.animation_seconds.is_none());
}

#[test]
fn a_channel_with_bad_keys_is_skipped() {
    let mut backwards = animated("scale", "LINEAR", &[Vec4::ONE; 2]);
    backwards.json["animations"][0]["samplers"][0]["input"] =
        backwards.accessor("SCALAR", F32, &[2.0_f32, 1.0]).into();
    for (gltf, cause) in [
        (animated("scale", "CUBICSPLINE", &[Vec4::ONE; 2]), "channel 0: accessor 2 has 2 elements"),
        (animated("scale", "LINEAR", &[Vec4::ONE, Vec4::NAN]), "element 1 is not finite"),
        (backwards, "its times go backwards"),
    ] {
        let scene = gltf.scene();
        assert_warnings(&scene, &[cause]);
        assert!(scene.motion().is_none() && scene.triangles() == 1);
    }
}
