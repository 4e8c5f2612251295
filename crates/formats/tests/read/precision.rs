use formats::{ReadOptions, Up};
use glam::{DQuat, DVec3, Vec3, dvec3};
use serde_json::json;

use crate::{
    gltf::{F32, Gltf},
    support::*,
};

/// Single precision has steps of an eighth or a quarter here.
const FAR: DVec3 = dvec3(2_000_000.01, -1_500_000.02, 3_000_000.03);

fn far_triangle() -> [DVec3; 3] {
    TRIANGLE.map(|corner| FAR + corner.as_dvec3() * 0.01)
}

#[test]
fn text_and_doubles_keep_their_millimetres() {
    let lines = |start: &str| {
        far_triangle().map(|DVec3 { x, y, z }| format!("{start}{x} {y} {z}\n")).concat()
    };
    let ply = |format: &str, body: &[u8]| {
        let header = format!(
            "ply\nformat {format} 1.0\nelement vertex 3\nproperty double x\nproperty double y\n\
             property double z\nelement face 1\nproperty list uchar uchar vertex_index\nend_header\n"
        );
        [header.as_bytes(), body].concat()
    };
    let doubles = far_triangle().map(|at| at.to_array().map(f64::to_be_bytes).concat()).concat();
    for (name, content) in [
        ("a.obj", format!("{}v 0 0 0\nf 1 2 3", lines("v ")).into_bytes()),
        ("a.stl", format!("solid\nfacet\n{}endfacet\nendsolid", lines("vertex ")).into_bytes()),
        ("a.ply", ply("ascii", format!("{}3 0 1 2", lines("")).as_bytes())),
        ("b.ply", ply("binary_big_endian", &[&doubles[..], &[3, 0, 1, 2]].concat())),
    ] {
        assert_triangles(&Folder::new().scene(name, &content), [far_triangle()]);
        let turned = Folder::new().read_with(name, content, &ReadOptions::default().up(Up::Z));
        assert_triangles(
            &turned.unwrap().scene,
            [far_triangle().map(|at| dvec3(at.x, at.z, -at.y))],
        );
    }
}

#[test]
fn a_stray_node_does_not_pull_the_origin_from_the_rest() {
    let mut gltf = Gltf::triangle();
    let far = json!({"mesh": 0, "translation": FAR.to_array(), "scale": [0.01, 0.01, 0.01]});
    gltf.json["nodes"] = json!([{"mesh": 0}, far, far, far, far]);
    gltf.json["scenes"] = json!([]);
    let scene = gltf.scene();
    for instance in &scene.instances()[1..] {
        let found = triangles_of(&scene, instance)[0];
        assert!(found.iter().zip(far_triangle()).all(|(a, b)| a.distance(b) < 1e-6), "{found:?}");
    }
}

#[test]
fn a_part_at_zero_does_not_coarsen_a_smaller_one_on_a_map() {
    let mut gltf = Gltf::triangle();
    let far = json!({"mesh": 0, "translation": FAR.to_array(), "scale": [0.01, 0.01, 0.01]});
    gltf.json["nodes"] =
        json!([far, {"mesh": 0, "scale": [8, 8, 8]}, {"mesh": 0, "scale": [9, 9, 9]}]);
    gltf.json["scenes"] = json!([]);
    let found = triangles(&gltf.scene())[0];
    assert!(found.iter().zip(far_triangle()).all(|(a, b)| a.distance(b) < 1e-6), "{found:?}");
}

#[test]
fn a_mesh_far_from_its_pivot_keeps_a_tight_box() {
    let (offset, turn) = (Vec3::splat(2e6), DQuat::from_rotation_y(0.7));
    let mut gltf = Gltf::new();
    gltf.accessor("VEC3", F32, &TRIANGLE.map(|corner| corner + offset));
    let back = -(turn * offset.as_dvec3());
    gltf.json["nodes"][0] =
        json!({"mesh": 0, "rotation": turn.to_array(), "translation": back.to_array()});
    let scene = gltf.scene();
    assert_triangles(&scene, [TRIANGLE.map(|corner| turn * corner.as_dvec3())]);
    assert!(scene.bounds().unwrap().size().max_element() < 1.001);
}

#[test]
fn a_model_near_zero_is_not_moved() {
    let scene = Gltf::triangle().scene();
    assert_eq!(scene.origin(), DVec3::ZERO);
    assert_eq!(scene.instances()[0].transform, glam::Affine3A::IDENTITY);
}
