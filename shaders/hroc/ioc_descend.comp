#version 450
// Lists the children of the nodes that passed. Two threads for each tested node.
#include "hroc/ioc_nodes.glsl"

void main() {
    uint parent = passed_node(gl_GlobalInvocationID.x / 2u);
    if (parent == NO_NODE) return;
    uint first = parent + 1u;
    offer_node(gl_GlobalInvocationID.x % 2u == 0u ? first : subtree_end(first, nodes[first].link));
}
