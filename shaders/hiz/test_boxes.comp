#version 450
// Tests the rectangle and the nearest depth of each listed object's box against the pyramid. One
// thread for each object.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/worklist.glsl"
#include "cull/object_box.glsl"
#include "cull/outline.glsl"
#include "cull/pyramid.glsl"

layout(constant_id = 1) const uint FOOTPRINT = 2u;

layout(local_size_x = WORKGROUP) in;
layout(push_constant) uniform TestPush {
    PyramidShape shape;
    uvec2 list;
    // All ones if the drawn objects are left out.
    uint without_drawn;
};
layout(set = SET, binding = 1) readonly buffer Heads { ListHead heads[]; };
layout(set = SET, binding = 2) readonly buffer Items { uint items[]; };
// Oriented boxes come from the shapes, and the others from the records, which are smaller.
layout(set = SET, binding = 3) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 4) readonly buffer Shapes { Shape shapes[]; };
layout(set = SET, binding = 5) readonly buffer Pyramid { uint pyramid[]; };
layout(set = SET, binding = 6) readonly buffer Drawn { uint drawn[]; };
layout(set = SET, binding = 7) buffer Passed { uint passed[]; };

#include "cull/pyramid_lookup.glsl"

void main() {
    if (gl_GlobalInvocationID.x >= heads[list.x].count) return;
    uint slot = items[list.y + gl_GlobalInvocationID.x];
    if ((drawn[word_of(slot)] & without_drawn & bit_of(slot)) != 0u) return;
    Outline outline = ORIENTED
        ? outline_of(object_box(shapes[slot]))
        : outline_of(local_box(records[slot].low, records[slot].high));
    if (shows(outline)) atomicOr(passed[word_of(slot)], bit_of(slot));
}
