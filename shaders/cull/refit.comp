#version 450
// Refits the ancestors of the stale leaves, after Karras, "Maximizing Parallelism in the Construction
// of BVHs, Octrees, and k-d Trees". One thread for each leaf. Of two that meet at a node the later
// goes on, so none ever waits.
#include "cull/world.glsl"

// A node with no object below it is a point beyond every object. Tests would take an inverted box
// for a large one.
const float NOWHERE = -4.0 * MAX_COORDINATE;

// lavapipe (seen in Mesa 22.3) loses threads at a memory barrier that only some of a workgroup
// reach. It needs none here, because its atomics are sequentially consistent.
layout(constant_id = 0) const bool FENCES = true;

layout(local_size_x = 128) in;
layout(push_constant) uniform RefitPush { uint count; };
layout(set = SET, binding = 0) coherent buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 1) buffer Waits { uint waits[]; };
layout(set = SET, binding = 2) readonly buffer StaleLeaves { uint stale_leaves[]; };
layout(set = SET, binding = 3) readonly buffer Records { Record records[]; };

void main() {
    uint node = gl_GlobalInvocationID.x < count ? stale_leaves[gl_GlobalInvocationID.x] : NO_NODE;
    if (node == NO_NODE) return;
    waits[node] = 0u;
    uint link = nodes[node].link;
    vec3 low = vec3(NOWHERE);
    vec3 high = low;
    if (link != VACANT_LEAF) {
        low = records[link - LEAF].low;
        high = records[link - LEAF].high;
    }
    while (true) {
        nodes[node].low = low;
        nodes[node].high = high;
        uint parent = nodes[node].parent;
        if (parent == NO_NODE) return;
        if (FENCES) memoryBarrierBuffer();
        if (atomicAdd(waits[parent], ~0u) != 1u) return;
        if (FENCES) memoryBarrierBuffer();
        Node sibling = nodes[node == parent + 1u ? subtree_end(node, nodes[node].link) : parent + 1u];
        if (sibling.high.x != NOWHERE) low = high.x == NOWHERE ? sibling.low : min(low, sibling.low);
        high = max(high, sibling.high);
        node = parent;
    }
}
