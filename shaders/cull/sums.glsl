// Ordered packing is a parallel prefix sum over the bit words of a set.
//
// `admit` adds each word's size to the sums of its batch, of its run of 32 words and of its run of
// 1,024. `pack_scatter` then finds a word's rank from a few dozen of those sums. Empty words do nothing
// in either, and no thread waits for another.

const uint RUN_BITS = 5u;

// Where one list's sums start in the frame's buffer of sums.
struct SumPlaces {
    uint batches;
    uint short_runs;
    uint long_runs;
};
