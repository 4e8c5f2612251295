#version 450
// An object passes if a fragment of its box passes the depth test.
#include "hroc/passing.glsl"
#include "hroc/witness.glsl"

layout(constant_id = 1) const bool KEEPS_WITNESS = true;

layout(set = SET, binding = 2) writeonly buffer Witnesses { uint witnesses[]; };
layout(location = 0) flat in uint slot;
layout(location = 1) in vec3 spot;

void main() {
    bool is_first = add_to_passed(slot);
    if (KEEPS_WITNESS && is_first) witnesses[slot] = pack_witness(spot);
}
