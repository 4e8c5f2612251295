//! Sorts textures into a few arrays, so that objects with different textures can share a bucket.
//!
//! Arrays need no device feature, unlike indexed descriptors, but their layers have one size.

use std::collections::{HashMap, HashSet};

use scene::{Texture, Wrap};

/// With more sizes than this among a scene's textures, each is stretched to powers of two.
const MAX_EXACT_SIZES: usize = 8;
/// With its mip levels, such an array stays below the gibibyte that every device can allocate.
const MAX_TEXELS: u64 = 1 << 27;

pub(super) struct TextureArray {
    pub(super) size: [u32; 2],
    pub(super) wrap: [Wrap; 2],
    /// The texture in each layer.
    pub(super) textures: Vec<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Layer {
    pub(super) array: u32,
    pub(super) index: u32,
}

pub(super) struct TextureArrays {
    pub(super) arrays: Vec<TextureArray>,
    /// For each texture.
    pub(super) layers: Vec<Layer>,
}

impl TextureArrays {
    pub(super) fn new(textures: &[Texture], max_layers: u32) -> Self {
        let sizes: HashSet<_> = textures.iter().map(|texture| texture.size).collect();
        let (mut arrays, mut open) = (Vec::<TextureArray>::new(), HashMap::new());
        let place = |(number, &Texture { size, wrap, .. })| {
            let size: [u32; 2] =
                if sizes.len() > MAX_EXACT_SIZES { size.map(nearest_power) } else { size };
            let room = u64::from(max_layers)
                .min(MAX_TEXELS / (u64::from(size[0]) * u64::from(size[1])).max(1));
            let has_room = |&array: &usize| (arrays[array].textures.len() as u64) < room;
            let array = open.get(&(size, wrap)).copied().filter(has_room).unwrap_or_else(|| {
                arrays.push(TextureArray { size, wrap, textures: Vec::new() });
                arrays.len() - 1
            });
            open.insert((size, wrap), array);
            arrays[array].textures.push(number);
            Layer { array: array as u32, index: arrays[array].textures.len() as u32 - 1 }
        };
        let layers = textures.iter().enumerate().map(place).collect();
        Self { arrays, layers }
    }
}

/// The power of two that is nearest by ratio, so that textures take about the same memory as before.
fn nearest_power(side: u32) -> u32 {
    1 << f64::from(side.max(1)).log2().round().min(31.0) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    fn arrays(sizes: impl Iterator<Item = [u32; 2]>) -> Vec<([u32; 2], usize)> {
        let textures: Vec<_> =
            sizes.map(|size| Texture::new(size, Vec::new(), [Wrap::Repeat; 2])).collect();
        let TextureArrays { arrays, layers } = TextureArrays::new(&textures, 256);
        for (texture, layer) in layers.iter().enumerate() {
            assert_eq!(arrays[layer.array as usize].textures[layer.index as usize], texture);
        }
        arrays.iter().map(|array| (array.size, array.textures.len())).collect()
    }

    #[test]
    fn a_few_sizes_are_kept_and_many_are_rounded() {
        assert_eq!(arrays((0..6).map(|it| [5 + it % 2, 3])), [([5, 3], 3), ([6, 3], 3)]);
        assert_eq!(arrays((100..300).map(|it| [it, 60])), [([128, 64], 82), ([256, 64], 118)]);
    }

    #[test]
    fn an_array_keeps_to_the_limits_on_layers_and_memory() {
        assert_eq!(arrays((0..300).map(|_| [4, 4])), [([4, 4], 256), ([4, 4], 44)]);
        assert_eq!(arrays((0..3).map(|_| [8192; 2])), [([8192; 2], 2), ([8192; 2], 1)]);
        assert_eq!(arrays((0..2).map(|_| [16384; 2])), [([16384; 2], 1); 2]);
    }
}
