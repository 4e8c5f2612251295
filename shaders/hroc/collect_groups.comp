#version 450
// The second half of group extraction: a root or sibling that is not visible is a group. Groups
// outside the frustum or behind the coarse depth are dropped, and costly ones split. One thread for
// each such node.
//
// A first pass may put nodes off to a second. That spreads a large subtree over many threads, and
// lets the near objects be drawn before the rest is judged.
#define DEPTH_BINDING 8
#include "hroc/candidates.glsl"
#include "cull/depth.glsl"
#include "cull/nearness.glsl"
#include "cull/outline.glsl"
#include "cull/pyramid.glsl"

layout(constant_id = 0) const bool SPLIT = true;
layout(constant_id = 1) const bool COARSE_DEPTH = false;

// The first pass leaves subtrees of this many objects to the second, unless they may be near.
const uint SMALL_GROUP = 32u;
// How many large and small groups one thread may split in the first pass, and how many in the second.
// These bound a pass's latency, and keep its loops below lavapipe's limit; see `world.glsl`. Past them
// groups stay whole, which is only slower.
const uint LARGE_BUDGET = 256u;
const uint FIRST_BUDGET = 32u;
const uint SECOND_BUDGET = 64u;
const uint FOOTPRINT = 8u;
// With coarse depth, a box of more samples than this costs more to rasterize than to split, even if hidden.
const float WIDE_BOX = 16384.0;
// The depth buffer is probed on a grid of this many points a side.
const uint PROBES = 4u;

// What a pass does with the nodes that it does not drop.
const uint TAKES_ALL = 0u;
const uint TAKES_NEAR = 1u;
const uint TAKES_NONE = 2u;

layout(push_constant) uniform CollectPush {
    PyramidShape shape;
    uvec2 starts;
    uvec2 singles;
    // The groups, or for a first pass the nodes that are put off.
    uvec2 others;
    uint root_count;
    uint stamp;
    uint takes;
    uint occluder_tally;
    // A group is costly when more rays than this would start in it for each object.
    float pixels_per_object;
};
layout(set = SET, binding = 4) readonly buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 5) readonly buffer Stamps { uint stamps[]; };
layout(set = SET, binding = 6) readonly buffer Roots { uint roots[]; };
layout(set = SET, binding = 7) readonly buffer Pyramid { uint pyramid[]; };

#include "cull/pyramid_lookup.glsl"

// Whether a box seems to pass the depth test in more than `limit` pixels. It steers splitting only,
// so it need not be conservative.
bool is_exposed(Outline outline, float limit) {
    float per_probe = pixels_in(outline) / float(PROBES * PROBES);
    // The probes can miss a gap, so no box counts as wholly hidden.
    float exposed = 0.1 * per_probe;
    for (uint probe = 0u; exposed <= limit && exposed + per_probe * float(PROBES * PROBES - probe) > limit; probe++) {
        vec2 across = mix(vec2(0.05), vec2(0.95), vec2(probe % PROBES, probe / PROBES) / float(PROBES - 1u));
        vec2 pixel = mix(vec2(outline.first), vec2(outline.last), across) + 0.5;
        exposed += per_probe * float(view.depth_sign * some_depth(pixel) >= outline.nearest);
    }
    return exposed > limit;
}

// The first workgroups take the roots, and the others the listed nodes.
bool take_start(out uint index) {
    uint thread = gl_GlobalInvocationID.x;
    uint root_threads = (root_count + WORKGROUP - 1u) / WORKGROUP * WORKGROUP;
    if (thread >= root_threads) return item_at(starts, thread - root_threads, index);
    index = roots[min(thread, root_count - 1u)];
    return thread < root_count;
}

void main() {
    uint index;
    if (!take_start(index) || stamps[index] == stamp) return;
    uint end = subtree_end(index, nodes[index].link);
    float highest_near_rank = near_rank(heads[occluder_tally]);
    uint budget = takes == TAKES_ALL ? SECOND_BUDGET : FIRST_BUDGET;
    uint large_budget = takes == TAKES_ALL ? 0u : LARGE_BUDGET;
    while (index < end) {
        Node node = nodes[index];
        Box box = local_box(node.low, node.high);
        Outline outline = outline_of(box);
        uint next = subtree_end(index, node.link);
        if (node.link != VACANT_LEAF && in_frustum(box) && (!COARSE_DEPTH || shows(outline))) {
            bool is_leaf = node.link >= LEAF;
            vec3 center = 0.5 * (box.low + box.high);
            vec3 nearest = is_leaf ? center : clamp(vec3(0.0), box.low, box.high);
            float share = pixels_in(outline) / (view.size.x * view.size.y);
            bool is_taken = takes == TAKES_ALL || (takes == TAKES_NEAR && is_near(nearest, share, highest_near_rank));
            uint objects = leaf_count(index, node.link);
            bool is_large = objects > SMALL_GROUP && large_budget > 0u;
            bool may_split = SPLIT && !is_leaf && (is_large || (is_taken && budget > 0u));
            bool is_cut = is_leaf ? object_touches_near(box) : touches_near(box);
            bool is_wide = COARSE_DEPTH && pixels_in(outline) * float(view.samples) > WIDE_BOX;
            if (may_split && (is_cut || is_wide || is_exposed(outline, pixels_per_object * float(objects)))) {
                large_budget -= uint(is_large);
                budget -= uint(!is_large);
                next = index + 1u;
            } else if (is_leaf && is_cut) {
                pass_object(node.link - LEAF);
            } else {
                bool is_single = is_leaf && is_taken;
                uint marked = is_cut && takes == TAKES_ALL ? index | TOUCHES_NEAR : index;
                append(is_single ? singles : others, is_single ? node.link - LEAF : marked);
            }
        }
        index = next;
    }
}
