// What the two passes of seeding share. Each has one thread for each slot.
#include "cull/world.glsl"
#include "cull/view.glsl"

// An object that fills the screen has rank 0.
const float RANKS_PER_HALVING = 3.0;
const uint SIZE_RANKS = 64u;

struct SizeRanks {
    uint in_frustum;
    uint counts[SIZE_RANKS];
};

layout(local_size_x = 128) in;
layout(push_constant) uniform SeedPush {
    // From this frame's local space to last frame's clip space; zero without a last frame.
    mat4 earlier_clip_from_local;
    vec3 earlier_eye;
    uint slots;
};
layout(set = SET, binding = 1) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 4) readonly buffer Places { WordPlace places[]; };
layout(set = SET, binding = 2) buffer Ranks { SizeRanks ranks; };

// Whether this thread has an object in the frustum that may occlude.
bool take_object(out Box box) {
    if (gl_GlobalInvocationID.x >= slots) return false;
    Record record = records[gl_GlobalInvocationID.x];
    box = local_box(record.low, record.high);
    bool may_occlude = places[word_of(gl_GlobalInvocationID.x)].blended == 0u;
    return record.object != NO_OBJECT && may_occlude && in_frustum(box);
}

uint size_rank(float share) {
    float rank = round(RANKS_PER_HALVING * -log2(max(share, 1.0e-12)));
    return uint(clamp(rank, 0.0, float(SIZE_RANKS - 1u)));
}
