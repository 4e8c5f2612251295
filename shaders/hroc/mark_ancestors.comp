#version 450
// The first half of group extraction: stamps each occluder's leaf and its ancestors as visible, and
// lists their siblings. One thread for each occluder.
//
// The paper's Algorithm 1 writes "unknown" to a sibling that may already be visible. Here the next
// pass decides, when all stamps are in.
#include "cull/world.glsl"
#include "cull/append.glsl"

layout(push_constant) uniform MarkPush { uvec2 occluders; uvec2 siblings; uint stamp; };
layout(set = SET, binding = 3) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 4) readonly buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 5) buffer Stamps { uint stamps[]; };

void main() {
    uint slot;
    if (!item_at(occluders, gl_GlobalInvocationID.x, slot)) return;
    uint node = records[slot].leaf;
    if (node == NO_NODE) return;
    stamps[node] = stamp;
    while (true) {
        uint parent = nodes[node].parent;
        // The nodes under a parent that is too large to be a group are the world's roots.
        if (parent == NO_NODE || leaf_count(parent, nodes[parent].link) > MAX_GROUP_LEAVES) return;
        // Of the two threads that may meet here, the first lists the other's node and goes on.
        if (atomicExchange(stamps[parent], stamp) == stamp) return;
        append(siblings, node == parent + 1u ? subtree_end(node, nodes[node].link) : parent + 1u);
        node = parent;
    }
}
