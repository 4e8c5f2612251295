// The first half of a refit: notes a changed leaf, and counts for each ancestor the children that
// it must wait for. Needs world.glsl.

layout(set = SET, binding = 0) buffer Nodes { Node nodes[]; };
// For each node. All are zero between flushes.
layout(set = SET, binding = 1) buffer Waits { uint waits[]; };
// A place for each thread of each pass before the refit: a leaf, or NO_NODE.
layout(set = SET, binding = 2) writeonly buffer StaleLeaves { uint stale_leaves[]; };

void mark_stale(uint place, uint leaf) {
    bool is_first = leaf != NO_NODE && atomicExchange(waits[leaf], 1u) == 0u;
    stale_leaves[place] = is_first ? leaf : NO_NODE;
    uint node = is_first ? nodes[leaf].parent : NO_NODE;
    while (node != NO_NODE && atomicAdd(waits[node], 1u) == 0u) node = nodes[node].parent;
}

Shape aligned_shape(vec3 low, vec3 high) {
    vec3 center = 0.5 * low + 0.5 * high;
    return Shape(vec4(0.0, 0.0, 0.0, 1.0), center, max(high - center, center - low) * (1.0 + exp2(-23.0)));
}
