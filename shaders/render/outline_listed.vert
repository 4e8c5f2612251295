#version 450
// The boxes of a worklist, one to an instance.
#include "cull/world.glsl"
#include "cull/worklist.glsl"
#include "render/outline.glsl"

layout(set = SET, binding = 0) readonly buffer Listed { WorklistHead head; uint items[]; } listed;
// Nodes or records: both keep their box in the same place.
layout(set = SET, binding = 1) readonly buffer Boxes { Node boxes[]; };

void main() {
    Node box = boxes[listed.items[gl_InstanceIndex] & ~(TOUCHES_NEAR | SPOTTED)];
    outline(box.low, box.high);
}
