#version 450
// Lists the objects of a set that are in the frustum and not yet drawn. One thread for each word.
#include "hroc/candidates.glsl"

layout(push_constant) uniform ListSetPush { uvec2 singles; uint words; };
layout(set = SET, binding = 4) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 5) readonly buffer Members { uint members[]; };
layout(set = SET, binding = 6) readonly buffer Drawn { uint drawn[]; };

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint bits = word < words ? members[word] & ~drawn[word] : 0u;
    while (bits != 0u) {
        uint slot = take_slot(word, bits);
        Box box = local_box(records[slot].low, records[slot].high);
        if (!in_frustum(box)) continue;
        if (object_touches_near(box)) pass_object(slot); else append(singles, slot);
    }
}
