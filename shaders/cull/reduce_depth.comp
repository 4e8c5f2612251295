#version 450
// Level 0 of the pyramid, from the depth image. One thread for each texel.
#extension GL_EXT_control_flow_attributes : require
#include "cull/pyramid.glsl"

// The side of a texel in pixels; it is even.
layout(constant_id = 0) const uint SIDE = 2u;

layout(local_size_x = 16, local_size_y = 8) in;
layout(push_constant) uniform ReducePush { PyramidShape shape; uvec2 size; };
layout(set = SET, binding = 0) uniform sampler2D depth;
layout(set = SET, binding = 1) writeonly buffer Pyramid { uint pyramid[]; };

void main() {
    uvec2 texel = gl_GlobalInvocationID.xy;
    if (any(greaterThan(texel, shape.last))) return;
    // The image may be larger than the viewport.
    vec2 per_pixel = 1.0 / vec2(textureSize(depth, 0));
    float away = shape.reversed != 0u ? -1.0 : 1.0;
    vec4 farthest = vec4(-1.0);
    [[unroll]] for (uint y = 1u; y < SIDE; y += 2u) {
        [[unroll]] for (uint x = 1u; x < SIDE; x += 2u) {
            // A gather reads the four pixels around a corner. At the viewport's edge it steps back,
            // and may take in a pixel of the texel before, which errs on the safe side.
            uvec2 corner = min(texel * SIDE + uvec2(x, y), size - 1u);
            farthest = max(farthest, away * textureGather(depth, vec2(corner) * per_pixel));
        }
    }
    vec2 pair = max(farthest.xy, farthest.zw);
    pyramid[texel_index(shape, 0u, texel)] = farness(shape, away * max(pair.x, pair.y));
}
