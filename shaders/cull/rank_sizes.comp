#version 450
// Ranks the objects in the frustum by their size on screen, and finds those that last frame did not
// test from a similar place. One thread for each slot.
#include "cull/seeds.glsl"
#include "cull/view.glsl"

// A place is similar if an object has grown by less than this, and is seen from within 30 degrees.
const float GROWTH = 8.0;
const float SIMILAR_DIRECTION = 0.866;

layout(set = SET, binding = 3) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 4) readonly buffer Places { WordPlace places[]; };

float earlier_share(Box box) {
    mat4 rows = transpose(earlier_clip_from_local);
    float inside = min(
        min(reach(rows[3] + rows[0], box), reach(rows[3] - rows[0], box)),
        min(reach(rows[3] + rows[1], box), reach(rows[3] - rows[1], box)));
    return inside > 0.0 ? screen_share(earlier_clip_from_local, box) : 0.0;
}

bool is_newly_seen(Box box, float share) {
    vec3 now = 0.5 * (box.low + box.high);
    vec3 earlier = now - earlier_eye;
    return share >= GROWTH * earlier_share(box)
        || dot(now, earlier) < SIMILAR_DIRECTION * length(now) * length(earlier);
}

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= slots) return;
    Record record = records[slot];
    Box box = local_box(record.low, record.high);
    uint rank = NOT_NEWLY_SEEN;
    if (record.object != NO_OBJECT && places[word_of(slot)].blended == 0u && in_frustum(box)) {
        float share = screen_share(view.clip_from_local, box);
        atomicAdd(ranks.counts[size_rank(share)], 1u);
        if (is_newly_seen(box, share)) rank = size_rank(share);
    }
    items[first_item + slot] = rank;
}
