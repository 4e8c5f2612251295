#version 450
// The unpacked multidraw: every command stays in its slot, with no instances when it is culled.
// One thread for each slot.
#include "cull/world.glsl"

layout(local_size_x = 128) in;
layout(push_constant) uniform SlotsPush { uint slots; };
layout(set = SET, binding = 0) readonly buffer Listed { uint listed[]; };
layout(set = SET, binding = 1) readonly buffer Commands { Command commands[]; };
layout(set = SET, binding = 2) writeonly buffer Draws { Command draws[]; };

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= slots) return;
    Command command = commands[slot];
    if ((listed[word_of(slot)] & bit_of(slot)) == 0u) command.instance_count = 0u;
    draws[slot] = command;
}
