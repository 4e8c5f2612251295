// Ordered packing: a parallel prefix sum over the bit words of a set.
//
// `pack_count` adds each word's size to the sums of its run of 32 words and of its run of 1,024.
// `pack_scatter` then finds a word's rank from a few dozen of those sums. Empty words do nothing in
// either, and no thread waits for another.
#include "cull/world.glsl"

const uint RUN_BITS = 5u;

struct Tally {
    uint objects;
    uint triangles_low;
    uint triangles_high;
};

layout(local_size_x = 128) in;
layout(push_constant) uniform PackPush {
    uint words;
    // All ones if the objects in `excluded` are left out, otherwise zero.
    uint exclusion;
    // Where the two levels start in `sums`, after one count for each batch.
    uint short_runs;
    uint long_runs;
};
layout(set = SET, binding = 0) readonly buffer Selected { uint selected[]; };
layout(set = SET, binding = 1) readonly buffer Excluded { uint excluded[]; };
layout(set = SET, binding = 2) readonly buffer Commands { Command commands[]; };

uint drawn_bits(uint word) {
    return selected[word] & ~(excluded[word] & exclusion);
}
