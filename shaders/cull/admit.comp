#version 450
// Makes the next list of the objects that passed and are not drawn yet, and sums it up for packing.
// One thread for each word.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/append.glsl"
#include "cull/nearness.glsl"
#include "cull/sums.glsl"

// Whether the objects passed in an earlier frame, and so may be gone or out of view.
layout(constant_id = 0) const bool FROM_HISTORY = false;
// Whether the objects' shares of the screen are added up, in units of 1 / WHOLE_SCREEN.
layout(constant_id = 1) const bool SUMS_SHARES = false;
const uint WHOLE_SCREEN = 1024u;

// Nothing counts as drawn so far.
const uint STARTS_AFRESH = 1u;
// The list already holds what another view chose.
const uint JOINS_LIST = 2u;
const uint TAKES_BLENDED = 4u;
// Which objects still count as passed afterwards: those taken, and the others.
const uint KEEPS_TAKEN = 8u;
const uint KEEPS_OTHERS = 16u;
// The objects are appended to `drawn_list`.
const uint LISTS_DRAWN = 32u;

layout(push_constant) uniform AdmitPush {
    uvec2 drawn_list;
    uint words;
    uint rules;
    // The head that takes the number of objects, of triangles (two words) and their distance ranks or shares.
    uint tally;
    SumPlaces at;
};
layout(set = SET, binding = 3) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 4) readonly buffer Commands { Command commands[]; };
layout(set = SET, binding = 5) readonly buffer Places { WordPlace places[]; };
layout(set = SET, binding = 6) buffer Passed { uint passed[]; };
layout(set = SET, binding = 7) buffer Drawn { uint drawn[]; };
layout(set = SET, binding = 8) buffer Listed { uint listed[]; };
layout(set = SET, binding = 9) buffer Sums { uint sums[]; };

// All ones if a rule holds.
uint mask(uint rule) {
    return (rules & rule) != 0u ? ~0u : 0u;
}

uint still_in_view(uint word, uint bits, out uint ranks) {
    uint kept = 0u;
    ranks = 0u;
    while (bits != 0u) {
        uint slot = take_slot(word, bits);
        Record record = records[slot];
        Box box = local_box(record.low, record.high);
        if (record.object == NO_OBJECT || !in_frustum(box)) continue;
        kept |= bit_of(slot);
        ranks += distance_rank(0.5 * (box.low + box.high));
    }
    return kept;
}

uint share_of(Record record) {
    vec3 half_size = 0.5 * (record.high - record.low);
    return uint(float(WHOLE_SCREEN) * rough_share(record.low + half_size - view.anchor, half_size) + 0.9);
}

void sum_up(uint word, uint bits, uint measure) {
    uint size = uint(bitCount(bits));
    atomicAdd(sums[at.batches + places[word].batch], size);
    atomicAdd(sums[at.short_runs + (word >> RUN_BITS)], size);
    atomicAdd(sums[at.long_runs + (word >> 2u * RUN_BITS)], size);
    uint place = mask(LISTS_DRAWN) != 0u ? reserve(drawn_list, size) : 0u;
    uint low = 0u;
    uint high = 0u;
    while (bits != 0u) {
        uint slot = take_slot(word, bits);
        if (mask(LISTS_DRAWN) != 0u) items[place++] = slot;
        uint triangles = triangles_of(commands[slot]);
        if (SUMS_SHARES) measure += share_of(records[slot]);
        low += triangles;
        high += uint(low < triangles);
    }
    atomicAdd(heads[tally].count, size);
    high += uint(atomicAdd(heads[tally].sums[0], low) + low < low);
    if (high != 0u) atomicAdd(heads[tally].sums[1], high);
    if (FROM_HISTORY || SUMS_SHARES) atomicAdd(heads[tally].sums[2], measure);
}

void main() {
    uint word = gl_GlobalInvocationID.x;
    if (word >= words) return;
    uint offered = passed[word];
    uint before = drawn[word] & ~mask(STARTS_AFRESH);
    uint bits = offered & ~before & (places[word].blended != 0u ? mask(TAKES_BLENDED) : ~0u);
    uint ranks = 0u;
    if (FROM_HISTORY) bits = still_in_view(word, bits, ranks);
    passed[word] = bits & mask(KEEPS_TAKEN) | offered & ~bits & mask(KEEPS_OTHERS);
    drawn[word] = before | bits;
    listed[word] = before & mask(JOINS_LIST) | bits;
    if (bits != 0u) sum_up(word, bits, ranks);
}
