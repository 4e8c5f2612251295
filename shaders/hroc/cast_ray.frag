#version 450
// Casts a fragment's ray through a group's subtree. Every object whose box it meets passes: the ray
// does not stop at the first, because a box need not be filled.
#define DEPTH_BINDING 6
#extension GL_EXT_control_flow_attributes : require
#include "hroc/passing.glsl"
#include "cull/view.glsl"
#include "cull/depth.glsl"
#include "hroc/pixel_ray.glsl"

// Whether a leaf that the ray meets is tested again by its object's turned box.
layout(constant_id = 0) const bool ORIENTED = true;
// Whether rays end at the depth buffer. The paper's run through the whole group.
layout(constant_id = 1) const bool CLIPPED = true;
// Whether to count rays and their steps, which is slow.
layout(constant_id = 2) const bool COUNT_WORK = false;

// Rays walk this many nodes before those that reached a leaf handle it together.
const uint STEPS_PER_LEAF = 3u;

struct RayWork {
    uint rays;
    uint steps;
};

layout(push_constant) uniform BoxesPush { uvec2 list; uint stamp; };
layout(set = SET, binding = 2) readonly buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 3) readonly buffer Shapes { Shape shapes[]; };
// Inside a group, a stamped node is "visited": every object below it has passed. A fragment that reads
// an old value only repeats work.
layout(set = SET, binding = 4) buffer Stamps { uint stamps[]; };
layout(set = SET, binding = 5) buffer Work { RayWork total; uint pixel_steps[]; } work;
layout(location = 0) flat in uvec2 subtree;
layout(location = 1) flat in float margin;

bool is_visited(uint node) {
    return RELAXED_LOAD(stamps[node]) == stamp;
}

// Section 3.3 of the paper: a node is visited once both its children are.
void mark_visited(uint node) {
    while (true) {
        RELAXED_STORE(stamps[node], stamp);
        if (node == subtree.x) return;
        uint first_child = nodes[node].parent + 1u;
        if (!is_visited(node != first_child ? first_child : subtree_end(node, nodes[node].link))) return;
        node = first_child - 1u;
    }
}

bool meets_object(Ray ray, uint slot) {
    Shape shape = shapes[slot];
    return meets(ray, TurnedBox(shape.center - view.anchor, rotation_matrix(shape.rotation), shape.half_size + margin));
}

void take_leaf(Ray ray, uint leaf, uint link) {
    if (link != VACANT_LEAF) {
        uint slot = link - LEAF;
        if (ORIENTED && !meets_object(ray, slot)) return;
        atomicOr(passed[word_of(slot)], bit_of(slot));
    }
    mark_visited(leaf);
}

void main() {
    vec2 pixel = floor(gl_FragCoord.xy) - view.offset + 0.5;
    Ray ray = pixel_ray(pixel, CLIPPED ? farthest_depth(pixel) : 1.0 - view.near_depth);
    vec3 per_unit = reciprocal(ray.direction);

    uint steps = 0u;
    // The rasterizer has tested the group's own box.
    uint index = gl_HelperInvocation || is_visited(subtree.x) ? subtree.y : subtree.x + 1u;
    while (index < subtree.y) {
        uint leaf_link = 0u;
        [[unroll]] for (uint step = 0u; step < STEPS_PER_LEAF; step++) {
            if (index < subtree.y && leaf_link < LEAF) {
                Node node = nodes[index];
                vec3 to_low = (node.low - view.anchor - (ray.origin + margin)) * per_unit;
                vec3 to_high = (node.high - view.anchor - (ray.origin - margin)) * per_unit;
                bool enters = meets(ray, to_low, to_high) && !is_visited(index);
                leaf_link = enters ? node.link : 0u;
                index = enters ? index + 1u : subtree_end(index, node.link);
                steps++;
            }
        }
        if (leaf_link >= LEAF) take_leaf(ray, index - 1u, leaf_link);
    }

    if (COUNT_WORK) {
        atomicAdd(work.total.rays, 1u);
        atomicAdd(work.total.steps, steps);
        atomicAdd(work.pixel_steps[uint(pixel.y) * uint(view.size.x) + uint(pixel.x)], steps);
    }
}
