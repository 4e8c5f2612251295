//! Colour conventions that all formats share.

use scene::{Alpha, Material};

pub(crate) const WHITE: [u8; 4] = [255; 4];

/// Light enough to show shading, dark enough to stand out from a bright background.
const NEUTRAL: [f32; 4] = [0.55, 0.55, 0.55, 1.0];

/// A linear colour below this passes for black.
const DARK: f32 = 0.05;

/// The material of a surface that names none: grey, unless its vertices bring colours.
pub(crate) fn plain_material(has_colors: bool, double_sided: bool) -> Material {
    let mut material = Material::default();
    material.double_sided = double_sided;
    if !has_colors {
        material.color = NEUTRAL;
    }
    material
}

pub(crate) fn is_invisible(material: &Material) -> bool {
    match material.alpha {
        Alpha::Blend => material.color[3] == 0.0,
        Alpha::Mask(cutoff) => material.color[3] < cutoff,
        _ => false,
    }
}

/// Whether a surface is better shown in the colour that it emits, each colour given by its brightest
/// linear channel. `base` is `None` if the material has no other colour.
pub(crate) fn shows_emission(base: Option<f32>, emission: f32) -> bool {
    base.map_or(emission > DARK, |base| base <= DARK && emission > base)
}

pub(crate) fn brightest(color: &[f32]) -> f32 {
    color[0].max(color[1]).max(color[2])
}

/// From the range 0 to 1; values outside it are clamped.
pub(crate) fn to_byte(value: f32) -> u8 {
    (value * 255.0 + 0.5) as u8
}

pub(crate) fn srgb_from_linear(value: f32) -> f32 {
    if value <= 0.003_130_8 { value * 12.92 } else { 1.055 * value.powf(1.0 / 2.4) - 0.055 }
}

pub(crate) fn linear_from_srgb(value: f32) -> f32 {
    if value <= 0.040_45 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}
