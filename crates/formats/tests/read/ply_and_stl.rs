use glam::{Vec3, vec3};

use crate::{support::*, terrain::Terrain};

const VERTICES: &str = "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
const FACE: &str = "element face 1\nproperty list uchar int vertex_indices\n";
const SQUARE: &str = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n";
const HALVES: [[Vec3; 3]; 2] =
    [[Vec3::ZERO, Vec3::X, vec3(1.0, 1.0, 0.0)], [Vec3::ZERO, vec3(1.0, 1.0, 0.0), Vec3::Y]];

fn ply(header: &[&str], body: &str) -> String {
    format!("ply\nformat ascii 1.0\n{}end_header\n{body}", header.concat())
}

pub fn painted_ply() -> String {
    let extra = "property list uchar float texcoord\nproperty uchar red\nproperty uchar green\n\
        property uchar blue\nelement other 1\nproperty list int short values\n";
    let body = format!("4 0 1 2 3 8 0 0 1 0.25 1 1 0 1 10 20 30\n2 7 7\n{SQUARE}");
    ply(&["comment TextureFile wire.png\n", FACE, extra, VERTICES], &body)
}

#[test]
fn ply_faces_may_come_first_with_texture_or_colour() {
    let scene = Folder::new().with("wire.png", png(1, &[[5; 4]])).scene("a.ply", painted_ply());
    assert_triangles(&scene, HALVES);
    let corner = vertex_at(&scene, Vec3::X);
    assert_eq!((corner.uv, corner.color), ([1.0, 0.75], [255; 4]));
    assert!(material_of(&scene, 0).texture.is_some() && material_of(&scene, 0).double_sided);
    let scene = Folder::new().scene("a.ply", painted_ply());
    assert_warnings(&scene, &["`wire.png` is missing"]);
    assert_eq!(vertex_at(&scene, Vec3::X).color, [10, 20, 30, 255]);
}

pub fn strip_ply() -> String {
    let colors = "property float red\nproperty float green\nproperty float blue\n";
    let strips = "element tristrips 1\nproperty list int int vertex_indices\n";
    ply(
        &[VERTICES, colors, strips],
        &format!("{}6 1 2 0 3 -1 0\n", SQUARE.replace('\n', " 1 0.2 0\n")),
    )
}

#[test]
fn ply_strips_colours_and_point_clouds_are_read() {
    let scene = Folder::new().scene("a.ply", strip_ply());
    assert_triangles(&scene, HALVES);
    assert_eq!(scene.vertices()[0].color, [255, 51, 0, 255]);
    assert_warnings(
        &Folder::new().scene("a.ply", ply(&[VERTICES], SQUARE)),
        &["no triangles", "4 point"],
    );
}

#[test]
fn a_ply_fault_names_its_place() {
    let sound = ply(&[VERTICES, FACE], &format!("{SQUARE}3 0 1 2\n"));
    for (from, to, cause) in [
        ("3 0 1 2", "3 0 1 4", "line 14: face 0: vertex 4 is out of range: there are 4"),
        ("3 0 1 2", "3 0 1 -1", "vertex -1 is out of range"),
        ("3 0 1 2", "200 0 1 2", "line 14: face 0: the file is cut short"),
        ("1 1 0", "1 inf 0", "1e14: 1, first at line 12: vertex 2"),
        ("vertex 4", "vertex 4000000000", "element `vertex`: the file is cut short"),
        ("float z", "float w", "lacks one of the properties x, y and z"),
        ("float z", "real z", "line 6: `real` is not a type"),
        ("end_header", "", "`end_header` is missing"),
    ] {
        Folder::new().refuses("a.ply", sound.replace(from, to), cause);
    }
}

#[test]
fn ply_items_may_be_spread_over_lines_in_any_way() {
    let body = format!("{SQUARE}4 0 1 2 3\n");
    for body in [body.replace(' ', "\n"), body.replace('\n', " "), body.replace("0\n1 ", "0 1\n")] {
        let scene = Folder::new().scene("a.ply", ply(&[VERTICES, FACE], &body));
        assert_triangles(&scene, HALVES);
        assert_warnings(&scene, &[]);
    }
    let uncounted = ply(&[VERTICES, &FACE.replace('1', "0")], &format!("{body}2 0 1\n"));
    let scene = Folder::new().scene("a.ply", uncounted);
    assert_triangles(&scene, HALVES);
    assert_warnings(&scene, &["count of 0 faces is wrong", "fewer than three corners"]);
}

#[test]
fn each_solid_of_an_stl_is_a_grey_double_sided_object() {
    let text = String::from_utf8(Terrain::new(2).file("text.stl")).unwrap();
    let scene = Folder::new().scene("a.stl", format!("{text}{}", text.to_uppercase()));
    assert_eq!((scene.primitives(), scene.triangles(), scene.vertices().len()), (2, 4, 8));
    assert!(material_of(&scene, 1).double_sided && material_of(&scene, 1).color[0] < 1.0);
}

#[test]
fn an_stl_fault_names_its_place() {
    let folder = Folder::new();
    let mut binary = Terrain::new(2).file("stl");
    binary[146..150].copy_from_slice(&f32::NAN.to_le_bytes());
    let scene = folder.scene("a.stl", &binary);
    assert_triangles(&scene, Terrain::new(2).triangles().take(1));
    assert_warnings(&scene, &["1e14: 1, first at triangle 1"]);
    binary[80..84].fill(255);
    folder.refuses("a.stl", &binary, "it holds 2 of 4294967295 triangles");
    folder.refuses("a.stl", "solid\nfacet\nvertex 0 0 0", "line 3: the file is cut short");
    folder.refuses("a.stl", "solid\nfacet\nvertex 0 0 x", "line 3: `x` is not a number");
}
