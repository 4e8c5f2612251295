//! Materials, as far as they matter to visibility and recognition.

use std::collections::HashMap;

use glam::{Affine2, Vec2, Vec3};
use scene::{Alpha, Material, Wrap};

use super::{
    buffers::read_uri,
    reader::Reader,
    schema::{self, Document, TextureUse, Whole},
};
use crate::{
    color::{brightest, linear_from_srgb, plain_material, shows_emission, to_byte},
    draft::Look,
    error::{At, Fault, Result, quote},
    files::Bytes,
    textures::{Image, MAX_FILE_BYTES, Opacity, Recipe, UNREAD},
    warnings::Flaw,
};

/// How much of what is behind clear glass shows. All of it would make the glass vanish.
const CLEAR_GLASS: f32 = 0.75;

const NO_IMAGE: Flaw = Flaw("skipped textures that have no PNG, JPEG or WebP image");
const MISFIT: Flaw = Flaw("skipped transmission textures that are mapped unlike the colour");

/// A look, and what it takes from a primitive.
#[derive(Clone, Copy)]
pub(super) struct Paint {
    pub look: Look,
    /// The number of the set of texture coordinates.
    pub set: usize,
    /// Whether it shows its emission, which vertex colours do not tint.
    pub glows: bool,
}

/// An image, and how it lies on a surface.
#[derive(Clone)]
struct Map {
    image: Image,
    wrap: [Wrap; 2],
    mapping: (Affine2, usize),
}

impl schema::Material {
    fn base(&self) -> &schema::BaseColor {
        self.extensions.diffuse.as_ref().unwrap_or(&self.pbr_metallic_roughness)
    }

    fn has_color(&self) -> bool {
        self.base().base_color_factor.is_some() || self.base().base_color_texture.is_some()
    }

    fn emission(&self) -> Vec3 {
        let factor = self.emissive_factor.map_or(Vec3::ZERO, |color| Vec3::from_slice(&color.0));
        let strength = self.extensions.emission.emissive_strength.unwrap_or(1.0);
        let color = factor * strength.clamp(0.0, 1e6);
        color / color.max_element().max(1.0)
    }
}

/// The materials and images that have been read so far.
pub(super) struct Materials {
    /// By material, and by whether the vertices have colours.
    paints: HashMap<(Option<Whole>, bool), Paint>,
    images: HashMap<Whole, Option<Bytes>>,
    /// Whether no material names a colour. Among others that do, such a material means white.
    colorless: bool,
}

impl Materials {
    pub fn new(document: &Document) -> Self {
        let colorless = !document.materials.iter().any(schema::Material::has_color);
        Self { paints: HashMap::new(), images: HashMap::new(), colorless }
    }

    pub fn paint(&mut self, reader: &mut Reader, index: Option<Whole>, has_colors: bool) -> Paint {
        if let Some(&paint) = self.paints.get(&(index, has_colors)) {
            return paint;
        }
        let paint = match index.map(|index| (index.0, reader.document.materials.get(index.0))) {
            Some((index, Some(json))) => self.read(reader, index, json, has_colors),
            missing => {
                if let Some((index, _)) = missing {
                    reader
                        .draft
                        .warnings
                        .count(Flaw::NO_MATERIAL, format_args!("material {index}"));
                }
                let material = reader.draft.add_material(plain_material(has_colors, false));
                Paint { look: Look { material, uv_transform: None }, set: 0, glows: false }
            }
        };
        self.paints.insert((index, has_colors), paint);
        paint
    }

    fn read(
        &mut self,
        reader: &mut Reader,
        index: usize,
        json: &schema::Material,
        has_colors: bool,
    ) -> Paint {
        let mut material = plain_material(has_colors || !self.colorless, json.double_sided);
        material.color = json.base().base_color_factor.map_or(material.color, |color| color.0);
        material.alpha = alpha(json).unwrap_or_else(|fault| {
            let place = format_args!("material {index}: {}", fault.0);
            reader.draft.warnings.count(Flaw::MATERIAL_VALUE, place);
            Alpha::Opaque
        });
        let mut color = self.map(reader, index, &json.base().base_color_texture);
        let mut opacity = None;
        let emission = self.emission(reader, index, json, color.as_ref(), has_colors);
        let glows = emission.is_some();
        if let Some(map) = emission {
            material.color[..3].copy_from_slice(&json.emission().to_array());
            let base =
                std::mem::replace(&mut color, map).filter(|_| material.alpha != Alpha::Opaque);
            opacity = base.map(|map| (map, Opacity::Alpha));
        }
        if json.extensions.transmission.transmission_factor > 0.0 {
            let map = self.map(reader, index, &json.extensions.transmission.transmission_texture);
            let other = color.as_ref().or(opacity.as_ref().map(|(map, _)| map));
            let misfit = |map: &Map| {
                opacity.is_some() || other.is_some_and(|other| other.mapping != map.mapping)
            };
            let fitting = map.clone().filter(|map| !misfit(map));
            if map.is_some() && fitting.is_none() {
                reader.draft.warnings.count(MISFIT, format_args!("material {index}"));
            }
            opacity = make_glass(&mut material, json, fitting).or(opacity);
        }
        let lead = color.as_ref().or(opacity.as_ref().map(|(map, _)| map));
        let (wrap, (transform, set)) =
            lead.map_or(([Wrap::Repeat; 2], Default::default()), |map| (map.wrap, map.mapping));
        let opacity = opacity.map(|(map, rule)| (map.image, rule));
        material.texture =
            reader.draft.add_texture(Recipe { color: color.map(|map| map.image), opacity, wrap });
        let uv_transform = material.texture.and(Some(transform));
        Paint {
            look: Look { material: reader.draft.add_material(material), uv_transform },
            set,
            glows,
        }
    }

    /// The emission's map, if the material's colour comes from emission alone.
    fn emission(
        &mut self,
        reader: &mut Reader,
        index: usize,
        json: &schema::Material,
        base_map: Option<&Map>,
        has_colors: bool,
    ) -> Option<Option<Map>> {
        let emission = json.emission().max_element();
        if emission == 0.0 {
            return None;
        }
        let factor = json.base().base_color_factor.map_or(1.0, |color| brightest(&color.0));
        let base = (json.has_color() || has_colors).then(|| match factor {
            0.0 => 0.0,
            _ => factor * base_map.and_then(|map| peak(reader, map)).unwrap_or(1.0),
        });
        if !shows_emission(base, emission) {
            return None;
        }
        let map = self.map(reader, index, &json.emissive_texture);
        let peak = map.as_ref().and_then(|map| peak(reader, map)).unwrap_or(1.0);
        shows_emission(base, emission * peak).then_some(map)
    }

    fn map(
        &mut self,
        reader: &mut Reader,
        material: usize,
        used: &Option<TextureUse>,
    ) -> Option<Map> {
        self.try_map(reader, used.as_ref()?).unwrap_or_else(|fault| {
            let place = format_args!("material {material}: {}", fault.0);
            reader.draft.warnings.count(Flaw::MATERIAL_VALUE, place);
            None
        })
    }

    fn try_map(&mut self, reader: &mut Reader, used: &TextureUse) -> Result<Option<Map>> {
        let (document, number) = (reader.document, used.index.0);
        let json = used.index.of(&document.textures, "texture")?;
        let sampler = json.sampler.and_then(|index| {
            let warn = |fault: Fault| reader.draft.warnings.count(Flaw::MATERIAL_VALUE, fault.0);
            index.of(&document.samplers, "sampler").at("texture", number).map_err(warn).ok()
        });
        let codes = sampler.map_or([Whole(0); 2], |json| [json.wrap_s, json.wrap_t]);
        let wrap = codes.map(|code| match code.0 {
            33071 => Wrap::Clamp,
            33648 => Wrap::Mirror,
            _ => Wrap::Repeat,
        });
        let Some(source) = json.source.or(json.extensions.webp.source) else {
            reader.draft.warnings.count(NO_IMAGE, format_args!("texture {number}"));
            return Ok(None);
        };
        let transform = &used.extensions.transform;
        let scale = transform.scale.map_or(Vec2::ONE, Vec2::from);
        let affine = Affine2::from_scale_angle_translation(
            scale,
            -transform.rotation,
            transform.offset.into(),
        );
        let mapping = (affine, transform.tex_coord.unwrap_or(used.tex_coord).0);
        Ok(self.image(reader, source)?.map(|image| Map { image, wrap, mapping }))
    }

    fn image(&mut self, reader: &mut Reader, index: Whole) -> Result<Option<Image>> {
        let json = index.of(&reader.document.images, "image")?;
        let file = self.images.entry(index).or_insert_with(|| {
            let bytes = match (json.buffer_view, &json.uri) {
                (Some(view), _) => reader.view(view),
                (None, Some(uri)) => read_uri(uri, MAX_FILE_BYTES, reader.draft),
                (None, None) => Err(Fault("it has no data".into())),
            };
            bytes
                .at("image", index.0)
                .map_err(|fault| reader.draft.warnings.count(UNREAD, fault.0))
                .ok()
        });
        let uri = json.uri.as_ref().filter(|uri| !uri.starts_with("data:"));
        let name = format!(
            "image {}{}",
            index.0,
            uri.map_or(String::new(), |uri| format!(", {}", quote(uri)))
        );
        Ok(file.clone().map(|file| Image { name, file }))
    }
}

fn alpha(json: &schema::Material) -> Result<Alpha> {
    match json.alpha_mode.as_deref().unwrap_or("OPAQUE").to_ascii_uppercase().as_str() {
        "OPAQUE" => Ok(Alpha::Opaque),
        "MASK" => Ok(Alpha::Mask(json.alpha_cutoff.unwrap_or(0.5).clamp(0.0, f32::MAX))),
        "BLEND" => Ok(Alpha::Blend),
        other => Err(Fault(format!("{} is not an alpha mode", quote(other)))),
    }
}

/// Blends a material by its transmission: evenly, or else by the map that is returned.
fn make_glass(
    material: &mut Material,
    json: &schema::Material,
    map: Option<Map>,
) -> Option<(Map, Opacity)> {
    let through = CLEAR_GLASS * json.extensions.transmission.transmission_factor.min(1.0);
    let solid = std::mem::replace(&mut material.alpha, Alpha::Blend) == Alpha::Opaque;
    let coverage = if solid { 1.0 } else { material.color[3] };
    material.color[3] = coverage * if map.is_some() { 1.0 } else { 1.0 - through };
    map.map(|map| (map, Opacity::Transmission { most: to_byte(through), solid }))
}

/// The brightest linear channel of a map that can be decoded.
fn peak(reader: &mut Reader, map: &Map) -> Option<f32> {
    let recipe = Recipe { color: Some(map.image.clone()), opacity: None, wrap: map.wrap };
    let texture = reader.draft.add_texture(recipe)?;
    Some(linear_from_srgb(reader.draft.textures.peak(texture)))
}
