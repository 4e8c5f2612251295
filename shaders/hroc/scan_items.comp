#version 450
// Flags each object that the item buffer shows. A thread reads a short column, in which most pixels
// repeat the one before and need no store.
#extension GL_EXT_samplerless_texture_functions : require

const uint SCAN_ROWS = 8u;

layout(local_size_x = 64) in;
layout(push_constant) uniform ScanPush { uvec2 size; uint objects; };
layout(set = SET, binding = 0) uniform utexture2D items;
layout(set = SET, binding = 1) writeonly buffer Flags { uint flags[]; };

void main() {
    uvec2 top = gl_GlobalInvocationID.xy * uvec2(1u, SCAN_ROWS);
    uint previous = objects;
    for (uint row = 0u; row < SCAN_ROWS; row++) {
        uint object = texelFetch(items, ivec2(min(top + uvec2(0u, row), size - 1u)), 0).x;
        if (object != previous && object < objects) flags[object] = 1u;
        previous = object;
    }
}
