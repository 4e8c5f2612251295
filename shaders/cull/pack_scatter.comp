#version 450
// The downward half of the prefix sum: each batch's commands, in order, from its first slot on.
// One thread for each word.
#include "cull/pack.glsl"

layout(set = SET, binding = 3) readonly buffer Places { WordPlace places[]; };
layout(set = SET, binding = 4) readonly buffer Sums { Tally tally; uint sums[]; };
layout(set = SET, binding = 5) writeonly buffer Draws { Command draws[]; };

// The number of drawn objects in all words before this one.
uint rank(uint word) {
    uint short_run = word >> RUN_BITS;
    uint long_run = short_run >> RUN_BITS;
    uint total = 0u;
    for (uint run = 0u; run < long_run; run++) total += sums[long_runs + run];
    for (uint run = long_run << RUN_BITS; run < short_run; run++) total += sums[short_runs + run];
    for (uint other = short_run << RUN_BITS; other < word; other++) {
        total += uint(bitCount(drawn_bits(other)));
    }
    return total;
}

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint bits = word < words ? drawn_bits(word) : 0u;
    if (bits == 0u) return;
    uint first_word = places[word].first_word_of_batch;
    uint place = first_word * 32u + rank(word) - rank(first_word);
    while (bits != 0u) draws[place++] = commands[take_slot(word, bits)];
}
