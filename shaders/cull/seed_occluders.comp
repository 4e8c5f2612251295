#version 450
// After a cut or a quick turn, last frame's objects hide little. Of the objects that are newly seen,
// this makes the largest on screen occluders, and no others. One thread for each word.
#include "cull/seeds.glsl"

// Otherwise everything in the frustum is a seed.
layout(constant_id = 0) const bool BY_SIZE = true;

// The largest objects are seeds, until they could cover the screen this many times. Most are hidden
// themselves, so it takes many.
const float MOST_SCREENS = 8.0;
// Smaller objects than this hide little, and join only until the seeds cover fewer screens, or are
// a share of the objects. That is the case from afar. The near round adds more, with a test.
const float LARGE_ON_SCREEN = 0.002;
const float ENOUGH_SCREENS = 2.0;
const float MOST_SEEDS = 0.06;

layout(set = SET, binding = 3) buffer Passed { uint passed[]; };

// The first rank whose objects are no seeds.
uint first_small_rank() {
    uint objects = 0u;
    for (uint rank = 0u; rank < SIZE_RANKS; rank++) objects += ranks.counts[rank];
    uint seeds = 0u;
    float screens = 0.0;
    for (uint rank = 0u; rank < SIZE_RANKS; rank++) {
        bool is_enough = rank <= size_rank(LARGE_ON_SCREEN)
            ? screens >= MOST_SCREENS
            : screens >= ENOUGH_SCREENS || float(seeds) > MOST_SEEDS * float(objects);
        if (is_enough) return rank;
        seeds += ranks.counts[rank];
        screens += float(ranks.counts[rank]) * exp2(-float(rank) / RANKS_PER_HALVING);
    }
    return SIZE_RANKS;
}

void main() {
    uint word = gl_GlobalInvocationID.x;
    if (word >= word_of(slots)) return;
    uint end = BY_SIZE ? first_small_rank() : SIZE_RANKS;
    uint first = first_item + 32u * word;
    uint bits = passed[word];
    for (uint bit = 0u; bit < 32u; bit++) {
        uint rank = items[first + bit];
        if (rank != NOT_NEWLY_SEEN) bits = bits & ~(1u << bit) | uint(rank < end) << bit;
    }
    passed[word] = bits;
}
