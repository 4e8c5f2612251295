use std::f32::consts::FRAC_PI_2;

use glam::{Vec2, Vec3};
use scene::{Alpha, Wrap};
use serde_json::json;

use crate::{
    gltf::{F32, Gltf},
    support::*,
};

const TEXELS: [[u8; 4]; 2] = [[255, 0, 0, 255], [0, 0, 255, 0]];

pub fn textured() -> Gltf {
    let mut gltf = Gltf::triangle();
    let uvs = gltf.accessor("VEC2", F32, &[Vec2::ZERO, Vec2::X, Vec2::Y]);
    *gltf.primitive() = json!({"attributes": {"POSITION": 0, "TEXCOORD_1": uvs}, "material": 0});
    gltf.json["images"] = json!([{"bufferView": gltf.view(&png(2, &TEXELS))}]);
    gltf.json["samplers"] = json!([{"wrapS": 33071, "wrapT": 33648}]);
    gltf.json["textures"] = json!([{"source": 0, "sampler": 0}]);
    let transform = json!({"offset": [0, 1], "rotation": FRAC_PI_2, "scale": [0.5, 2]});
    let texture =
        json!({"index": 0, "texCoord": 1, "extensions": {"KHR_texture_transform": transform}});
    gltf.json["materials"] = json!([{
        "pbrMetallicRoughness": {"baseColorFactor": [1, 0.5, 0, 1], "baseColorTexture": texture},
        "alphaMode": "MASK",
        "alphaCutoff": 0.25,
        "doubleSided": true,
    }]);
    gltf
}

#[test]
fn a_texture_comes_with_its_set_wrapping_and_transform() {
    let scene = textured().scene();
    let material = material_of(&scene, 0);
    assert_eq!((material.color, material.alpha), ([1.0, 0.5, 0.0, 1.0], Alpha::Mask(0.25)));
    assert!(material.double_sided);
    let texture = &scene.textures()[material.texture.unwrap() as usize];
    assert_eq!((texture.size, texture.wrap), ([2, 1], [Wrap::Clamp, Wrap::Mirror]));
    assert_eq!(texture.rgba, TEXELS.concat());
    for (position, uv) in TRIANGLE.into_iter().zip([[0.0, 1.0], [0.0, 0.5], [2.0, 1.0]]) {
        assert!(Vec2::from(vertex_at(&scene, position).uv).abs_diff_eq(uv.into(), 1e-6));
    }
}

#[test]
fn diffuse_and_transmission_extensions_are_followed() {
    let mut gltf = textured();
    let diffuse = json!({"diffuseFactor": [0, 1, 0, 0.5], "diffuseTexture": {"index": 0}});
    gltf.json["materials"][0] = json!({"extensions": {
        "KHR_materials_pbrSpecularGlossiness": diffuse,
        "KHR_materials_transmission": {"transmissionFactor": 1},
    }});
    let scene = gltf.scene();
    let material = material_of(&scene, 0);
    assert_eq!((material.color, material.texture), ([0.0, 1.0, 0.0, 0.25], Some(0)));
    assert_eq!((material.alpha, material.double_sided), (Alpha::Blend, false));
}

#[test]
fn vertex_colours_become_srgb_and_replace_the_grey() {
    let mut gltf = Gltf::triangle();
    assert_eq!(material_of(&gltf.scene(), 0).color, [0.55, 0.55, 0.55, 1.0]);
    let colors = gltf.accessor("VEC4", U8, &[[255_u8, 128, 0, 128]; 3]);
    gltf.primitive()["attributes"]["COLOR_0"] = colors.into();
    let scene = gltf.scene();
    assert_eq!(scene.vertices()[0].color, [255, 188, 0, 128]);
    assert_eq!(material_of(&scene, 0).color, [1.0; 4]);
}

#[test]
fn a_material_without_colour_is_white_only_beside_others_that_have_one() {
    let mut gltf = Gltf::triangle();
    (gltf.json["materials"], gltf.primitive()["material"]) = (json!([{}]), json!(0));
    assert_eq!(material_of(&gltf.scene(), 0).color, [0.55, 0.55, 0.55, 1.0]);
    gltf.push("materials", json!({"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1]}}));
    assert_eq!(material_of(&gltf.scene(), 0).color, [1.0; 4]);
}

#[test]
fn a_missing_or_damaged_image_is_a_warning() {
    for (uri, cause) in [
        ("gone.png", "`gone.png` is missing"),
        ("https://example.invalid/a.png", "the network is not used"),
        ("data:image/png;base64,AAAA", "is not a PNG"),
    ] {
        let mut gltf = textured();
        gltf.json["images"][0] = json!({"uri": uri});
        let scene = gltf.scene();
        assert_warnings(&scene, &[cause]);
        assert_eq!((material_of(&scene, 0).texture, scene.triangles()), (None, 1));
    }
}

#[test]
fn an_image_that_is_named_many_times_is_decoded_once() {
    let mut gltf = textured();
    let primitives = (1..=100).map(|index| {
        gltf.push("images", json!({"uri": format!("{}a.png", "./".repeat(index))}));
        gltf.push("textures", json!({"source": index}));
        gltf.push(
            "materials",
            json!({"pbrMetallicRoughness": {"baseColorTexture": {"index": index}}}),
        );
        json!({"attributes": {"POSITION": 0}, "material": index})
    });
    gltf.json["meshes"][0]["primitives"] = primitives.collect();
    let scene = Folder::new().with("a.png", png(2, &TEXELS)).scene("model.glb", gltf.glb());
    assert_eq!((scene.materials().len(), scene.textures().len()), (100, 1));
}

#[test]
fn an_image_is_measured_before_it_is_decoded() {
    let with_side = |side: u16| {
        let [low, high] = side.to_le_bytes();
        let tga = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, low, high, low, high, 32, 8];
        let mut gltf = textured();
        gltf.json["images"][0]["bufferView"] = gltf.view(&tga).into();
        gltf
    };
    assert_warnings(&with_side(16_385).scene(), &["image 0: it has 16385 by 16385 texels"]);
    assert_warnings(&with_side(16_384).scene(), &["more than its size can hold"]);
}

#[test]
fn a_normal_that_is_not_finite_shades_flat() {
    let mut gltf = Gltf::triangle();
    let normals = gltf.accessor("VEC3", F32, &[Vec3::NAN, Vec3::Z, Vec3::Z]);
    gltf.primitive()["attributes"]["NORMAL"] = normals.into();
    let scene = gltf.scene();
    assert_warnings(&scene, &["normals that are not finite"]);
    assert_eq!(TRIANGLE.map(|at| vertex_at(&scene, at).normal[2]), [0, 127, 127]);
}
