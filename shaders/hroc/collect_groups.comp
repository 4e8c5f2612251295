#version 450
// The second half of group extraction: a root or sibling that is not visible is a group. Groups
// outside the frustum or behind the coarse depth are dropped, and costly ones split. One thread for
// each such node.
#extension GL_EXT_samplerless_texture_functions : require
#include "hroc/candidates.glsl"
#include "hroc/distances.glsl"
#include "cull/pyramid.glsl"

layout(constant_id = 0) const bool SPLIT = true;
layout(constant_id = 1) const bool COARSE_DEPTH = false;

// How often one thread may split groups that are small. It bounds the pass's latency; past it they
// stay whole, which is only slower.
const uint SPLIT_BUDGET = 256u;
const uint SMALL_GROUP = 32u;
const uint FOOTPRINT = 8u;
// The depth buffer is probed on a grid of this many points a side.
const uint PROBES = 4u;
// An object that covers this share of the screen counts as near at any distance.
const float LARGE_ON_SCREEN = 0.008;

layout(push_constant) uniform CollectPush {
    PyramidShape shape;
    uint stamp;
    // A group is costly when rays would start from more of the screen than this for each object.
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
layout(set = SET, binding = 10) uniform texture2D depth;
layout(set = SET, binding = 11) readonly buffer Pyramid { uint pyramid[]; };

#include "cull/pyramid_test.glsl"

// An estimate of the share of the screen on which a box passes the depth test. It steers splitting
// only, so it need not be conservative.
float exposed_share(Box box) {
    vec4 rectangle = screen_rectangle(view.clip_from_local, box);
    mat4 rows = transpose(view.clip_from_local);
    float exposed = 0.0;
    for (uint probe = 0u; probe < PROBES * PROBES; probe++) {
        vec2 across = mix(vec2(0.05), vec2(0.95), vec2(probe % PROBES, probe / PROBES) / float(PROBES - 1u));
        vec2 pixel = (0.5 + 0.5 * mix(rectangle.xy, rectangle.zw, across)) * view.size;
        float drawn = texelFetch(depth, ivec2(min(pixel, view.size - 1.0)), 0).x;
        exposed += float(reach(view.depth_sign * (drawn * rows[3] - rows[2]), box) >= 0.0);
    }
    vec2 size = max(rectangle.zw - rectangle.xy, 0.0);
    // The probes can miss a gap, so no box counts as wholly hidden.
    return 0.25 * size.x * size.y * max(exposed, 0.1) / float(PROBES * PROBES);
}

bool should_split(Box box, uint objects, uint splits) {
    bool is_costly = exposed_share(box) > share_per_object * float(objects);
    return touches_near(box) || (is_costly && (splits < SPLIT_BUDGET || objects > SMALL_GROUP));
}

void offer_leaf(Node leaf, Box box, float near_rank) {
    uint slot = leaf.link - LEAF;
    bool is_near = float(distance_rank(leaf.low, leaf.high)) <= near_rank
        || screen_share(view.clip_from_local, box) > LARGE_ON_SCREEN;
    if (is_near && slot < near_slots && !object_touches_near(box)) {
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
        if (node.link != VACANT_LEAF && in_frustum(box) && (!COARSE_DEPTH || shows(project(box)))) {
            if (node.link >= LEAF) {
                offer_leaf(node, box, near_rank);
            } else if (SPLIT && should_split(box, leaf_count(index, node.link), splits)) {
                splits++;
                next = index + 1u;
            } else {
                APPEND(groups, touches_near(box) ? index | TOUCHES_NEAR : index)
            }
        }
        index = next;
    }
}
