#version 450
// Takes objects' boxes from a buffer of the engine's. One thread for each box.
#include "cull/world.glsl"
#include "cull/stale.glsl"

// A box for the host, which plans the next treelets by it.
struct Sample {
    vec3 low;
    vec3 high;
};

layout(local_size_x = 128) in;
layout(push_constant) uniform ReadBoundsPush {
    uint first_object;
    uint count;
    // In words of the engine's buffer.
    uint first_low;
    uint first_high;
    uint stride;
    uint first_place;
    // Whether the leaves may differ from their records.
    uint marks_all;
    uint first_sampled;
    uint sample_count;
};
layout(set = SET, binding = 3) readonly buffer Source { uint source[]; };
layout(set = SET, binding = 4) readonly buffer Slots { uint slots[]; };
layout(set = SET, binding = 5) buffer Records { Record records[]; };
layout(set = SET, binding = 6) writeonly buffer Shapes { Shape shapes[]; };
layout(set = SET, binding = 7) writeonly buffer Samples { Sample samples[]; };

// It tests bits, because a compiler may assume that no float is NaN.
bool read_corner(uint at, out vec3 corner) {
    corner = vec3(0.0);
    if (at + 3u > uint(source.length())) return false;
    uvec3 bits = uvec3(source[at], source[at + 1u], source[at + 2u]);
    corner = uintBitsToFloat(bits);
    return all(lessThanEqual(bits & 0x7fffffffu, uvec3(floatBitsToUint(MAX_COORDINATE))));
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= count) return;
    vec3 low, high;
    bool has_low = read_corner(first_low + index * stride, low);
    bool has_high = read_corner(first_high + index * stride, high);
    if (!has_low || !has_high || any(greaterThan(low, high))) {
        low = vec3(-MAX_COORDINATE);
        high = vec3(MAX_COORDINATE);
    }
    uint object = first_object + index;
    if (object - first_sampled < sample_count) samples[object - first_sampled] = Sample(low, high);

    uint slot = slots[object];
    Record record = records[slot];
    bool is_shown = record.object == object;
    if (is_shown) {
        records[slot].low = low;
        records[slot].high = high;
        shapes[slot] = aligned_shape(low, high);
    }
    bool is_stale = is_shown && (marks_all != 0u || record.low != low || record.high != high);
    mark_stale(first_place + index, is_stale ? record.leaf : NO_NODE);
}
