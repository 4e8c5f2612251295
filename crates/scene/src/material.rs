/// How a surface looks, as far as it matters to visibility and recognition.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// Linear RGBA, multiplied by the texture, the vertex colour and the instance's tint.
    pub color: [f32; 4],
    /// An index into [`crate::Scene::textures`].
    pub texture: Option<u32>,
    /// What alpha means.
    pub alpha: Alpha,
    /// Whether back faces are drawn.
    pub double_sided: bool,
}

impl Default for Material {
    fn default() -> Self {
        Self { color: [1.0; 4], texture: None, alpha: Alpha::Opaque, double_sided: false }
    }
}

/// What a material's alpha means.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Alpha {
    /// Alpha is ignored.
    Opaque,
    /// The surface exists where alpha is at least this cutoff.
    Mask(f32),
    /// The surface is blended, and hides nothing.
    Blend,
}

/// What a texture shows outside the unit square.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Wrap {
    /// It repeats.
    Repeat,
    /// It repeats, every other copy mirrored.
    Mirror,
    /// Its edge goes on.
    Clamp,
}

/// A base colour image.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Texture {
    /// Width and height in texels.
    pub size: [u32; 2],
    /// sRGB texels with linear alpha, top row first.
    pub rgba: Vec<u8>,
    /// Wrapping along u and v.
    pub wrap: [Wrap; 2],
}

impl Texture {
    /// A texture of `size[0] * size[1]` RGBA texels.
    pub fn new(size: [u32; 2], rgba: Vec<u8>, wrap: [Wrap; 2]) -> Self {
        Self { size, rgba, wrap }
    }
}
