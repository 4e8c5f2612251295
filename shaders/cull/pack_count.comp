#version 450
// The upward half of the prefix sum. One thread for each word.
#include "cull/pack.glsl"

layout(set = SET, binding = 3) readonly buffer Places { WordPlace places[]; };
layout(set = SET, binding = 4) buffer Sums { Tally tally; uint sums[]; };

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint bits = word < words ? drawn_bits(word) : 0u;
    if (bits == 0u) return;
    uint size = uint(bitCount(bits));
    atomicAdd(sums[places[word].batch], size);
    atomicAdd(sums[short_runs + (word >> RUN_BITS)], size);
    atomicAdd(sums[long_runs + (word >> 2u * RUN_BITS)], size);

    uint low = 0u;
    uint high = 0u;
    while (bits != 0u) {
        uint slot = take_slot(word, bits);
        uint triangles = commands[slot].index_count / 3u * commands[slot].instance_count;
        low += triangles;
        high += uint(low < triangles);
    }
    atomicAdd(tally.objects, size);
    high += uint(atomicAdd(tally.triangles_low, low) + low < low);
    if (high != 0u) atomicAdd(tally.triangles_high, high);
}
