//! Files that a model names as they were called on another machine.

use serde_json::json;

use crate::{gltf::Gltf, support::*};

const POINTER: &str = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1000\n";

/// The red of the texture that a model in the folder `model` finds by `name`.
fn found(folder: &Folder, name: &[u8]) -> Option<u8> {
    folder.with("model/a.mtl", [b"newmtl a\nmap_Kd ", name].concat());
    let scene =
        folder.scene("model/a.obj", format!("mtllib a.mtl\n{OBJ_TRIANGLE}usemtl a\nf 1 2 3"));
    assert_eq!(scene.warnings().is_empty(), scene.textures().len() == 1, "{:?}", scene.warnings());
    scene.textures().first().map(|texture| texture.rgba[0])
}

#[test]
fn the_longest_tail_within_the_models_folder_is_used() {
    let folder = Folder::new();
    for (name, red) in [("model/a.png", 1), ("model/maps/a.png", 2), ("outside.png", 3)] {
        folder.with(name, png(1, &[[red; 4]]));
    }
    for (name, red) in [
        ("D:\\work\\Maps\\a.png", Some(2)),
        ("/home/someone/maps/a.png # paint", Some(2)),
        ("file:///C:/work/other/a.png", Some(1)),
        ("..\\..\\gone\\maps\\a.png", Some(2)),
        ("../outside.png", Some(3)),
        ("C:\\work\\..\\outside.png", None),
    ] {
        assert_eq!(found(&folder, name.as_bytes()), red, "{name}");
    }
}

#[test]
fn accents_and_code_pages_do_not_matter() {
    for (on_disk, written) in [
        ("e\u{301}/É.png", "é/e\u{301}.png".as_bytes()),
        ("é.png", b"\xe9.png"),
        ("表.png", b"\x95\\.png"),
        ("maps/功.png", b"C:\\maps\\\xa5\\.png"),
    ] {
        let folder = Folder::new();
        folder.with(&format!("model/{on_disk}"), png(1, &[[7; 4]]));
        assert_eq!(found(&folder, written), Some(7), "{on_disk}");
    }
}

#[test]
fn a_two_byte_letter_does_not_continue_a_line_of_a_library() {
    let folder = Folder::new();
    folder.with("a.mtl", b"newmtl \x95\\\nKd 1 0 0\n");
    let model = [b"mtllib a.mtl\nusemtl \x95\\\n", OBJ_TRIANGLE.as_bytes(), b"f 1 2 3"].concat();
    assert_eq!(material_of(&folder.scene("a.obj", model), 0).color, [1.0, 0.0, 0.0, 1.0]);
}

#[test]
fn a_git_lfs_pointer_is_called_one() {
    let folder = Folder::new();
    folder.with("large", POINTER).refuses("a.stl", POINTER, "Git LFS pointer");
    let mut gltf = Gltf::triangle();
    gltf.json["buffers"][0]["uri"] = json!("large");
    folder.refuses("a.gltf", gltf.json.to_string(), "`large`: it is a Git LFS pointer");
    folder.with("a.mtl", "newmtl a\nmap_Kd large");
    for library in ["a.mtl", "large"] {
        let scene =
            folder.scene("b.obj", format!("mtllib {library}\nusemtl a\n{OBJ_TRIANGLE}f 1 2 3"));
        assert_warnings(&scene, &["Git LFS pointer"]);
    }
}
