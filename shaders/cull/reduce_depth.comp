#version 450
// Level 0 of the pyramid, from the depth image. One thread for each texel.
#extension GL_EXT_control_flow_attributes : require
#include "cull/pyramid.glsl"

// The side of a texel in pixels; it is even.
layout(constant_id = 0) const uint SIDE = 2u;

layout(local_size_x = 16, local_size_y = 8) in;
layout(push_constant) uniform ReducePush {
    PyramidShape shape;
    uvec2 size;
    uvec2 offset;
    int samples;
    // The pyramid stays as it is unless this word of `gate` has reached `least`.
    uint gate_word;
    uint least;
};
layout(set = SET, binding = 2) readonly buffer Gate { uint gate[]; };
layout(set = SET, binding = 1) writeonly buffer Pyramid { uint pyramid[]; };

// The four pixels around a corner of the image, times `away`, in the order of a gather.
#ifdef MULTISAMPLED
layout(set = SET, binding = 0) uniform sampler2DMS depth;

vec4 around(uvec2 corner, float away) {
    ivec2 high = ivec2(corner);
    ivec2 low = max(high - 1, ivec2(offset));
    vec4 farthest = vec4(-1.0);
    for (int index = 0; index < samples; index++) {
        farthest = max(farthest, away * vec4(
            texelFetch(depth, ivec2(low.x, high.y), index).x, texelFetch(depth, high, index).x,
            texelFetch(depth, ivec2(high.x, low.y), index).x, texelFetch(depth, low, index).x));
    }
    return farthest;
}
#define UNROLL
#else
layout(set = SET, binding = 0) uniform sampler2D depth;

vec2 per_pixel = 1.0 / vec2(textureSize(depth, 0));

vec4 around(uvec2 corner, float away) {
    return away * textureGather(depth, vec2(ivec2(corner)) * per_pixel);
}
#define UNROLL [[unroll]]
#endif

void main() {
    uvec2 texel = gl_GlobalInvocationID.xy;
    if (any(greaterThan(texel, shape.last))) return;
    float away = shape.reversed != 0u ? -1.0 : 1.0;
    vec4 farthest = vec4(-1.0);
    bool is_due = gate[gate_word] >= least;
    // Nothing is farther than the background, so a texel ends at its first pixel of that.
    float background = max(away, 0.0);
    uvec2 start = offset + texel * SIDE;
    uvec2 last = offset + size - 1u;
    bvec2 is_thin = equal(size, uvec2(1u));
    for (uint y = is_due ? 1u : SIDE; y < SIDE && all(lessThan(farthest, vec4(background))); y += 2u) {
        UNROLL for (uint x = 1u; x < SIDE; x += 2u) {
            // At the viewport's edge this steps back, and may take in a pixel of the texel before,
            // which errs on the safe side.
            farthest = max(farthest, around(min(start + uvec2(x, y), last), away));
        }
        // A viewport one pixel wide or high has nothing before its pixel.
        if (is_thin.x) farthest = farthest.yyzz;
        if (is_thin.y) farthest = farthest.xyyx;
    }
    if (!is_due) return;
    vec2 pair = max(farthest.xy, farthest.zw);
    pyramid[texel_index(shape, 0u, texel)] = farness(shape, away * max(pair.x, pair.y));
}
