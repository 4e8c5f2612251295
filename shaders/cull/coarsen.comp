#version 450
// The two levels above `source`, with no shared memory and no barrier. One thread for each texel of
// the upper one.
#include "cull/pyramid.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform CoarsenPush { PyramidShape shape; uint source; };
layout(set = SET, binding = 0) buffer Pyramid { uint pyramid[]; };

uint read(uvec2 texel) {
    return pyramid[texel_index(shape, source, min(texel, shape.last >> source))];
}

// Writes and returns a texel of the level between. Beyond that level's edge it falls in the padding.
uint halve(uvec2 texel) {
    uvec2 below = 2u * texel;
    uint farthest = max(
        max(read(below), read(below + uvec2(1u, 0u))),
        max(read(below + uvec2(0u, 1u)), read(below + 1u)));
    pyramid[texel_index(shape, source + 1u, texel)] = farthest;
    return farthest;
}

void main() {
    uvec2 texel = gl_GlobalInvocationID.xy;
    if (any(greaterThan(texel, shape.last >> (source + 2u)))) return;
    uvec2 below = 2u * texel;
    pyramid[texel_index(shape, source + 2u, texel)] = max(
        max(halve(below), halve(below + uvec2(1u, 0u))),
        max(halve(below + uvec2(0u, 1u)), halve(below + 1u)));
}
