#version 450
// Tests the rectangle and the nearest depth of each listed object's box against the pyramid. One
// thread for each object.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/worklist.glsl"
#include "cull/pyramid.glsl"

layout(constant_id = 0) const uint FOOTPRINT = 2u;

layout(local_size_x = WORKGROUP) in;
layout(push_constant) uniform TestPush {
    PyramidShape shape;
    // Later slots are not tested.
    uint slots;
    // Whether the objects in `skipped` are left out.
    uint skips;
};
layout(set = SET, binding = 1) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 2) readonly buffer Listed { WorklistHead head; uint items[]; } listed;
layout(set = SET, binding = 3) readonly buffer Pyramid { uint pyramid[]; };
layout(set = SET, binding = 4) readonly buffer Skipped { uint skipped[]; };
layout(set = SET, binding = 5) buffer Passed { uint passed[]; };

#include "cull/pyramid_test.glsl"

void main() {
    if (gl_GlobalInvocationID.x >= listed.head.count) return;
    uint slot = listed.items[gl_GlobalInvocationID.x];
    if (slot >= slots || (skips != 0u && (skipped[word_of(slot)] & bit_of(slot)) != 0u)) return;
    if (shows(project(local_box(records[slot].low, records[slot].high)))) {
        atomicOr(passed[word_of(slot)], bit_of(slot));
    }
}
