#version 450
// The unpacked multidraw: every command stays in its slot, with no instances when it is culled.
// One thread for each slot.
#include "cull/pack.glsl"

layout(set = SET, binding = 3) writeonly buffer Draws { Command draws[]; };

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (word_of(slot) >= words) return;
    Command command = commands[slot];
    if ((drawn_bits(word_of(slot)) & bit_of(slot)) == 0u) command.instance_count = 0u;
    draws[slot] = command;
}
