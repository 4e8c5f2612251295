// A depth pyramid in one buffer; `pyramid/shape.rs` lays it out. A texel holds the farthest depth
// under it as a "farness": a uint that grows away from the camera with either direction of depth.

// The farness of the far plane: the bits of 1.0.
const uint FAR = 0x3f800000u;

struct PyramidShape {
    // The last texel of level 0 that covers a pixel.
    uvec2 last;
    // The row length and the texel count of level 0, padded so that every level halves exactly.
    uint stride;
    uint area;
    // The coarsest level.
    uint top;
    // A texel of level 0 is 2 to this power pixels wide.
    uint texel_bits;
    uint reversed;
    uint unused;
};

uint farness(PyramidShape shape, float depth) {
    // Minus zero would sort last.
    uint bits = floatBitsToUint(clamp(depth, 0.0, 1.0)) & 0x7fffffffu;
    return shape.reversed != 0u ? FAR - bits : bits;
}

float depth_of(PyramidShape shape, uint farness) {
    return uintBitsToFloat(shape.reversed != 0u ? FAR - farness : farness);
}

// The sum of the finer levels' areas, a geometric series.
uint level_start(PyramidShape shape, uint level) {
    return (shape.area - (shape.area >> (2u * level))) / 3u * 4u;
}

uint texel_index(PyramidShape shape, uint level, uvec2 texel) {
    return level_start(shape, level) + texel.y * (shape.stride >> level) + texel.x;
}

// The finest level at which a rectangle of level 0 is at most `side` texels wide and high.
uint fitting_level(PyramidShape shape, uvec2 first, uvec2 last, uint side) {
    uvec2 extent = last - first;
    uint level = uint(findMSB(max(extent.x, extent.y) / side) + 1);
    extent = (last >> level) - (first >> level);
    return min(level + uint(max(extent.x, extent.y) >= side), shape.top);
}
