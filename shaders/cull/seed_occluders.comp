#version 450
// After a cut or a quick turn, last frame's objects hide little. Of the objects that last frame did not
// test from a similar place, this makes the largest on screen occluders, and no others.
#include "cull/seeds.glsl"

// Otherwise everything in the frustum is a seed.
layout(constant_id = 0) const bool BY_SIZE = true;

// A place is similar if an object has grown by less than this, and is seen from within 30 degrees.
const float GROWTH = 8.0;
const float SIMILAR_DIRECTION = 0.866;
// The largest objects are seeds, until they could cover the screen this many times. Most are hidden
// themselves, so it takes many.
const float MOST_SCREENS = 14.0;
// Smaller objects than this hide little, and join only until the seeds cover fewer screens, or would
// be more than a share of the objects. That is the case from afar.
const float LARGE_ON_SCREEN = 0.002;
const float ENOUGH_SCREENS = 4.0;
const float MOST_SEEDS = 0.3;

layout(set = SET, binding = 3) buffer Passed { uint passed[]; };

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

bool is_among_largest(uint own_rank) {
    bool is_large = own_rank <= size_rank(LARGE_ON_SCREEN);
    float screens_left = is_large ? MOST_SCREENS : ENOUGH_SCREENS;
    uint seeds = ranks.counts[own_rank];
    for (uint rank = 0u; rank < own_rank && screens_left > 0.0; rank++) {
        seeds += ranks.counts[rank];
        screens_left -= float(ranks.counts[rank]) * exp2(-float(rank) / RANKS_PER_HALVING);
    }
    return screens_left > 0.0 && (is_large || float(seeds) <= MOST_SEEDS * float(ranks.in_frustum));
}

void main() {
    Box box;
    if (!take_object(box)) return;
    float share = screen_share(view.clip_from_local, box);
    if (BY_SIZE && !is_newly_seen(box, share)) return;
    uint slot = gl_GlobalInvocationID.x;
    if (!BY_SIZE || is_among_largest(size_rank(share))) {
        atomicOr(passed[word_of(slot)], bit_of(slot));
    } else {
        atomicAnd(passed[word_of(slot)], ~bit_of(slot));
    }
}
