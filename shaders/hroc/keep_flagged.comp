#version 450
// Keeps the drawn objects that are flagged, and clears their flags. Blended objects leave no flag, so
// they are kept as they are. One thread for each word.
#include "cull/world.glsl"

layout(local_size_x = 128) in;
layout(push_constant) uniform WordsPush { uint words; };
layout(set = SET, binding = 0) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 1) readonly buffer Places { WordPlace places[]; };
layout(set = SET, binding = 2) readonly buffer Drawn { uint drawn[]; };
layout(set = SET, binding = 3) writeonly buffer Passed { uint passed[]; };
layout(set = SET, binding = 4) buffer Flags { uint flags[]; };

void main() {
    uint word = gl_GlobalInvocationID.x;
    if (word >= words) return;
    uint kept = places[word].blended != 0u ? drawn[word] : 0u;
    for (uint bits = drawn[word]; bits != 0u;) {
        uint slot = take_slot(word, bits);
        uint object = records[slot].object;
        if (flags[object] != 0u) kept |= bit_of(slot);
        flags[object] = 0u;
    }
    passed[word] = kept;
}
