//! What to do about the extensions that a file requires.

use super::schema::Document;
use crate::{
    error::{Result, fail, quote},
    warnings::Warnings,
};

const SUPPORTED: &str = "CESIUM_RTC EXT_mesh_gpu_instancing EXT_meshopt_compression \
    EXT_texture_webp KHR_draco_mesh_compression KHR_materials_pbrSpecularGlossiness \
    KHR_mesh_quantization KHR_meshopt_compression KHR_node_visibility KHR_texture_transform";

/// Extensions that leave the shapes at rest alone: shading, metadata, sound, physics and behaviour.
const HARMLESS: &str = "AGI_articulations AGI_stk_metadata CESIUM_primitive_outline \
    EXT_feature_metadata EXT_instance_features EXT_mesh_features EXT_mesh_manifold \
    EXT_mesh_primitive_edge_visibility EXT_structural_metadata FB_geometry_metadata \
    FB_ngon_encoding GODOT_single_root GRIFFEL_bim_data KHR_animation_pointer KHR_audio \
    KHR_audio_emitter KHR_blend KHR_collision_shapes KHR_implicit_shapes KHR_interactivity \
    KHR_node_hoverability KHR_node_selectability KHR_physics_rigid_bodies KHR_technique_webgl \
    MOZ_hubs_components MOZ_lightmap MSFT_audio_emitter MSFT_lod OMI_audio_emitter OMI_collider \
    OMI_physics_body OMI_physics_joint OMI_physics_shape VRM VRMC_node_constraint \
    VRMC_springBone VRMC_vrm";

/// How the names of whole families of such extensions begin, after the vendor's prefix.
const SHADING: [&str; 6] = ["materials_", "texture_", "lights_", "techniques_", "packing_", "xmp"];

pub(super) fn check(document: &Document, warnings: &mut Warnings) -> Result<()> {
    for name in &document.extensions_required {
        let is_in = |list: &str| list.split(' ').any(|known| known == name);
        if is_in(SUPPORTED) {
            continue;
        }
        let topic = name.split_once('_').unwrap_or_default().1;
        let shades = SHADING.iter().any(|start| topic.starts_with(start));
        if !(is_in(HARMLESS) || shades && !topic.contains("displace")) {
            fail!("the required extension {} is not supported", quote(name));
        }
        let name = quote(name);
        warnings.add(format!("the required extension {name} is ignored: it changes no shape"));
    }
    Ok(())
}
