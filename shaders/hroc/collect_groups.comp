#version 450
// The second half of group extraction: a root or sibling that is not visible is a group. Groups
// outside the frustum are dropped and costly ones split. One thread for each such node.
#include "hroc/candidates.glsl"
#include "hroc/distances.glsl"

layout(push_constant) uniform CollectPush {
    uint stamp;
    // How often one thread may split; it bounds the pass's latency. Zero turns splitting off.
    uint split_budget;
    // A group is costly when it covers more of the screen than this for each object in it.
    float share_per_object;
    // Objects in the slots before this one are listed apart when they are near.
    uint near_slots;
    // How many distance ranks beyond the occluders' mean still count as near.
    float near_ranks;
};
layout(set = SET, binding = 3) readonly buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 4) readonly buffer Stamps { uint stamps[]; };
layout(set = SET, binding = 5) readonly buffer Roots { WorklistHead head; uint items[]; } roots;
layout(set = SET, binding = 6) readonly buffer Siblings { WorklistHead head; uint items[]; } siblings;
layout(set = SET, binding = 7) buffer Groups { WorklistHead head; uint items[]; } groups;
layout(set = SET, binding = 8) readonly buffer Totals { Distances distances; };
layout(set = SET, binding = 9) buffer Near { WorklistHead head; uint items[]; } near;

bool is_costly(Box box, uint objects) {
    float affordable = share_per_object * float(objects);
    return touches_near(box) || screen_share(view.clip_from_local, box) > affordable;
}

void offer_leaf(Node leaf, Box box, float near_rank) {
    uint slot = leaf.link - LEAF;
    bool is_near = slot < near_slots && float(distance_rank(leaf.low, leaf.high)) <= near_rank;
    if (is_near && !object_touches_near(box)) {
        APPEND(near, slot)
    } else {
        offer_object(slot, box);
    }
}

void main() {
    // The first workgroups take the roots, and the others the siblings.
    uint thread = gl_GlobalInvocationID.x;
    uint root_threads = roots.head.workgroups[0] * WORKGROUP;
    bool is_root = thread < root_threads;
    if (is_root ? thread >= roots.head.count : thread - root_threads >= siblings.head.count) return;
    uint index = is_root ? roots.items[thread] : siblings.items[thread - root_threads];
    if (stamps[index] == stamp) return;

    uint end = subtree_end(index, nodes[index].link);
    float near_rank = float(distances.sum) / float(max(distances.count, 1u)) + near_ranks;
    uint splits = 0u;
    while (index < end) {
        Node node = nodes[index];
        Box box = local_box(node.low, node.high);
        uint next = subtree_end(index, node.link);
        if (node.link != VACANT_LEAF && in_frustum(box)) {
            if (node.link >= LEAF) {
                offer_leaf(node, box, near_rank);
            } else if (splits < split_budget && is_costly(box, leaf_count(index, node.link))) {
                splits++;
                next = index + 1u;
            } else {
                APPEND(groups, touches_near(box) ? index | TOUCHES_NEAR : index)
            }
        }
        index = next;
    }
}
