//! Materials, as far as they matter to visibility and recognition.

use glam::{Affine2, Vec2};
use scene::{Alpha, Wrap};

use super::{
    Reader,
    buffers::read_uri,
    schema::{self, Whole},
};
use crate::{
    color::plain_material,
    draft::Look,
    error::{At, Fault, Result, fail, quote},
    files::Bytes,
    textures::{MAX_FILE_BYTES, Recipe},
};

/// How much of what is behind clear glass shows. All of it would make the glass vanish.
const CLEAR_GLASS: f32 = 0.75;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    material: Option<Whole>,
    /// Whether nothing gives the surface a colour.
    grey: bool,
}

impl schema::Material {
    fn base(&self) -> &schema::BaseColor {
        self.extensions.diffuse.as_ref().unwrap_or(&self.pbr_metallic_roughness)
    }

    pub fn has_color(&self) -> bool {
        self.base().base_color_factor.is_some() || self.base().base_color_texture.is_some()
    }
}

impl Reader<'_> {
    /// The look of a primitive, and the set of texture coordinates that it uses.
    pub(super) fn look(&mut self, index: Option<Whole>, has_colors: bool) -> Result<(Look, usize)> {
        let key = Key { material: index, grey: !has_colors && (index.is_none() || self.colorless) };
        if let Some(&look) = self.looks.get(&key) {
            return Ok(look);
        }
        let look = match index {
            Some(index) => {
                let json = index.of(&self.document.materials, "material")?;
                self.read_material(json, key.grey).at("material", index.0)?
            }
            None => {
                let material = self.draft.add_material(plain_material(has_colors, false));
                (Look { material, uv_transform: None }, 0)
            }
        };
        self.looks.insert(key, look);
        Ok(look)
    }

    fn read_material(&mut self, json: &schema::Material, grey: bool) -> Result<(Look, usize)> {
        let base = json.base();
        let mut material = plain_material(!grey, json.double_sided);
        material.color =
            base.base_color_factor.unwrap_or(material.color).map(|c| c.clamp(0.0, 1.0));
        material.alpha = match json.alpha_mode.as_deref().unwrap_or("OPAQUE") {
            "OPAQUE" => Alpha::Opaque,
            "MASK" => Alpha::Mask(json.alpha_cutoff.unwrap_or(0.5)),
            "BLEND" => Alpha::Blend,
            other => fail!("{} is not an alpha mode", quote(other)),
        };
        let transmission = json.extensions.transmission.transmission_factor.clamp(0.0, 1.0);
        if transmission > 0.0 {
            let coverage = if material.alpha == Alpha::Opaque { 1.0 } else { material.color[3] };
            material.color[3] = coverage * (1.0 - CLEAR_GLASS * transmission);
            material.alpha = Alpha::Blend;
        }
        let (mut uv_transform, mut set) = (None, 0);
        if let Some(used) = &base.base_color_texture {
            let transform = &used.extensions.transform;
            let scale = transform.scale.map_or(Vec2::ONE, Vec2::from);
            let (angle, offset) = (-transform.rotation, transform.offset.into());
            let affine = Affine2::from_scale_angle_translation(scale, angle, offset);
            material.texture = self.texture(used.index)?;
            uv_transform = material.texture.and(Some(affine));
            set = transform.tex_coord.unwrap_or(used.tex_coord).0;
        }
        Ok((Look { material: self.draft.add_material(material), uv_transform }, set))
    }

    fn texture(&mut self, index: Whole) -> Result<Option<u32>> {
        let json = index.of(&self.document.textures, "texture")?;
        let sampler = json.sampler.map(|index| index.of(&self.document.samplers, "sampler"));
        let codes = sampler.transpose()?.map_or([Whole(0); 2], |json| [json.wrap_s, json.wrap_t]);
        let wrap = codes.map(|code| match code.0 {
            33071 => Wrap::Clamp,
            33648 => Wrap::Mirror,
            _ => Wrap::Repeat,
        });
        let Some(image) = json.source.or(json.extensions.webp.source) else {
            self.draft.warnings.add("skipped textures that have no PNG, JPEG or WebP image");
            return Ok(None);
        };
        let color = self.image(image)?;
        self.draft.texture(&image.0.to_string(), Recipe { color, opacity: None, wrap })
    }

    /// The file of an image, unless it is missing.
    fn image(&mut self, index: Whole) -> Result<Option<Bytes>> {
        if let Some(bytes) = self.images.get(&index.0) {
            return Ok(bytes.clone());
        }
        let json = index.of(&self.document.images, "image")?;
        let bytes = match (json.buffer_view, &json.uri) {
            (Some(view), _) => Ok(self.view(view).at("image", index.0)?),
            (None, Some(uri)) => read_uri(uri, MAX_FILE_BYTES, self.draft),
            (None, None) => Err(Fault("it has no data".into())),
        };
        let bytes = bytes.map_err(|fault| self.draft.skip_image(&index.0.to_string(), fault)).ok();
        self.images.insert(index.0, bytes.clone());
        Ok(bytes)
    }
}
