//! glTF with the faults that exporters commit.

use glam::{DVec2, Vec2, Vec3, dvec2};
use scene::Alpha;
use serde_json::{Value, json};

use crate::{
    gltf::{F32, Gltf},
    gltf_geometry::{deformed, instanced},
    gltf_materials::textured,
    look::*,
    support::*,
};

const INSIDE: DVec2 = dvec2(0.2, 0.2);

fn with_nodes(nodes: Value) -> Gltf {
    let mut gltf = Gltf::triangle();
    gltf.json["nodes"] = nodes;
    gltf
}

#[test]
fn a_hidden_node_hides_its_descendants_but_not_their_cameras() {
    let visible = |visible| json!({"KHR_node_visibility": {"visible": visible}});
    let mut gltf = with_nodes(json!([
        {"mesh": 0, "children": [1]},
        {"children": [2], "extensions": visible(false)},
        {"mesh": 0, "camera": 0, "extensions": visible(true)},
    ]));
    gltf.json["cameras"] = json!([{"perspective": {"yfov": 1, "znear": 1}}]);
    let model = gltf.model(&Default::default());
    assert_eq!((model.scene.triangles(), model.cameras.len()), (1, 1));
    gltf.json["nodes"][0]["extensions"] = visible(false);
    assert_warnings(&gltf.scene(), &["no triangles", "hides every mesh"]);
}

#[test]
fn a_skin_faces_the_same_way_whichever_joints_mirror_it() {
    for (scale, side) in [([-1, 1, 1], FRONT), ([-1, -1, 1], FRONT), ([1, 1, -1], -FRONT)] {
        let mut gltf = deformed();
        gltf.json["nodes"][0] = json!({"mesh": 0, "skin": 0, "children": [1, 2], "scale": scale});
        let (scene, point) = (gltf.scene(), dvec2(scale[0].into(), 0.2 * f64::from(scale[1])));
        assert!(seen(&scene, point, side).is_some() && seen(&scene, point, -side).is_none());
    }
}

#[test]
fn shared_nodes_are_repeated_within_a_limit() {
    let ladder = |levels: usize| {
        let rung = |node: usize| json!({"children": [node / 2 * 2 + 2, node / 2 * 2 + 3]});
        with_nodes((0..2 * levels).map(rung).chain([json!({"mesh": 0}), json!({})]).collect())
    };
    assert_eq!(ladder(4).scene().triangles(), 8);
    ladder(200).is_refused("repeats of nodes with several parents are more than the limit");
    let twice = with_nodes(json!([{"children": [1, 1, null]}, {"mesh": 0}])).scene();
    assert_triangles(&twice, [TRIANGLE]);
    assert_warnings(&twice, &["null", "lists twice"]);
}

#[test]
fn an_empty_scene_is_passed_over_unless_the_file_names_it() {
    let mut gltf = with_nodes(json!([{}, {"children": [2]}, {"mesh": 0}]));
    for (scenes, default, triangles, warning) in [
        (json!([{"nodes": [0]}, {}, {"nodes": [1]}]), None, 1, "scene 2 is shown"),
        (json!([{"nodes": []}]), None, 1, "all nodes are shown"),
        (json!([{"nodes": [1]}]), Some(1), 1, "the default scene 1 is missing"),
        (json!([{}, {"nodes": [1]}]), Some(0), 0, "the default scene 0 holds none"),
    ] {
        gltf.json["scenes"] = scenes;
        default.inspect(|&index| gltf.json["scene"] = index.into());
        let scene = gltf.scene();
        assert_eq!(scene.triangles(), triangles);
        assert!(scene.warnings().concat().contains(warning), "{:?}", scene.warnings());
    }
}

#[test]
fn emission_shows_only_where_nothing_else_gives_a_colour() {
    let mut gltf = textured();
    let black = gltf.view(&png(1, &[[0, 0, 0, 255]]));
    gltf.push("images", json!({"bufferView": black}));
    gltf.push("textures", json!({"source": 1}));
    let [red, black] = [0, 1].map(|index| json!({"index": index, "texCoord": 1}));
    let base = |factor: [u8; 3]| json!({"baseColorFactor": factor});
    for (base, factor, map, color) in [
        (json!({}), [0, 1, 0], &json!(null), [0.0, 1.0, 0.0]),
        (base([0; 3]), [1; 3], &red, RED),
        (json!({"baseColorTexture": black}), [1; 3], &red, RED),
        (base([0, 0, 1]), [1; 3], &red, [0.0, 0.0, 1.0]),
        (json!({}), [1; 3], &black, GREY),
    ] {
        gltf.json["materials"][0] =
            json!({"pbrMetallicRoughness": base, "emissiveFactor": factor, "emissiveTexture": map});
        assert_seen(&gltf.scene(), INSIDE, color);
    }
}

#[test]
fn glass_stays_glass_when_its_map_cannot_be_used() {
    let glass = |index| json!({"KHR_materials_transmission": {"transmissionFactor": 1, "transmissionTexture": {"index": index}}});
    for (index, warning) in [(0, "mapped unlike the colour"), (5, "texture 5 is out of range")] {
        let mut gltf = textured();
        gltf.json["materials"][0]["extensions"] = glass(index);
        let scene = gltf.scene();
        assert_warnings(&scene, &[warning]);
        assert_eq!(
            (material_of(&scene, 0).alpha, material_of(&scene, 0).color[3]),
            (Alpha::Blend, 0.25)
        );
    }
}

#[test]
fn a_bad_value_that_no_shape_depends_on_costs_only_itself() {
    for (pointer, value, warning) in [
        ("/materials/0/alphaCutoff", json!("half"), "materials[0].alphaCutoff: invalid type"),
        ("/materials/0/alphaMode", json!("CUT"), "`CUT` is not an alpha mode"),
        ("/materials/0/pbrMetallicRoughness/baseColorFactor", json!([1, null, 0, 1]), "Factor[1]"),
        ("/materials/0/pbrMetallicRoughness/baseColorTexture/index", json!(-1), ": 2, first"),
        ("/materials/0", json!(null), "null count as left out: 1, first at materials[0]"),
        ("/textures/0/source", json!(3), "image 3 is out of range"),
        ("/textures/0/sampler", json!(3), "sampler 3 is out of range"),
        ("/images/0/bufferView", json!(9), "buffer view 9 is out of range"),
        ("/meshes/0/primitives/0/material", json!(1), "not defined are grey"),
        ("/meshes/0/primitives/0/material", json!(null), "null"),
        ("/meshes/0/primitives/0/attributes", json!({"POSITION": 0, "NORMAL": 9}), "NORMAL"),
        ("/accessors/1/count", json!(2), "TEXCOORD_1: accessor 1 has 2 elements"),
        ("/nodes/0", json!({"mesh": 0, "skin": -1, "scale": []}), ": 2, first at nodes[0]."),
        ("/nodes/0", json!({"mesh": 0, "camera": 0}), "camera 0 is out of range"),
        ("/buffers/0/byteLength", json!(4), "`byteLength` is wrong"),
        ("/buffers/0/byteLength", json!(4000), "`byteLength` is wrong"),
    ] {
        let mut gltf = textured();
        *gltf.json.pointer_mut(pointer).unwrap() = value;
        let scene = gltf.scene();
        assert_triangles(&scene, [TRIANGLE]);
        assert_warnings(&scene, &[warning]);
    }
}

#[test]
fn numbers_that_are_not_finite_cost_only_what_uses_them() {
    let mut gltf = textured();
    let positions = [TRIANGLE, [Vec3::NAN, Vec3::INFINITY, Vec3::Z]].concat();
    gltf.primitive()["attributes"] = json!({
        "POSITION": gltf.accessor("VEC3", F32, &positions),
        "COLOR_0": gltf.accessor("VEC3", F32, &[Vec3::NAN; 6]),
        "TEXCOORD_1": gltf.accessor("VEC2", F32, &[Vec2::NAN; 6]),
    });
    let scene = gltf.scene();
    assert_triangles(&scene, [TRIANGLE]);
    assert_warnings(&scene, &["1e14: 2, first at mesh 0: vertex 3", "colours", "coordinates"]);
    let mut gltf = instanced();
    gltf.json["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"] =
        gltf.accessor("VEC3", F32, &[Vec3::ZERO, Vec3::NAN]).into();
    assert_triangles(&gltf.scene(), [TRIANGLE.map(|at| at * 3.0)]);
    assert_warnings(&gltf.scene(), &["instance 1"]);
}

#[test]
fn json_may_hold_nan_odd_spaces_and_two_byte_names() {
    let text = Gltf::triangle().embedded();
    let with = |field: &[u8]| [b"{", field, b",", &text.as_bytes()[1..]].concat();
    for number in ["NaN", "-Infinity", "-nan(ind)", "1.#INF"] {
        let scene =
            Folder::new().scene("a.gltf", with(format!("\"a\\\"NaN\":\n[{number}]").as_bytes()));
        assert_warnings(&scene, &["JSON does not allow: 1, first at line 2"]);
    }
    for field in [
        &b"\"a\":\xc2\xa01"[..],
        b"\"a\":\"\x95\\\"",
        b"\"a\":\"\x83\\\x83t\x83g\"",
        b"\"a\":\"\xe9\\\"\"",
    ] {
        assert_triangles(&Folder::new().scene("a.gltf", with(field)), [TRIANGLE]);
    }
    let text = text.replace("\"count\":3", "\"count\":NaN");
    Folder::new().refuses("a.gltf", text, "accessors[0].count: invalid type: string \"NaN\"");
}

#[test]
fn any_length_in_a_glb_may_be_slightly_off() {
    let (folder, sound) = (Folder::new(), Gltf::triangle().glb());
    for offset in [8, 12, sound.len() - 44] {
        for error in [-20, -8, -3, -1, 1, 4, 8, 12] {
            let mut file = sound.clone();
            let length = file[offset..].first_chunk_mut().unwrap();
            *length = (i32::from_le_bytes(*length) + error).to_le_bytes();
            let scene = folder.scene("a.glb", file);
            assert_triangles(&scene, [TRIANGLE]);
            assert_warnings(&scene, &["lengths in the GLB file"]);
        }
    }
    folder.refuses("a.glb", &sound[..sound.len() - 4], "cut short");
}
