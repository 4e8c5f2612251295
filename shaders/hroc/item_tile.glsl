// One thread's tile of the item buffer.

const uint SCAN_WIDTH = 8u;
const uint SCAN_HEIGHT = 4u;
const uint GATHERS = SCAN_WIDTH * SCAN_HEIGHT / 4u;

layout(local_size_x = 8, local_size_y = 8) in;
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

uvec2 gather_corner(uint gather) {
    uvec2 offset = uvec2(2u * gather % SCAN_WIDTH, 2u * gather / SCAN_WIDTH * 2u);
    return gl_GlobalInvocationID.xy * uvec2(SCAN_WIDTH, SCAN_HEIGHT) + offset;
}

void gather_tile() {
    vec2 per_pixel = 1.0 / vec2(textureSize(items, 0));
    for (uint gather = 0u; gather < GATHERS; gather++) {
        tile[gather] = textureGather(items, vec2(gather_corner(gather) + 1u) * per_pixel);
    }
}
