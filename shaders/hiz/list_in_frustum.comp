#version 450
// Lists the objects in the frustum, so that the tests run on full workgroups. One thread for each
// slot.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/worklist.glsl"

layout(local_size_x = WORKGROUP) in;
layout(push_constant) uniform ListPush { uint slots; };
layout(set = SET, binding = 1) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 2) buffer Listed { WorklistHead head; uint items[]; } listed;

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= slots) return;
    Record record = records[slot];
    if (record.object != NO_OBJECT && in_frustum(local_box(record.low, record.high))) {
        APPEND(listed, slot)
    }
}
