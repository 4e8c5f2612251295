//! What a material of an MTL file looks like.

use std::path::Path;

use scene::Alpha;

use super::mtl::{Definition, Map};
use crate::{
    color::{brightest, linear_from_srgb, plain_material, shows_emission},
    draft::{Draft, Look},
    polygons::FLIP_V,
    textures::{Opacity, Recipe},
};

/// A linear colour, and the texture that it multiplies.
#[derive(Clone, Copy)]
struct Layer<'a> {
    color: Option<[f32; 3]>,
    map: Option<&'a Map>,
}

impl<'a> Layer<'a> {
    fn new(srgb: Option<[f32; 3]>, map: &'a Option<Map>) -> Self {
        // Writers that let a texture replace the colour leave the colour black.
        let srgb = srgb.filter(|&srgb| map.is_none() || srgb != [0.0; 3]);
        Self { color: srgb.map(|srgb| srgb.map(linear_from_srgb)), map: map.as_ref() }
    }

    fn brightness(self) -> Option<f32> {
        self.color.map(|color| brightest(&color)).or(self.map.and(Some(1.0)))
    }
}

/// `folder` is that of the MTL file.
pub(super) fn look(
    definition: &Definition,
    folder: &Path,
    has_colors: bool,
    draft: &mut Draft,
) -> Look {
    let diffuse = Layer::new(definition.diffuse, &definition.diffuse_map);
    let emission = Layer::new(definition.emission, &definition.emission_map);
    let glows = shows_emission(diffuse.brightness(), emission.brightness().unwrap_or(0.0));
    let layer = if glows { emission } else { diffuse };

    let mut image = |map: &Map| draft.image_on_line(&map.file, Some(folder));
    let color = layer.map.and_then(&mut image);
    let opacity = definition.dissolve_map.as_ref().and_then(image);
    let (painted, masked) = (color.is_some(), opacity.is_some());
    let opacity = opacity.map(|image| (image, Opacity::AlphaOrBrightness));
    let map = layer.map.or(definition.dissolve_map.as_ref());
    let texture =
        map.and_then(|map| draft.add_texture(Recipe { color, opacity, wrap: [map.wrap; 2] }));
    let mut material = plain_material(has_colors || painted && texture.is_some(), true);
    material.texture = texture;
    if let Some(color) = layer.color {
        material.color[..3].copy_from_slice(&color);
    }
    // `Tr 1` comes from writers that mean opaque by it, and `d 0` beside a mask from writers that
    // let the mask replace it.
    let from_transparency = definition.transparency.filter(|&tr| tr < 1.0).map(|tr| 1.0 - tr);
    let dissolve = definition.dissolve.filter(|&d| d > 0.0 || definition.dissolve_map.is_none());
    material.color[3] = dissolve.or(from_transparency).unwrap_or(1.0);
    if material.color[3] < 1.0 {
        material.alpha = Alpha::Blend;
    } else if masked && texture.is_some() {
        material.alpha = Alpha::Mask(0.5);
    }
    let uv_transform = texture.and(map).map(|map| FLIP_V * map.transform);
    Look { material: draft.add_material(material), uv_transform }
}
