// Casts a fragment's ray through a group's subtree. Every object whose box it meets is a hit: the
// ray does not stop at the first, because a box need not be filled.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "hroc/pixel_ray.glsl"

// Whether to count rays and their steps, which is slow.
layout(constant_id = 0) const bool COUNT_WORK = false;

struct RayWork {
    uint rays;
    uint steps;
};

layout(early_fragment_tests) in;
layout(push_constant) uniform CastPush { uint stamp; };
layout(set = SET, binding = 1) readonly buffer Nodes { Node nodes[]; };
// Inside a group, a stamped node is "visited": every object below it is already a hit. Fragments
// race on stamps, but one that reads an old value only repeats work.
layout(set = SET, binding = 2) coherent buffer Stamps { uint stamps[]; };
layout(set = SET, binding = 3) buffer Hits { uint hits[]; };
layout(set = SET, binding = 4) buffer Work { RayWork total; uint pixel_steps[]; } work;
layout(location = 0) flat in uvec2 subtree;
layout(location = 1) flat in float margin;

// Section 3.3 of the paper: a node is visited once both its children are.
void mark_visited(uint node) {
    stamps[node] = stamp;
    while (node != subtree.x) {
        uint first_child = nodes[node].parent + 1u;
        uint sibling = node != first_child ? first_child : subtree_end(node, nodes[node].link);
        if (stamps[sibling] != stamp) return;
        node = first_child - 1u;
        stamps[node] = stamp;
    }
}

void cast_ray(float end_depth) {
    Ray ray = pixel_ray(gl_FragCoord.xy, end_depth);
    vec3 per_unit = reciprocal(ray.direction);

    uint steps = 0u;
    // The rasterizer has tested the group's own box.
    uint index = stamps[subtree.x] == stamp || gl_HelperInvocation ? subtree.y : subtree.x + 1u;
    while (index < subtree.y) {
        Node node = nodes[index];
        vec3 to_low = (node.low - view.anchor - (ray.origin + margin)) * per_unit;
        vec3 to_high = (node.high - view.anchor - (ray.origin - margin)) * per_unit;
        bool unvisited_hit = meets(ray, to_low, to_high) && stamps[index] != stamp;
        if (unvisited_hit && node.link >= LEAF) {
            uint slot = node.link - LEAF;
            if (node.link != VACANT_LEAF) atomicOr(hits[word_of(slot)], bit_of(slot));
            mark_visited(index);
        }
        index = unvisited_hit ? index + 1u : subtree_end(index, node.link);
        steps++;
    }

    if (COUNT_WORK) {
        uvec2 pixel = uvec2(gl_FragCoord.xy);
        atomicAdd(work.total.rays, 1u);
        atomicAdd(work.total.steps, steps);
        atomicAdd(work.pixel_steps[pixel.y * uint(view.size.x) + pixel.x], steps);
    }
}
