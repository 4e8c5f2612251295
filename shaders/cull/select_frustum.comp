#version 450
// Adds every object in the frustum to a set. One thread for each slot.
#include "cull/world.glsl"
#include "cull/view.glsl"

// Otherwise every shown object is taken.
layout(constant_id = 0) const bool CULLS = true;

layout(local_size_x = 128) in;
layout(push_constant) uniform SlotsPush { uint slots; };
layout(set = SET, binding = 1) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 2) buffer Selected { uint selected[]; };

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= slots) return;
    Record record = records[slot];
    if (record.object != NO_OBJECT && (!CULLS || in_frustum(local_box(record.low, record.high)))) {
        atomicOr(selected[word_of(slot)], bit_of(slot));
    }
}
