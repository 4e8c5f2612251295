//! What to do about the extensions that a file requires.

use super::schema::Document;
use crate::{
    error::{Result, fail, quote},
    warnings::Warnings,
};

const SUPPORTED: [&str; 8] = [
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_texture_transform",
];

/// How the names of extensions that leave geometry alone begin, after the vendor's prefix.
const SHADING: [&str; 6] = ["materials_", "texture_", "lights_", "techniques_", "packing_", "xmp"];

pub(super) fn check(document: &Document, warnings: &mut Warnings) -> Result<()> {
    for name in &document.extensions_required {
        if SUPPORTED.contains(&name.as_str()) {
            continue;
        }
        let topic = name.split_once('_').unwrap_or_default().1;
        if !SHADING.iter().any(|start| topic.starts_with(start)) {
            fail!("the required extension {} is not supported", quote(name));
        }
        warnings.add(format!("the required extension {} is ignored: shading differs", quote(name)));
    }
    Ok(())
}
