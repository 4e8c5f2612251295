use std::f64::consts::FRAC_1_SQRT_2;

use formats::{ReadOptions, Up};
use glam::{DVec3, Vec3, vec3};
use scene::Lens;
use serde_json::json;

use crate::{
    gltf::{F32, Gltf, U32},
    support::*,
    terrain::Terrain,
};

const SQUARE: [Vec3; 4] = [Vec3::ZERO, Vec3::X, Vec3::Y, vec3(1.0, 1.0, 0.0)];

#[test]
fn every_index_type_and_topology_keeps_its_winding() {
    let [a, b, c, d] = SQUARE;
    for (mode, order) in [(4, &[0_u8, 1, 2, 2, 1, 3][..]), (5, &[0, 1, 2, 3]), (6, &[1, 3, 2, 0])] {
        for component in [Some(U8), Some(U16), Some(U32), None] {
            let mut gltf = Gltf::new();
            let unrolled: Vec<Vec3> = order.iter().map(|&index| SQUARE[index as usize]).collect();
            gltf.accessor("VEC3", F32, if component.is_some() { &SQUARE } else { &unrolled });
            let wide = order.iter().copied();
            gltf.primitive()["indices"] = json!(component.map(|component| match component {
                U8 => gltf.accessor("SCALAR", U8, order),
                U16 => gltf.accessor("SCALAR", U16, &wide.map(u16::from).collect::<Vec<_>>()),
                _ => gltf.accessor("SCALAR", U32, &wide.map(u32::from).collect::<Vec<_>>()),
            }));
            gltf.primitive()["mode"] = mode.into();
            assert_triangles(&gltf.scene(), [[a, b, c], [c, b, d]]);
        }
    }
}

/// Interleaved, quantized and sparse at once.
pub fn intricate() -> Gltf {
    let mut gltf = Gltf::new();
    gltf.accessor("VEC3", I16, &[[9_i16, 0, 0, 0], [9, 32767, 0, 0], [9, 5, 5, 5]]);
    gltf.json["bufferViews"][0]["byteStride"] = 8.into();
    let (indices, values) = (gltf.view(&[2]), gltf.view(bytemuck::cast_slice(&[0, i16::MIN, 0])));
    let accessor = &mut gltf.json["accessors"][0];
    (accessor["byteOffset"], accessor["normalized"]) = (2.0.into(), true.into());
    accessor["sparse"] = json!({
        "count": 1,
        "indices": {"bufferView": indices, "componentType": U8},
        "values": {"bufferView": values},
    });
    gltf
}

#[test]
fn interleaved_quantized_and_sparse_accessors_are_read() {
    let mut gltf = intricate();
    assert_triangles(&gltf.scene(), [[Vec3::ZERO, Vec3::X, Vec3::NEG_Y]]);
    assert_eq!(gltf.scene().vertices()[0].normal, [0; 4]);
    gltf.json["accessors"][0]["bufferView"].take();
    assert_triangles(&gltf.scene(), [[Vec3::ZERO, Vec3::ZERO, Vec3::NEG_Y]]);
}

#[test]
fn only_the_default_scene_is_drawn_and_mirrors_stay() {
    let mut gltf = Gltf::triangle();
    gltf.json["nodes"] = json!([
        {"mesh": 0},
        {"children": [2], "matrix": [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1]},
        {"mesh": 0, "scale": [2, 2, 2], "rotation": [0, 0, FRAC_1_SQRT_2, FRAC_1_SQRT_2]},
    ]);
    (gltf.json["scenes"], gltf.json["scene"]) = (json!([{"nodes": [0]}, {"nodes": [1]}]), json!(1));
    let scene = gltf.scene();
    assert_triangles(&scene, [[Vec3::Z, vec3(0.0, 2.0, 1.0), vec3(2.0, 0.0, 1.0)]]);
    assert!(scene.instances()[0].transform.matrix3.determinant() < 0.0);
}

pub fn instanced() -> Gltf {
    let mut gltf = Gltf::triangle();
    let attributes = json!({
        "TRANSLATION": gltf.accessor("VEC3", F32, &[Vec3::ZERO, Vec3::Z]),
        "ROTATION": gltf.accessor("VEC4", F32, &[[0.0_f32, 0.0, 0.0, 1.0], [0.0, 0.0, 1.0, 0.0]]),
        "SCALE": gltf.accessor("VEC3", F32, &[Vec3::ONE, Vec3::splat(2.0)]),
    });
    let extensions = json!({"EXT_mesh_gpu_instancing": {"attributes": attributes}});
    gltf.json["nodes"][0] = json!({"mesh": 0, "scale": [3, 3, 3], "extensions": extensions});
    gltf
}

#[test]
fn gpu_instances_are_placed_inside_their_node() {
    let scene = instanced().scene();
    assert_triangles(
        &scene,
        [TRIANGLE.map(|at| at * 3.0), TRIANGLE.map(|at| Vec3::Z * 3.0 - at * 6.0)],
    );
    assert_eq!((scene.primitives(), scene.meshes().len()), (2, 1));
}

pub fn deformed() -> Gltf {
    let mut gltf = Gltf::triangle();
    gltf.primitive()["targets"] = json!([{"POSITION": gltf.accessor("VEC3", F32, &[Vec3::Z; 3])}]);
    let weights = [[1.0_f32, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.5, 0.5, 0.0, 0.0]];
    gltf.primitive()["attributes"] = json!({
        "POSITION": 0,
        "JOINTS_0": gltf.accessor("VEC4", U8, &[[0_u8, 1, 9, 9]; 3]),
        "WEIGHTS_0": gltf.accessor("VEC4", F32, &weights),
    });
    let binds = [glam::Mat4::IDENTITY, glam::Mat4::from_translation(Vec3::NEG_X)];
    let binds = gltf.accessor("MAT4", F32, &binds);
    gltf.json["skins"] = json!([{"joints": [1, 2], "inverseBindMatrices": binds}]);
    gltf.json["meshes"][0]["weights"] = json!([0.5]);
    gltf.json["nodes"] =
        json!([{"mesh": 0, "skin": 0, "scale": [7, 7, 7]}, {}, {"translation": [3, 0, 0]}]);
    gltf
}

#[test]
fn morphs_and_skins_take_their_default_pose() {
    let mut gltf = deformed();
    let posed = |z| [[vec3(0.0, 0.0, z), vec3(3.0, 0.0, z), vec3(1.0, 1.0, z)]];
    assert_triangles(&gltf.scene(), posed(0.5));
    gltf.json["nodes"][0]["weights"] = json!([1]);
    assert_triangles(&gltf.scene(), posed(1.0));
}

#[test]
fn points_and_lines_give_one_counting_warning() {
    let mut gltf = Gltf::triangle();
    let primitive = |mode| json!({"attributes": {"POSITION": 0}, "mode": mode});
    gltf.json["meshes"][0]["primitives"] = json!([0, 1, 2, 3].map(primitive));
    let scene = gltf.scene();
    assert_eq!((scene.triangles(), scene.primitives(), scene.bounds()), (0, 0, None));
    assert_warnings(&scene, &["no triangles", "1 point and 3 line primitives"]);
}

#[test]
fn cameras_follow_their_nodes_and_the_up_axis() {
    let mut gltf = Gltf::triangle();
    gltf.json["cameras"] = json!([
        {"perspective": {"yfov": 1, "znear": 0.5}},
        {"orthographic": {"xmag": 9, "ymag": 2, "znear": 0, "zfar": 50}},
        {"perspective": {"yfov": 0, "znear": 1}},
    ]);
    gltf.json["nodes"] = json!([
        {"mesh": 0, "children": [1, 2, 3]},
        {"camera": 1},
        {"camera": 0, "translation": [0, 0, 5], "scale": [2, 2, 2]},
        {"camera": 2},
    ]);
    let model = gltf.model(&ReadOptions::default().up(Up::Z));
    assert_triangles(&model.scene, [[Vec3::ZERO, Vec3::X, Vec3::NEG_Z]]);
    assert_warnings(&model.scene, &["camera 2: `fov`"]);
    let [first, second] = model.cameras[..] else { panic!("{:?}", model.cameras) };
    assert_eq!((first.eye, first.target, first.up), (DVec3::Y * 5.0, DVec3::ZERO, DVec3::NEG_Z));
    assert_eq!((first.lens, first.near), (Lens::Fov(1.0_f64.to_degrees()), Some(0.5)));
    assert_eq!((second.lens, second.far), (Lens::OrthoHeight(4.0), Some(50.0)));
}

#[test]
fn each_draco_method_is_decoded() {
    let terrain = Terrain::new(2048);
    for speed in [0, 5, 10] {
        let scene = Gltf::draco(&terrain, speed).scene();
        let center = |[a, b, c]: [DVec3; 3]| (a + b + c) / 3.0;
        let expected: DVec3 = terrain.triangles().map(|t| center(t.map(DVec3::from))).sum();
        let found: DVec3 = triangles(&scene).into_iter().map(center).sum();
        assert!(found.abs_diff_eq(expected, 2048.0 * 1e-3), "{found} {expected}");
        assert!(triangles(&scene).iter().all(|&[a, b, c]| (b - a).cross(c - a).y > 0.99));
        assert!(scene.vertices().iter().all(|vertex| vertex.normal[1] > 40));
    }
}

/// The meshopt modes and filters that the terrain does not use.
pub fn filtered() -> Gltf {
    let mut gltf = Gltf::new();
    let mut pack = |component, stride, filter: &str, packed: meshopt::Result<Vec<u8>>| {
        let accessor = gltf.bare_accessor("VEC3", component, 3);
        let view = gltf.pack(accessor, "ATTRIBUTES", stride, &packed.unwrap());
        let view = &mut gltf.json["bufferViews"][view];
        view["byteStride"] = stride.into();
        view["extensions"]["EXT_meshopt_compression"]["filter"] = filter.into();
    };
    // A mantissa of 3 with an exponent of -1.
    let (zero, value) = (0_u32, 0xff00_0003);
    let positions = [[zero; 3], [value, zero, zero], [zero, value, zero]];
    pack(F32, 12, "EXPONENTIAL", meshopt::encode_vertex_buffer(&positions));
    pack(I16, 8, "OCTAHEDRAL", meshopt::encode_vertex_buffer(&[[0_i16, 32767, 32767, 0]; 3]));
    let indices = gltf.bare_accessor("SCALAR", U16, 3);
    gltf.pack(indices, "INDICES", 2, &meshopt::encode_index_sequence(&[0, 2, 1], 3).unwrap());
    *gltf.primitive() = json!({"attributes": {"POSITION": 0, "NORMAL": 1}, "indices": indices});
    gltf
}

#[test]
fn meshopt_filters_are_undone() {
    let scene = filtered().scene();
    assert_triangles(&scene, [[Vec3::ZERO, Vec3::Y * 1.5, Vec3::X * 1.5]]);
    assert_eq!(scene.vertices()[0].normal, [0, 127, 0, 0]);
}

#[test]
fn buffers_are_found_under_escaped_and_unicode_names() {
    let mut gltf = Gltf::triangle();
    let folder = Folder::new();
    folder.with("ä b/❤ 100%.bin", &gltf.binary).with("a%20b.bin", &gltf.binary);
    for uri in
        ["%C3%A4%20b/%E2%9D%A4%20100%25.bin", "ä b/❤ 100%.bin", "Ä B\\❤ 100%.BIN", "a%20b.bin"]
    {
        gltf.json["buffers"][0]["uri"] = uri.into();
        assert_triangles(&folder.scene("model.gltf", gltf.json.to_string()), [TRIANGLE]);
    }
}

#[test]
fn primitives_that_share_an_accessor_take_only_their_own_vertices() {
    let mut gltf = Gltf::plain(&Terrain::new(20_000));
    let mut primitive = gltf.primitive().take();
    let primitives = (0..2000).map(|triangle| {
        let mut indices = gltf.json["accessors"][2].clone();
        (indices["count"], indices["byteOffset"]) = (3.into(), (12 * triangle).into());
        primitive["indices"] = gltf.push("accessors", indices).into();
        primitive.clone()
    });
    gltf.json["meshes"][0]["primitives"] = primitives.collect();
    assert_triangles(&gltf.scene(), Terrain::new(20_000).triangles().take(2000));
}
