#version 450
// After a cut or a quick turn, last frame's objects hide little. This adds the objects that are
// large on screen now and were not before. One thread for each slot.
#include "cull/world.glsl"
#include "cull/view.glsl"

// An object that has grown by less has been tested from a similar place.
const float GROWTH = 8.0;

layout(local_size_x = 128) in;
layout(push_constant) uniform SeedPush {
    // From this frame's local space to last frame's clip space; zero without a last frame.
    mat4 earlier_clip_from_local;
    uint slots;
    float least_screen_share;
};
layout(set = SET, binding = 1) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 2) buffer Occluders { uint occluders[]; };

float earlier_share(Box box) {
    mat4 rows = transpose(earlier_clip_from_local);
    float inside = min(
        min(reach(rows[3] + rows[0], box), reach(rows[3] - rows[0], box)),
        min(reach(rows[3] + rows[1], box), reach(rows[3] - rows[1], box)));
    return inside > 0.0 ? screen_share(earlier_clip_from_local, box) : 0.0;
}

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= slots) return;
    Record record = records[slot];
    Box box = local_box(record.low, record.high);
    if (record.object == NO_OBJECT || !in_frustum(box)) return;
    float share = screen_share(view.clip_from_local, box);
    if (share >= least_screen_share && share >= GROWTH * earlier_share(box)) {
        atomicOr(occluders[word_of(slot)], bit_of(slot));
    }
}
