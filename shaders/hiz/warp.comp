#version 450
// Warps level 0 of last frame's pyramid to this view. The texels' centres are the corners of a mesh,
// and each of its cells is scattered as a rectangle at the depth of its farthest corner, so that a
// surface stays closed when it grows. What no cell reaches stays at the far plane: a conservative
// hole. One thread for each cell, with a ring of cells around the image.
#include "cull/pyramid.glsl"

// A cell that is stretched over more texels than this has been torn open.
const float LONGEST_STRETCH = 8.0;

layout(local_size_x = 16, local_size_y = 8) in;
layout(push_constant) uniform WarpPush {
    // Both spaces have x and y in texels, with the centres at whole numbers.
    mat4 now_from_earlier;
    PyramidShape shape;
};
layout(set = SET, binding = 0) readonly buffer Earlier { uint earlier[]; };
layout(set = SET, binding = 1) buffer Warped { uint warped[]; };

void main() {
    if (any(greaterThan(gl_GlobalInvocationID.xy, shape.last + 1u))) return;
    vec2 low = vec2(1e30);
    vec2 high = vec2(-1e30);
    uint farthest = 0u;
    for (int corner = 0; corner < 4; corner++) {
        ivec2 texel = ivec2(gl_GlobalInvocationID.xy) - ivec2(corner & 1, corner >> 1);
        uint before = earlier[texel_index(shape, 0u, min(uvec2(max(texel, 0)), shape.last))];
        vec4 point = now_from_earlier * vec4(texel, depth_of(shape, before), 1.0);
        bool is_surface = before < FAR && point.w > 0.0;
        point.xyz /= point.w;
        low = min(low, point.xy);
        high = max(high, point.xy);
        farthest = max(farthest, is_surface ? farness(shape, point.z) : FAR);
    }
    // The near plane cuts away what has come closer than it.
    if (farthest == 0u || farthest == FAR) return;
    if (!all(lessThanEqual(high - low, vec2(LONGEST_STRETCH)))) return;
    ivec2 first = ivec2(clamp(ceil(low), vec2(0.0), vec2(shape.last + 1u)));
    ivec2 last = ivec2(clamp(floor(high), vec2(-1.0), vec2(shape.last)));
    for (int y = first.y; y <= last.y; y++) {
        for (int x = first.x; x <= last.x; x++) {
            atomicMin(warped[texel_index(shape, 0u, uvec2(x, y))], farthest);
        }
    }
}
