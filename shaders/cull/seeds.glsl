// What the two passes of seeding share.
#include "cull/world.glsl"

// An object that fills the screen has rank 0.
const float RANKS_PER_HALVING = 3.0;
const uint SIZE_RANKS = 64u;
// Stands for the rank of an object whose history is left as it is.
const uint NOT_NEWLY_SEEN = 0xffffffffu;

// How many of the objects in the frustum have each rank.
struct SizeRanks {
    uint counts[SIZE_RANKS];
};

layout(local_size_x = 128) in;
layout(push_constant) uniform SeedPush {
    // From this frame's local space to last frame's clip space; zero if all objects count as new.
    mat4 earlier_clip_from_local;
    vec3 earlier_eye;
    uint slots;
    // Where in `items` the first pass leaves each slot's rank for the second.
    uint first_item;
};
layout(set = SET, binding = 1) buffer Items { uint items[]; };
layout(set = SET, binding = 2) buffer Ranks { SizeRanks ranks; };

uint size_rank(float share) {
    float rank = round(RANKS_PER_HALVING * -log2(max(share, 1.0e-12)));
    return uint(clamp(rank, 0.0, float(SIZE_RANKS - 1u)));
}
