// Casts a fragment's ray through a group's subtree. Every object whose box it meets is a hit: the
// ray does not stop at the first, because a box need not be filled.
#include "cull/world.glsl"
#include "cull/view.glsl"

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

const float FAR_AWAY = 3.0e38;

vec4 at_pixel(vec4 terms[3]) {
    return terms[0] * gl_FragCoord.x + terms[1] * gl_FragCoord.y + terms[2];
}

// Where a ray reaches a depth, moved `side` (1 or -1) times the possible error away from the camera.
float distance_at(float depth, float side, float z_rate, float never) {
    depth += side * view.depth_sign * (view.rounding * depth + view.depth_bias + view.depth_step);
    float gap = view.depth_sign * (depth * view.ray_clip.y - view.ray_clip.x);
    float rate = view.depth_sign * (z_rate - depth * view.ray_clip.z);
    return rate > 0.0 ? gap / rate : never;
}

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
    vec4 direction = at_pixel(view.ray_direction);
    float start = distance_at(view.near_depth, -1.0, direction.w, 0.0);
    float end = distance_at(end_depth, 1.0, direction.w, FAR_AWAY);
    // A zero component would make a slab's distance 0 * infinity.
    vec3 tiny = vec3(1.0e-20 * largest(abs(direction.xyz)));
    vec3 per_unit = 1.0 / mix(direction.xyz, tiny, lessThan(abs(direction.xyz), tiny));
    vec3 origin = at_pixel(view.ray_origin).xyz;

    uint steps = 0u;
    // The rasterizer has tested the group's own box.
    uint index = stamps[subtree.x] == stamp || gl_HelperInvocation ? subtree.y : subtree.x + 1u;
    while (index < subtree.y) {
        Node node = nodes[index];
        vec3 to_low = (node.low - view.anchor - (origin + margin)) * per_unit;
        vec3 to_high = (node.high - view.anchor - (origin - margin)) * per_unit;
        float enter = max(largest(min(to_low, to_high)), start);
        float leave = min(smallest(max(to_low, to_high)), end);
        bool unvisited_hit = enter <= leave && stamps[index] != stamp;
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
