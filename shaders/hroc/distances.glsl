// How far the occluders are from the camera, as a geometric mean. Needs view.glsl.

struct Distances {
    uint count;
    uint sum;
};

// Quarters of a binary logarithm, made positive. The sum over four million objects fits 32 bits.
uint distance_rank(vec3 low, vec3 high) {
    float distance = length(0.5 * (low + high) - view.anchor);
    return uint(clamp(4.0 * log2(max(distance, 1e-18)) + 256.5, 0.0, 511.0));
}
