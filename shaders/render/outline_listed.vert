#version 450
// The boxes of a worklist, one to an instance. The first instance is where its items start.
#include "cull/world.glsl"
#include "cull/worklist.glsl"
#include "render/outline.glsl"

layout(set = SET, binding = 0) readonly buffer Items { uint items[]; };
// Nodes or records: both keep their box in the same place.
layout(set = SET, binding = 1) readonly buffer Boxes { Node boxes[]; };

void main() {
    Node box = boxes[items[gl_InstanceIndex] & ~TOUCHES_NEAR];
    outline(box.low, box.high);
}
