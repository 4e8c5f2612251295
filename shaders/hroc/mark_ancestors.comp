#version 450
// The first half of group extraction: stamps each occluder's leaf and its ancestors as visible, and
// lists their siblings. One thread for each word.
//
// The paper's Algorithm 1 writes "unknown" to a sibling that may already be visible. Here the next
// pass decides, when all stamps are in.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/worklist.glsl"
#include "hroc/distances.glsl"

layout(local_size_x = WORKGROUP) in;
layout(push_constant) uniform MarkPush { uint words; uint stamp; };
layout(set = SET, binding = 1) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 2) readonly buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 3) buffer Stamps { uint stamps[]; };
layout(set = SET, binding = 4) buffer Siblings { WorklistHead head; uint items[]; } siblings;
layout(set = SET, binding = 5) readonly buffer Occluders { uint occluders[]; };
layout(set = SET, binding = 6) buffer Totals { Distances distances; };

void climb(uint node) {
    // Of the threads that meet at a node, only the first goes on.
    while (atomicExchange(stamps[node], stamp) != stamp) {
        uint parent = nodes[node].parent;
        // The nodes under a parent that is too large to be a group are the world's roots.
        if (parent == NO_NODE || leaf_count(parent, nodes[parent].link) > MAX_GROUP_LEAVES) return;
        APPEND(siblings, node == parent + 1u ? subtree_end(node, nodes[node].link) : parent + 1u)
        node = parent;
    }
}

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint bits = word < words ? occluders[word] : 0u;
    if (bits == 0u) return;
    atomicAdd(distances.count, uint(bitCount(bits)));
    uint ranks = 0u;
    while (bits != 0u) {
        Record record = records[take_slot(word, bits)];
        ranks += distance_rank(record.low, record.high);
        if (record.leaf != NO_NODE) climb(record.leaf);
    }
    atomicAdd(distances.sum, ranks);
}
