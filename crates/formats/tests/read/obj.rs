use glam::{DVec3, Vec3};
use scene::{Alpha, Wrap};

use crate::support::*;

pub const ROOM: &str = "# café\nmtllib My Things\\Room.MTL\no room\n\
    v 0 0 0\nv 1 0 0\nv 0 1 0#corner\nv 1 1 0\nvt 0 0\nvt 1 0.25\nvn 0 0 2\n\
    usemtl Matériau #1\nf 1/1/1 2/2/1 \\\n -2/1/-1 # first\n\
    usemtl glass\nf 2//1 4//1 3//1\nusemtl fence\nf 1/1 2/1 4/1 3/1\n";
pub const LIBRARY: &str = "newmtl Matériau #1\nKd 0 0 0\nTr 1\n\
    map_Kd -s 2 2 1 -clamp on maps\\Old Wall.png\n\
    newmtl glass\nKd 1 0.5 0 # orange\nd 0.25\n\
    newmtl fence\nmap_Kd C:\\art\\wire.png\nmap_d holes.png\n";

pub fn room_folder() -> Folder {
    let folder = Folder::new();
    folder
        .with("my things/room.mtl", LIBRARY)
        .with("my things/maps/old wall.PNG", png(1, &[[9, 8, 7, 255]]))
        .with("wire.png", png(2, &[[1, 2, 3, 255]; 2]))
        .with("holes.png", png(2, &[[0, 0, 0, 255], [255; 4]]));
    folder
}

#[test]
fn materials_and_their_maps_are_found_and_read() {
    let scene = room_folder().scene("room.obj", ROOM);
    assert_warnings(&scene, &[]);
    assert_eq!((scene.primitives(), scene.triangles()), (3, 4));
    let [wall, glass, fence] = [0, 1, 2].map(|instance| material_of(&scene, instance));
    assert_eq!((wall.color, wall.alpha, wall.double_sided), ([1.0; 4], Alpha::Opaque, true));
    let texture = &scene.textures()[wall.texture.unwrap() as usize];
    assert_eq!((&texture.rgba[..], texture.wrap), (&[9, 8, 7, 255][..], [Wrap::Clamp; 2]));
    let corner = vertex_at(&scene, Vec3::X);
    assert_eq!((corner.uv, corner.normal), ([2.0, 0.5], [0, 0, 127, 0]));
    assert_eq!((glass.alpha, glass.color[3]), (Alpha::Blend, 0.25));
    assert!((glass.color[1] - 0.214).abs() < 1e-3);
    assert_eq!(fence.alpha, Alpha::Mask(0.5));
    assert_eq!(scene.textures()[fence.texture.unwrap() as usize].rgba, [1, 2, 3, 0, 1, 2, 3, 255]);
}

#[test]
fn what_is_missing_or_skipped_is_a_warning() {
    let scene = Folder::new().scene("room.obj", ROOM);
    assert_warnings(&scene, &["`My Things\\Room.MTL` is missing"]);
    assert_eq!(material_of(&scene, 0).color, [0.55, 0.55, 0.55, 1.0]);
    let text = format!("mtllib a.mtl b.mtl\n{OBJ_TRIANGLE}usemtl a\nf 1 2 3\nusemtl c\nl 1 2\nzz");
    let scene = Folder::new()
        .with("a.mtl", "")
        .with("b.mtl", "newmtl a\nmap_Kd a.png")
        .scene("m.obj", text);
    assert_warnings(
        &scene,
        &["line 9: `zz`", "1 line", "`a.png` is missing", "not defined are grey: 1, first at `c`"],
    );
    assert_warnings(&Folder::new().scene("empty.obj", ""), &["no triangles"]);
}

#[test]
fn objects_and_groups_become_objects() {
    let text =
        format!("f 1 2 3\n{OBJ_TRIANGLE}g a\nf 1 2 3\ng b\nf 1 2 3\ng a\nf 1 2 3\no c\nf 1 2 3");
    let scene = Folder::new().scene("a.obj", text);
    assert_eq!(
        scene.meshes().iter().map(|mesh| mesh.index_count).collect::<Vec<_>>(),
        [3, 6, 3, 3]
    );
}

#[test]
fn a_concave_polygon_is_covered_exactly_from_any_first_corner() {
    let outline = "v 0 0 0\nv 0 1 0\nv 0 3 0\nv 0 3 1\nv 0 1 1\nv 0 1 3\nv 0 0 3\n";
    for (first, sign) in (0..7).flat_map(|first| [(first, 1), (first, -1)]) {
        let corners: String =
            (0..7).map(|step| format!(" {}", (7 + first + sign * step) % 7 + 1)).collect();
        let found = triangles(&Folder::new().scene("a.obj", format!("{outline}f{corners}")));
        let area = |&[a, b, c]: &[DVec3; 3]| (b - a).cross(c - a).x / 2.0 * f64::from(sign);
        assert!(
            found.len() == 5 && found.iter().all(|triangle| area(triangle) >= 0.0),
            "{found:?}"
        );
        assert_eq!(found.iter().map(area).sum::<f64>(), 5.0);
    }
}

#[test]
fn vertex_colours_may_run_to_1_or_to_255() {
    for color in ["1 0.2 0", "255 51 0"] {
        let scene =
            Folder::new().scene("a.obj", format!("v 0 0 0\nv 1 0 0 {color}\nv 0 1 0\nf 1 2 3"));
        let colors = TRIANGLE.map(|corner| vertex_at(&scene, corner).color);
        assert_eq!(colors, [[255; 4], [255, 51, 0, 255], [255; 4]]);
    }
}

#[test]
fn a_fault_names_its_line() {
    for (line, cause) in [
        ("f 1 2 4", "line 4: vertex 4 is out of range: there are 3"),
        ("f 1 2 -4", "line 4: `-4` has no valid vertex index"),
        ("f 0 1 2", "line 4: `0` has no valid vertex index"),
        ("f 1 2", "line 4: the file is cut short"),
        ("f 1 2 \\", "line 4: the file is cut short"),
        ("v 1 2", "line 4: 3 numbers are needed"),
        ("v 1,5 2 3", "line 4: `1,5` is not a number: use a decimal point"),
    ] {
        Folder::new().refuses("a.obj", format!("{OBJ_TRIANGLE}{line}"), cause);
    }
    Folder::new().refuses("a.obj", "<html>", "line 1: `<html>` is not a statement of OBJ");
}

#[test]
fn each_kind_of_flaw_gives_one_warning_with_its_count_and_first_line() {
    let not_finite = ["nan", "-inf", "1e39", "-1.#IND00", "1.#QNAN", "-nan(ind)"];
    let vertices: String = not_finite.map(|x| format!("v {x} 0 0\nf 1 2 -1\n")).concat();
    let text = format!("{OBJ_TRIANGLE}f 1\nf 1 2\nvn 0 nan 0\n{vertices}f 1//1 2//2 3//-9\n");
    let scene = Folder::new().scene("a.obj", text);
    assert_triangles(&scene, [TRIANGLE]);
    assert_warnings(
        &scene,
        &[
            "fewer than three corners: 2, first at line 4",
            "give flat shading: 1, first at line 6",
            "skipped 6 triangles for vertices that are not finite or lie past the limit of 1e14: 6, first at line 7",
            "missing normal are shaded flat: 1, first at line 19",
        ],
    );
}

#[test]
fn a_material_is_never_black_or_invisible_by_accident() {
    let model = format!("mtllib a.mtl\n{OBJ_TRIANGLE}usemtl a\nf 1 2 3\n");
    for (library, warnings) in [
        ("Kd 0 0 0\nKe 1 0 0", &[][..]),
        ("Kd\u{a0}1 0 0\nKe 0 1 0", &[]),
        ("Kd 1 0 0\nKd x y z\nd nan", &["left out: 2, first at `a.mtl`, line 3"]),
        ("Kd 1 0 0\nd 0", &["`d 0` would make the whole model invisible"]),
    ] {
        let scene =
            Folder::new().with("a.mtl", format!("newmtl a\n{library}")).scene("a.obj", &model);
        assert_eq!(material_of(&scene, 0).color, [1.0, 0.0, 0.0, 1.0], "{library}");
        assert_warnings(&scene, warnings);
    }
}
