#version 450
// Writes each batch's commands, in order, from its first slot on.
#include "cull/ranks.glsl"

layout(set = SET, binding = 2) readonly buffer Commands { Command commands[]; };
layout(set = SET, binding = 3) readonly buffer Places { WordPlace places[]; };
layout(set = SET, binding = 4) writeonly buffer Draws { Command draws[]; };

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint bits = word < words ? listed[word] : 0u;
    if (bits == 0u) return;
    uint first_word = places[word].first_word_of_batch;
    uint place = first_word * 32u + rank(word) - rank(first_word);
    while (bits != 0u) draws[place++] = commands[take_slot(word, bits)];
}
