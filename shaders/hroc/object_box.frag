#version 450
// An object whose box has a fragment that passes the depth test is a hit.
#include "cull/world.glsl"

layout(early_fragment_tests) in;
layout(set = SET, binding = 0) coherent buffer Hits { uint hits[]; };
layout(location = 0) flat in uint slot;

void main() {
    // Reading first spares all but the first few fragments a contended atomic.
    if ((hits[word_of(slot)] & bit_of(slot)) == 0u) atomicOr(hits[word_of(slot)], bit_of(slot));
}
