//! Where the levels lie in a pyramid's buffer; see `pyramid.glsl`.

use shaders::cull::PyramidShape;

/// Coarser levels would serve only the few boxes that fill the screen.
const LONGEST_TOP_SIDE: u32 = 8;
/// The levels that one dispatch of `coarsen.comp` writes.
pub(super) const LEVELS_PER_PASS: u32 = 2;

/// The shape for an image of `size`, which is not zero. A level's size is rounded up, so a pixel's
/// texel is found by a shift alone, and the last row and column are always covered.
pub(super) fn shape_for(size: [u32; 2], texel_size: u32) -> PyramidShape {
    let last = size.map(|side| (side - 1) / texel_size);
    let mut top = 0;
    while last[0].max(last[1]) >> top >= LONGEST_TOP_SIDE {
        top += LEVELS_PER_PASS;
    }
    let [stride, rows] = last.map(|last| (last + 1).next_multiple_of(1 << top));
    // An area that saturates is refused when its buffer is made.
    let area = stride.saturating_mul(rows);
    PyramidShape { last, stride, area, top, texel_bits: texel_size.ilog2(), reversed: 0, unused: 0 }
}

/// The texels of a level that cover pixels.
pub(super) fn level_size(shape: &PyramidShape, level: u32) -> [u32; 2] {
    shape.last.map(|last| (last >> level) + 1)
}

/// The texels in all levels before this one, padding included.
pub(super) fn level_start(shape: &PyramidShape, level: u32) -> usize {
    (0..level).map(|finer| shape.area as usize >> (2 * finer)).sum()
}
