// One thread's tile of the item buffer.
#include "cull/relaxed.glsl"

const uint SCAN_WIDTH = 8u;
const uint SCAN_HEIGHT = 4u;
const uint GATHERS = SCAN_WIDTH * SCAN_HEIGHT / 4u;

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform ScanPush { uvec2 size; uvec2 offset; uint objects; int samples; };
layout(set = SET, binding = 1) buffer Flags { uint flags[]; };

uvec4 tile[GATHERS];

// The lowest item from `from` on. Lower ones wrap around to the top.
uint lowest_item(uint from) {
    uvec4 lowest = uvec4(~from);
    for (uint quad = 0u; quad < GATHERS; quad++) lowest = min(lowest, tile[quad] - from);
    return from + min(min(lowest.x, lowest.y), min(lowest.z, lowest.w));
}

#ifdef MULTISAMPLED
layout(set = SET, binding = 0) uniform usampler2DMS items;
#define SAMPLES samples

uvec4 gather(uvec2 corner, int index) {
    ivec2 last = ivec2(offset + size) - 1;
    ivec2 low = min(ivec2(corner) - 1, last);
    ivec2 high = min(ivec2(corner), last);
    return uvec4(
        texelFetch(items, ivec2(low.x, high.y), index).x, texelFetch(items, high, index).x,
        texelFetch(items, ivec2(high.x, low.y), index).x, texelFetch(items, low, index).x);
}
#else
layout(set = SET, binding = 0) uniform usampler2D items;
#define SAMPLES 1

uvec4 gather(uvec2 corner, int index) {
    return textureGather(items, vec2(corner) * (1.0 / vec2(textureSize(items, 0))));
}
#endif

// Reads one sample of each pixel. Those past the viewport become all ones.
void gather_tile(int index) {
    for (uint quad = 0u; quad < GATHERS; quad++) {
        uvec2 within = uvec2(2u * quad % SCAN_WIDTH, 2u * quad / SCAN_WIDTH * 2u);
        uvec2 at = gl_GlobalInvocationID.xy * uvec2(SCAN_WIDTH, SCAN_HEIGHT) + within;
        // The steps are the order of a gather's texels.
        uvec4 outside = uvec4(greaterThanEqual(at.x + uvec4(0, 1, 1, 0), size.xxxx))
            | uvec4(greaterThanEqual(at.y + uvec4(1, 1, 0, 0), size.yyyy));
        tile[quad] = gather(offset + at + 1u, index) | -outside;
    }
}
