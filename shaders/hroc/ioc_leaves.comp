#version 450
// Takes the objects below the last level's nodes that passed. Several threads share each tested
// node, which has at most MAX_GROUP_LEAVES leaves.
#include "hroc/ioc_nodes.glsl"

const uint IOC_THREADS_PER_NODE = 8u;

// Whether the objects' own boxes are tested. Otherwise they all pass.
layout(constant_id = 0) const bool TEST_OBJECTS = true;

void main() {
    uint top = passed_node(gl_GlobalInvocationID.x / IOC_THREADS_PER_NODE);
    if (top == NO_NODE) return;
    uint end = nodes[top].link;
    uint first = top + 1u + gl_GlobalInvocationID.x % IOC_THREADS_PER_NODE;
    for (uint index = first; index < end; index += IOC_THREADS_PER_NODE) {
        uint link = nodes[index].link;
        if (link < LEAF || link == VACANT_LEAF) continue;
        Box box = local_box(nodes[index].low, nodes[index].high);
        if (!in_frustum(box)) continue;
        uint slot = link - LEAF;
        if (TEST_OBJECTS) {
            append(objects, slot);
        } else {
            pass_object(slot);
        }
    }
}
