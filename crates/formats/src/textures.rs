//! Decodes images, once each and within the limits. No fault of an image stops a model.

use std::{collections::HashMap, io::Cursor};

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, RgbaImage, imageops};
use scene::{Texture, Wrap, limits};

use crate::{
    budget::Budget,
    error::{Fault, Result, fail},
    files::{Bytes, check_not_lfs_pointer},
    warnings::{Flaw, Warnings},
};

/// The largest image file.
pub(crate) const MAX_FILE_BYTES: u64 = 2 << 30;

pub(crate) const UNREAD: Flaw = Flaw("skipped images that cannot be read");
const NOT_FETCHED: Flaw = Flaw("skipped images that have not been fetched");
const UNDECODED: Flaw = Flaw("skipped images that cannot be decoded");
const SCALED: Flaw = Flaw("scaled down images that are too large");

/// An image's file, and what a warning calls it.
#[derive(Clone)]
pub(crate) struct Image {
    pub name: String,
    pub file: Bytes,
}

/// How a second image sets a texture's alpha.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Opacity {
    Alpha,
    /// Its brightness stands in if it is opaque all over.
    AlphaOrBrightness,
    /// Full red lets `most` 255ths through, of the colour's alpha or of a solid surface.
    Transmission {
        most: u8,
        solid: bool,
    },
}

/// What a texture is made from: images, or only their files.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Recipe<I> {
    pub color: Option<I>,
    pub opacity: Option<(I, Opacity)>,
    pub wrap: [Wrap; 2],
}

#[derive(Default)]
pub(crate) struct Textures {
    pub list: Vec<Texture>,
    made: HashMap<Recipe<Bytes>, Option<u32>>,
    /// For each texture that was asked about, its brightest channel.
    peaks: HashMap<u32, u8>,
    bytes: u64,
}

impl Textures {
    /// Lets go of the image files.
    pub fn forget(&mut self) {
        self.made.clear();
    }

    /// The brightest channel of any texel, as sRGB from 0 to 1.
    pub fn peak(&mut self, texture: u32) -> f32 {
        let texels = self.list[texture as usize].rgba.as_chunks().0.iter();
        let peak = || texels.map(|&[red, green, blue, _]| red.max(green).max(blue)).max();
        f32::from(*self.peaks.entry(texture).or_insert_with(|| peak().unwrap_or(0))) / 255.0
    }

    /// The index of a texture, unless none of its images can be used.
    pub fn make(
        &mut self,
        recipe: Recipe<Image>,
        budget: &mut Budget,
        warnings: &mut Warnings,
    ) -> Option<u32> {
        let key = Recipe {
            color: recipe.color.as_ref().map(|image| image.file.clone()),
            opacity: recipe.opacity.as_ref().map(|(image, rule)| (image.file.clone(), *rule)),
            wrap: recipe.wrap,
        };
        if let Some(&index) = self.made.get(&key) {
            return index;
        }
        let room = limits::TEXTURE_BYTES.max() - self.bytes;
        let index = Decoder { room, budget, warnings }.compose(&recipe).map(|image| {
            self.bytes += image.len() as u64;
            let size = [image.width(), image.height()];
            self.list.push(Texture::new(size, image.into_raw(), recipe.wrap));
            self.list.len() as u32 - 1
        });
        self.made.insert(key, index);
        index
    }
}

struct Decoder<'a> {
    /// The bytes that the texture may take.
    room: u64,
    budget: &'a mut Budget,
    warnings: &'a mut Warnings,
}

impl Decoder<'_> {
    fn compose(&mut self, recipe: &Recipe<Image>) -> Option<RgbaImage> {
        let color = recipe.color.as_ref().and_then(|image| self.decode(image));
        let Some((second, rule)) = &recipe.opacity else { return color };
        let same = recipe.color.as_ref().is_some_and(|first| first.file == second.file);
        if same && !matches!(rule, Opacity::Transmission { .. }) {
            return color;
        }
        let white = || RgbaImage::from_pixel(1, 1, [255; 4].into());
        // Glass stays glass without its map.
        let stand_in = || matches!(rule, Opacity::Transmission { .. }).then(white);
        let Some(opacity) = self.decode(second).or_else(stand_in) else { return color };
        let color = color.unwrap_or_else(white);
        let has_alpha = opacity.pixels().any(|texel| texel[3] < 255);
        // The image with more texels sets the size, and has been paid for.
        let (width, height) =
            if color.len() < opacity.len() { &opacity } else { &color }.dimensions();
        Some(RgbaImage::from_fn(width, height, |x, y| {
            let nearest = |image: &RgbaImage| {
                *image.get_pixel(x * image.width() / width, y * image.height() / height)
            };
            let (mut texel, [red, green, _, alpha]) = (nearest(&color), nearest(&opacity).0);
            texel[3] = match *rule {
                Opacity::AlphaOrBrightness if !has_alpha => green,
                Opacity::Alpha | Opacity::AlphaOrBrightness => alpha,
                Opacity::Transmission { most, solid } => {
                    let times = |a: u8, b: u8| (u16::from(a) * u16::from(b) / 255) as u8;
                    times(if solid { 255 } else { texel[3] }, 255 - times(red, most))
                }
            };
            texel
        }))
    }

    fn decode(&mut self, Image { name, file }: &Image) -> Option<RgbaImage> {
        let decoded = check_not_lfs_pointer(file)
            .map_err(|fault| (NOT_FETCHED, fault))
            .and_then(|()| self.pixels(file).map_err(|fault| (UNDECODED, fault)));
        let warn = |(flaw, Fault(cause))| self.warnings.count(flaw, format!("{name}: {cause}"));
        let image = decoded.map_err(warn).ok()?;
        let (width, height) = image.dimensions();
        let fit = |side: u32| side / side.div_ceil(limits::TEXTURE_SIDE.max() as u32);
        if (fit(width), fit(height)) == (width, height) {
            return Some(image);
        }
        self.warnings.count(SCALED, format!("{name}: {width} by {height} texels"));
        Some(imageops::thumbnail(&image, fit(width), fit(height)))
    }

    fn pixels(&mut self, file: &[u8]) -> Result<RgbaImage> {
        self.budget.spend(file.len(), 1)?;
        let decoder = open(file)?;
        let (width, height) = decoder.dimensions();
        let (texels, side) = (u64::from(width) * u64::from(height), limits::TEXTURE_SIDE.max());
        if texels == 0 || texels > side * side {
            fail!("it has {width} by {height} texels, and the limit is {side} by {side}");
        }
        limits::TEXTURE_BYTES.check(limits::TEXTURE_BYTES.max() - self.room + 4 * texels)?;
        self.budget.spend(texels as usize, 4)?;
        Ok(DynamicImage::from_decoder(decoder)?.into_rgba8())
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
