//! Decodes images, once each and within the limits.

use std::{collections::HashMap, io::Cursor};

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, RgbaImage};
use scene::{Texture, Wrap, limits};

use crate::{
    draft::Draft,
    error::{At, Fault, Result},
    files::Bytes,
};

/// The largest image file.
pub(crate) const MAX_FILE_BYTES: u64 = 2 << 30;

/// What a texture is made from.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Recipe {
    pub color: Option<Bytes>,
    /// An image whose alpha, or else brightness, replaces the colour's alpha.
    pub opacity: Option<Bytes>,
    pub wrap: [Wrap; 2],
}

#[derive(Default)]
pub(crate) struct Textures {
    pub list: Vec<Texture>,
    made: HashMap<Recipe, Option<u32>>,
    bytes: u64,
}

impl Textures {
    /// Lets go of the image files.
    pub fn forget(&mut self) {
        self.made.clear();
    }
}

impl Draft {
    /// Warns that the image called `name` is not used, and why.
    pub fn skip_image(&mut self, name: &str, fault: Fault) {
        self.warnings.add(format!("skipped image {name}: {}", fault.0));
    }

    /// The index of a texture. A damaged image gives a warning and no texture.
    pub fn texture(&mut self, name: &str, recipe: Recipe) -> Result<Option<u32>> {
        if let Some(&index) = self.textures.made.get(&recipe) {
            return Ok(index);
        }
        let index = self.compose(name, &recipe).at("image", name)?.map(|image| {
            let size = [image.width(), image.height()];
            self.textures.list.push(Texture::new(size, image.into_raw(), recipe.wrap));
            self.textures.list.len() as u32 - 1
        });
        self.textures.made.insert(recipe, index);
        Ok(index)
    }

    fn compose(&mut self, name: &str, recipe: &Recipe) -> Result<Option<RgbaImage>> {
        let mut decode = |file: &Option<Bytes>| match file {
            Some(file) => self.decode(name, file),
            None => Ok(None),
        };
        let color = decode(&recipe.color)?;
        if recipe.opacity == recipe.color {
            return Ok(color);
        }
        let Some(opacity) = decode(&recipe.opacity)? else { return Ok(color) };
        let channel = if opacity.pixels().any(|texel| texel[3] < 255) { 3 } else { 1 };
        let white = || RgbaImage::from_pixel(opacity.width(), opacity.height(), [255; 4].into());
        let mut color = color.unwrap_or_else(white);
        let (width, height) = color.dimensions();
        for (x, y, texel) in color.enumerate_pixels_mut() {
            let (x, y) = (x * opacity.width() / width, y * opacity.height() / height);
            texel[3] = opacity.get_pixel(x, y)[channel];
        }
        Ok(Some(color))
    }

    fn decode(&mut self, name: &str, file: &[u8]) -> Result<Option<RgbaImage>> {
        let decoded = match self.budget.spend(file.len(), 1).and_then(|()| open(file)) {
            Ok(decoder) => {
                let (width, height) = decoder.dimensions();
                limits::TEXTURE_SIDE.check(width.max(height).into())?;
                let texels = width as usize * height as usize;
                limits::TEXTURE_BYTES.check(self.textures.bytes + 4 * texels as u64)?;
                self.budget.spend(texels, 4).and_then(|()| pixels(decoder))
            }
            Err(fault) => Err(fault),
        };
        let image = decoded.map_err(|fault| self.skip_image(name, fault)).ok();
        self.textures.bytes += image.as_ref().map_or(0, |image| image.len() as u64);
        Ok(image.filter(|image| !image.is_empty()))
    }
}

fn open(file: &[u8]) -> Result<impl ImageDecoder> {
    // TGA is the one format without a signature.
    match image::guess_format(file) {
        Ok(format) => Ok(ImageReader::with_format(Cursor::new(file), format).into_decoder()?),
        Err(_) => ImageReader::with_format(Cursor::new(file), ImageFormat::Tga)
            .into_decoder()
            .map_err(|_| Fault("it is not a PNG, JPEG, WebP, BMP or TGA image".into())),
    }
}

fn pixels(decoder: impl ImageDecoder) -> Result<RgbaImage> {
    Ok(DynamicImage::from_decoder(decoder)?.into_rgba8())
}
