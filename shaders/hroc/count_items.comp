#version 450
// Flags each object that the item buffer shows, and counts its pixels.
#include "hroc/item_tile.glsl"
#include "cull/levels.glsl"

layout(push_constant) uniform CountPush { uvec2 size; uint objects; };
layout(set = SET, binding = 2) buffer Counts { LevelTotals totals; uint counts[]; };

void main() {
    gather_tile();
    for (uint gather = 0u; gather < GATHERS; gather++) {
        uvec2 at = gather_corner(gather);
        // All ones past the viewport. The offsets are the order of a gather's texels.
        uvec4 outside = uvec4(greaterThanEqual(at.x + uvec4(0, 1, 1, 0), size.xxxx))
            | uvec4(greaterThanEqual(at.y + uvec4(1, 1, 0, 0), size.yyyy));
        tile[gather] |= -outside;
    }
    for (uint item = lowest_item(0u); item < objects; item = lowest_item(item + 1u)) {
        uvec4 pixels = uvec4(0u);
        for (uint gather = 0u; gather < GATHERS; gather++) pixels += uvec4(equal(tile[gather], uvec4(item)));
        flags[item] = 1u;
        atomicAdd(counts[item], pixels.x + pixels.y + pixels.z + pixels.w);
    }
}
