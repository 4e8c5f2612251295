#version 450
// Flags each object that the item buffer shows. A thread gathers a tile, which mostly holds one
// object, and stores once for each that it finds.

const uint SCAN_WIDTH = 8u;
const uint SCAN_HEIGHT = 4u;
const uint GATHERS = SCAN_WIDTH * SCAN_HEIGHT / 4u;

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform ScanPush { uint objects; };
// Past the viewport it may hold anything, which at worst keeps a hidden occluder.
layout(set = SET, binding = 0) uniform usampler2D items;
layout(set = SET, binding = 1) writeonly buffer Flags { uint flags[]; };

uvec4 tile[GATHERS];

// The lowest item from `from` on. Lower ones wrap around to the top.
uint lowest_item(uint from) {
    uvec4 lowest = uvec4(~from);
    for (uint gather = 0u; gather < GATHERS; gather++) lowest = min(lowest, tile[gather] - from);
    return from + min(min(lowest.x, lowest.y), min(lowest.z, lowest.w));
}

void main() {
    uvec2 corner = gl_GlobalInvocationID.xy * uvec2(SCAN_WIDTH, SCAN_HEIGHT);
    vec2 per_pixel = 1.0 / vec2(textureSize(items, 0));
    for (uint gather = 0u; gather < GATHERS; gather++) {
        uvec2 offset = uvec2(2u * gather % SCAN_WIDTH, 2u * gather / SCAN_WIDTH * 2u);
        tile[gather] = textureGather(items, vec2(corner + offset + 1u) * per_pixel);
    }
    for (uint item = lowest_item(0u); item < objects; item = lowest_item(item + 1u)) flags[item] = 1u;
}
