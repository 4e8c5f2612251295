//! One model gives one scene, whatever its format, name and encoding.

use std::sync::Mutex;

use formats::ReadOptions;

use crate::{
    obj::{LIBRARY, ROOM, room_folder},
    support::*,
    terrain::{KINDS, Terrain},
};

fn forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|letter| letter as u8).collect(),
        text.replace('\n', "\r").into(),
        format!("\n{}", text.trim_end().replace('\n', " \t\n\n  ")).into(),
    ]
}

#[test]
fn every_format_is_told_by_its_extension_in_any_case_or_by_its_content() {
    let terrain = Terrain::new(50);
    for kind in KINDS {
        for name in [format!("A.{}", kind.to_uppercase()), "download".into(), "a.bin".into()] {
            assert_triangles(&Folder::new().scene(&name, terrain.file(kind)), terrain.triangles());
        }
    }
    assert_triangles(&Folder::new().scene("a.obj", terrain.file("glb")), terrain.triangles());
    Folder::new().refuses("a.txt", "hello", "not a glTF, GLB, OBJ, PLY or STL file");
}

#[test]
fn text_is_read_in_any_encoding() {
    let terrain = Terrain::new(8);
    for kind in ["gltf", "obj", "text.ply", "text.stl"] {
        let text = String::from_utf8(terrain.file(kind)).unwrap().replace("terrain", "café");
        for form in forms(&text).into_iter().chain([text.replace(' ', "\t").into()]) {
            for name in [&format!("a.{kind}"), "download"] {
                assert_triangles(&Folder::new().scene(name, &form), terrain.triangles());
            }
        }
    }
}

#[test]
fn an_obj_and_its_library_may_differ_in_encoding() {
    let folder = room_folder();
    let clean = format!("{:?}", folder.scene("a.obj", ROOM));
    for (model, library) in forms(ROOM).into_iter().zip(forms(LIBRARY).into_iter().rev()) {
        let scene = folder.with("my things/room.mtl", library).scene("a.obj", model);
        assert_eq!(format!("{scene:?}"), clean);
    }
}

#[test]
fn a_line_end_between_two_blocks_counts_once() {
    for shift in 0..3 {
        let text = format!("{}{}v x", " ".repeat(shift), "#\r\n".repeat(100_000));
        Folder::new().refuses("a.obj", text, "line 100001: `x` is not a number");
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let folder = Folder::new();
    let stl = String::from_utf8(Terrain::new(2).file("text.stl")).unwrap();
    for length in 0..stl.len() - 10 {
        let result = folder.read_with("a.stl", &stl[..length], &ReadOptions::default());
        let Ok(model) = result else { continue };
        assert_eq!(model.scene.triangles(), stl[..length].matches("endfacet").count() as u64);
        assert!(
            stl[..length].contains("endsolid")
                || model.scene.warnings().concat().contains("`endsolid`")
        );
    }
    // OBJ has no end mark, and a cut through the last word of text can leave a valid file.
    for kind in KINDS.into_iter().filter(|kind| !["obj", "text.stl"].contains(kind)) {
        let file = Terrain::new(2).file(kind);
        let padding = if kind.ends_with(".glb") { 3 } else { 0 };
        let last = file.len() - if kind.starts_with("text") { 10 } else { padding };
        (0..last).for_each(|length| folder.refuses(&format!("a.{kind}"), &file[..length], ": "));
    }
}

#[test]
fn progress_only_grows_and_ends_at_its_total() {
    let (folder, terrain) = (Folder::new(), Terrain::new(20_000));
    for kind in ["glb", "stl"] {
        let reports = Mutex::new(Vec::new());
        let path = folder.with(kind, terrain.file(kind)).path(kind);
        let record = |done, total| reports.lock().unwrap().push((done, total));
        formats::read(&path, &ReadOptions::default(), &record).unwrap();
        let reports = reports.into_inner().unwrap();
        let total = reports[0].1;
        assert!(reports.is_sorted() && reports.len() > 10, "{reports:?}");
        assert_eq!(reports.last(), Some(&(total, total)));
    }
}
