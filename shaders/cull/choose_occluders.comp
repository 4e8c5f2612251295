#version 450
// Keeps as occluders the objects that showed last frame and are in the frustum now, and empties the
// other sets for this frame. One thread for each word.
#include "cull/world.glsl"
#include "cull/view.glsl"

// Whether `flags` says what showed. Otherwise `hits` does.
layout(constant_id = 0) const bool FLAGGED = false;

layout(local_size_x = 128) in;
layout(push_constant) uniform ChoosePush {
    uint words;
    // Objects in later words are blended, and never kept.
    uint occluder_words;
};
layout(set = SET, binding = 1) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 2) buffer Occluders { uint occluders[]; };
layout(set = SET, binding = 3) buffer Hits { uint hits[]; };
layout(set = SET, binding = 4) buffer Flags { uint flags[]; };

void main() {
    uint word = gl_GlobalInvocationID.x;
    if (word >= words) return;
    uint candidates = hits[word] | (FLAGGED ? occluders[word] : 0u);
    uint kept = 0u;
    while (candidates != 0u) {
        uint slot = take_slot(word, candidates);
        Record record = records[slot];
        if (record.object == NO_OBJECT) continue;
        if (FLAGGED) {
            if (flags[record.object] == 0u) continue;
            flags[record.object] = 0u;
        }
        if (in_frustum(local_box(record.low, record.high))) kept |= bit_of(slot);
    }
    occluders[word] = word < occluder_words ? kept : 0u;
    hits[word] = 0u;
}
