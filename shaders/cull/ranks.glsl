// The downward half of the prefix sum. One thread for each word.
#include "cull/world.glsl"
#include "cull/sums.glsl"

layout(local_size_x = 128) in;
layout(push_constant) uniform RanksPush { uint words; uint ids_per_workgroup; SumPlaces at; };
layout(set = SET, binding = 0) readonly buffer Listed { uint listed[]; };
layout(set = SET, binding = 1) readonly buffer Sums { uint sums[]; };

// The number of listed objects in all words before this one.
uint rank(uint word) {
    uint short_run = word >> RUN_BITS;
    uint long_run = short_run >> RUN_BITS;
    uint total = 0u;
    for (uint run = 0u; run < long_run; run++) total += sums[at.long_runs + run];
    for (uint run = long_run << RUN_BITS; run < short_run; run++) total += sums[at.short_runs + run];
    for (uint other = short_run << RUN_BITS; other < word; other++) total += uint(bitCount(listed[other]));
    return total;
}
