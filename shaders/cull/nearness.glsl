// Which objects the near round tests. Needs view.glsl.

// How far beyond the occluders' mean distance an object is near; four ranks double a distance.
const float NEAR_RANKS = 3.0;
// An object that covers this share of the screen hides much at any distance.
const float LARGE_ENOUGH_TO_BE_NEAR = 0.008;

// Quarters of a binary logarithm, made positive. The sum over four million objects fits 32 bits.
uint distance_rank(vec3 local_point) {
    return uint(clamp(4.0 * log2(max(length(local_point), 1e-18)) + 256.5, 0.0, 511.0));
}

// The highest rank that is near, from the head that tallies the occluders.
float near_rank(ListHead occluders) {
    return float(occluders.sums[2]) / float(max(occluders.count, 1u)) + NEAR_RANKS;
}

bool is_near(vec3 local_point, float screen_share, float highest_rank) {
    return float(distance_rank(local_point)) <= highest_rank || screen_share > LARGE_ENOUGH_TO_BE_NEAR;
}
