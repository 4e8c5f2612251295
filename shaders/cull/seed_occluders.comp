#version 450
// After a cut or a quick turn, last frame's objects hide little. Of the objects that last frame did not
// test from a similar place, this makes the largest on screen occluders, and no others.
#include "cull/seeds.glsl"

// Otherwise everything in the frustum is a seed.
layout(constant_id = 0) const bool BY_SIZE = true;

// A place is similar if an object has grown by less than this, and is seen from within 30 degrees.
const float GROWTH = 8.0;
const float SIMILAR_DIRECTION = 0.866;
// From afar nothing is large. Smaller objects then join, until the seeds could cover the screen this
// many times, or would be more than this share of the objects.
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
    float area = float(ranks.large_area);
    uint seeds = ranks.counts[0];
    for (uint rank = 1u; rank <= own_rank; rank++) {
        seeds += ranks.counts[rank];
        if (area * LARGE_ON_SCREEN >= ENOUGH_SCREENS) return false;
        area += float(ranks.counts[rank]) * exp2(-float(rank) / RANKS_PER_HALVING);
    }
    return own_rank == 0u || float(seeds) <= MOST_SEEDS * float(ranks.in_frustum);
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
