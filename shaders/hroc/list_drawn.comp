#version 450
// Lists this frame's drawn objects and empties `hits`, for a test against the final depth. One
// thread for each word.
#include "hroc/candidates.glsl"

layout(push_constant) uniform WordsPush { uint words; };
layout(set = SET, binding = 3) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 4) readonly buffer Occluders { uint occluders[]; };

void main() {
    uint word = gl_GlobalInvocationID.x;
    if (word >= words) return;
    uint bits = occluders[word] | atomicExchange(hits[word], 0u);
    while (bits != 0u) {
        uint slot = take_slot(word, bits);
        offer_object(slot, local_box(records[slot].low, records[slot].high));
    }
}
