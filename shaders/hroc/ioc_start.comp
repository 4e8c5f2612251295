#version 450
// Lists the nodes of the first level and the objects that the tree does not hold. One thread for
// each such node, and for each word.
#include "hroc/candidates.glsl"

layout(push_constant) uniform IocStartPush { uint first_nodes; uint words; };
layout(set = SET, binding = 3) readonly buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 4) readonly buffer FirstLevel { uint first_level[]; };
layout(set = SET, binding = 5) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 7) readonly buffer Loose { uint loose[]; };

#include "hroc/ioc_offer.glsl"

void main() {
    uint thread = gl_GlobalInvocationID.x;
    if (thread < first_nodes) offer_node(first_level[thread]);
    for (uint bits = thread < words ? loose[thread] : 0u; bits != 0u;) {
        uint slot = take_slot(thread, bits);
        Box box = local_box(records[slot].low, records[slot].high);
        if (in_frustum(box)) offer_object(slot, box);
    }
}
