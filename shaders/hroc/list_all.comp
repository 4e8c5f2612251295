#version 450
// Lists every object in the frustum, for ROC. One thread for each slot.
#include "hroc/candidates.glsl"

layout(push_constant) uniform ListAllPush { uint slots; };
layout(set = SET, binding = 3) readonly buffer Records { Record records[]; };

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= slots) return;
    Record record = records[slot];
    Box box = local_box(record.low, record.high);
    if (record.object != NO_OBJECT && in_frustum(box)) offer_object(slot, box);
}
