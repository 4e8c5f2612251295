#version 450
// Flags each object that the item buffer shows, and counts its pixels by their first samples.
#include "hroc/item_tile.glsl"
#include "cull/levels.glsl"

layout(set = SET, binding = 2) buffer Counts { LevelTotals totals; uint counts[]; };

void main() {
    for (int index = 0; index < SAMPLES; index++) {
        gather_tile(index);
        for (uint item = lowest_item(0u); item < objects; item = lowest_item(item + 1u)) {
            uvec4 pixels = uvec4(0u);
            for (uint quad = 0u; quad < GATHERS; quad++) pixels += uvec4(equal(tile[quad], uvec4(item)));
            RELAXED_STORE(flags[item], 1u);
            if (index == 0) atomicAdd(counts[item], pixels.x + pixels.y + pixels.z + pixels.w);
        }
    }
}
