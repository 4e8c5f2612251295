#version 450
// Turns a set of slots into a bit for each object id. One thread for each word.
#include "cull/world.glsl"

layout(local_size_x = 128) in;
layout(push_constant) uniform WordsPush { uint words; };
layout(set = SET, binding = 0) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 1) readonly buffer Passed { uint passed[]; };
layout(set = SET, binding = 2) buffer Bits { uint bits[]; };

void main() {
    uint word = gl_GlobalInvocationID.x;
    for (uint slots = word < words ? passed[word] : 0u; slots != 0u;) {
        uint object = records[take_slot(word, slots)].object;
        atomicOr(bits[word_of(object)], bit_of(object));
    }
}
