use glam::Vec3;
use serde_json::{Value, json};

use crate::{
    gltf::{F32, Gltf},
    gltf_geometry::{deformed, instanced, intricate},
    support::*,
    terrain::Terrain,
};

fn changed(mut gltf: Gltf, pointer: &str, value: Value) -> Gltf {
    *gltf.json.pointer_mut(pointer).unwrap() = value;
    gltf
}

#[test]
fn a_broken_reference_or_count_names_its_place() {
    for (pointer, value, cause) in [
        ("/asset/version", json!("1.0"), "glTF version `1.0` is not supported"),
        ("/scenes/0/nodes/0", json!(4), "scene 0: node 4 is out of range"),
        ("/nodes/0/mesh", json!(1), "node 0: mesh 1 is out of range"),
        ("/nodes/0/mesh", json!(0.5), "nodes[0].mesh: 0.5 is not a possible index"),
        ("/nodes/0", json!({"children": [0]}), "node 0 is its own ancestor"),
        ("/nodes", json!([{}, {}, {"children": [1, 3]}, {"children": [2]}]), "is its own ancestor"),
        ("/nodes", json!([{"children": [1]}, {"children": [1]}]), "node 1 is its own ancestor"),
        ("/nodes/0", json!({"mesh": 0, "scale": [1e300, 1, 1]}), "reaches past the limit"),
        ("/accessors/0/count", json!(4e9), "accessor 0: buffer view 0: 48000000000 bytes"),
        ("/accessors/0/type", json!("VEC2"), "attribute POSITION: accessor 0 has 2 components"),
        ("/bufferViews/0/byteOffset", json!(4), "buffer view 0: buffer 0: 36 bytes at offset 4"),
        ("/buffers/0", json!({"byteLength": 36, "uri": "data:,"}), "buffer 0: it is cut short"),
        ("/buffers/0", json!({"byteLength": 36, "uri": "a.bin"}), "buffer 0: `a.bin` is missing"),
    ] {
        changed(Gltf::triangle(), pointer, value).is_refused(cause);
    }
    changed(intricate(), "/accessors/0/count", json!(2)).is_refused("sparse data: index 2 is out");
    changed(deformed(), "/skins/0/joints", json!([1])).is_refused("joint 1 is out of range");
    Folder::new().refuses("a.gltf", Gltf::triangle().json.to_string(), "buffer 0 is missing");
}

#[test]
fn bad_data_names_its_place() {
    let mut gltf = Gltf::triangle();
    gltf.primitive()["indices"] = gltf.accessor("SCALAR", U8, &[0_u8, 1, 3]).into();
    gltf.is_refused("mesh 0: primitive 0: index 3 is out of range: there are 3 vertices");
    let mut gltf = Gltf::new();
    gltf.accessor("VEC3", F32, &[Vec3::ZERO, Vec3::NAN, Vec3::Y]);
    gltf.is_refused("no triangle is left: skipped 1 triangle for vertices that are not finite");
}

#[test]
fn a_required_extension_is_refused_unless_it_leaves_the_shapes_alone() {
    let mut gltf = Gltf::triangle();
    gltf.json["extensionsRequired"] = json!(["KHR_materials_sheen", "KHR_mesh_quantization"]);
    assert_warnings(&gltf.scene(), &["`KHR_materials_sheen` is ignored"]);
    gltf.json["extensionsRequired"] = json!(["KHR_materials_displacement"]);
    gltf.is_refused("`KHR_materials_displacement` is not supported");
    gltf.json["extensionsRequired"] = json!(["ACME_voxels\n"]);
    gltf.is_refused("the required extension `ACME_voxels?` is not supported");
}

#[test]
fn nesting_is_deep_but_limited() {
    let chain = |levels: usize| {
        let links = (1..levels).map(|child| json!({"children": [child]}));
        changed(Gltf::triangle(), "/nodes", links.chain([json!({"mesh": 0})]).collect())
    };
    assert_eq!(chain(10_000).scene().triangles(), 1);
    chain(10_001).is_refused("10001 levels of nodes are more than the limit of 10000");
}

#[test]
fn a_small_file_cannot_ask_for_a_large_scene() {
    let bare = |count: u64| json!({"type": "VEC3", "componentType": F32, "count": count});
    let unbacked = |count| changed(Gltf::triangle(), "/accessors/0", bare(count));
    unbacked(3_000_000_000).is_refused("triangles are more than the limit of 100000000");
    unbacked(60_000_000).is_refused("more than its size can hold");
    let copies = |count| {
        let pointer = "/nodes/0/extensions/EXT_mesh_gpu_instancing/attributes";
        changed(changed(instanced(), pointer, json!({"SCALE": 1})), "/accessors/1", bare(count))
    };
    copies(4_000_001).is_refused("objects are more than the limit of 4000000");
    copies(4_000_000).is_refused("more than its size can hold");
    let terrain = Terrain::new(8);
    let count = "/bufferViews/0/extensions/EXT_meshopt_compression/count";
    changed(Gltf::meshopt(&terrain), count, json!(1e9)).is_refused("cannot hold 1000000000");
    let draco = |count| changed(Gltf::draco(&terrain, 5), "/accessors/2/count", json!(count));
    draco(90_000_000).is_refused("more than its size can hold");
    draco(3).is_refused("Draco data in buffer view 0");
}

#[test]
fn too_many_clusters_are_refused_with_advice() {
    let mut gltf = Gltf::plain(&Terrain::new(52_000));
    let attributes = json!({"SCALE": gltf.bare_accessor("VEC3", F32, 40_000)});
    gltf.json["nodes"][0]["extensions"] =
        json!({"EXT_mesh_gpu_instancing": {"attributes": attributes}});
    gltf.is_refused("more than the limit of 4000000: allow more triangles in a cluster");
}

#[test]
fn only_local_regular_files_are_opened() {
    let folder = Folder::new();
    let naming =
        |uri: &str| changed(Gltf::triangle(), "/buffers/0", json!({"byteLength": 36, "uri": uri}));
    for uri in ["https://example.invalid/a.bin", "\\\\example.invalid\\share\\a.bin"] {
        folder.refuses("a.glb", naming(uri).glb(), "the network is not used");
    }
    folder.with("sub/file", "").refuses("a.glb", naming("sub").glb(), "it is a folder");
    #[cfg(unix)]
    {
        let pipe = folder.path("pipe.obj");
        assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        std::os::unix::fs::symlink(&pipe, folder.path("link")).unwrap();
        folder.refuses("a.glb", naming("link").glb(), "not a regular file");
        assert_warnings(
            &folder.scene("a.obj", "mtllib pipe.obj"),
            &["no triangles", "not a regular"],
        );
        let error = formats::read(&pipe, &Default::default(), &|_, _| {}).unwrap_err();
        assert!(error.to_string().ends_with("pipe.obj: it is not a regular file"));
    }
}
