use std::path::Path;

use crate::{
    error::{Result, fail},
    files::check_not_lfs_pointer,
    stl,
};

pub(crate) enum Format {
    Gltf,
    Obj,
    Ply,
    Stl,
}

/// Tells the format of a file of `length` bytes that starts with `head`.
pub(crate) fn format(path: &Path, head: &[u8], length: u64) -> Result<Format> {
    let text = scene::decode_text(head);
    let text = text.trim_start();
    let first_word = text.split_ascii_whitespace().next().unwrap_or_default();
    check_not_lfs_pointer(head)?;
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let is_obj = |line: &str| matches!(line.split_whitespace().next(), Some("v" | "mtllib"));
    Ok(match extension.to_str() {
        // A signature outranks a wrong extension.
        _ if head.starts_with(b"glTF\x02\0\0\0") => Format::Gltf,
        _ if first_word == "ply" && stl::binary_length(head) != Some(length) => Format::Ply,
        Some("gltf" | "glb") => Format::Gltf,
        Some("obj") => Format::Obj,
        Some("ply") => Format::Ply,
        Some("stl") => Format::Stl,
        _ if stl::binary_length(head) == Some(length) => Format::Stl,
        _ if text.starts_with('{') => Format::Gltf,
        _ if first_word.eq_ignore_ascii_case("solid") => Format::Stl,
        _ if text.lines().any(is_obj) => Format::Obj,
        _ => fail!("this is not a glTF, GLB, OBJ, PLY or STL file"),
    })
}
