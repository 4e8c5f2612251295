// An object's witness is the point of its box that last passed the depth test: ten signed bits along
// each axis. It is only a hint, so any value will do.

uint pack_witness(vec3 point) {
    ivec3 steps = ivec3(round(511.0 * clamp(point, -1.0, 1.0))) & 1023;
    return uint(steps.x | steps.y << 10 | steps.z << 20);
}

vec3 unpack_witness(uint witness) {
    ivec3 steps = ivec3(witness) << ivec3(22, 12, 2) >> 22;
    return vec3(steps) / 511.0;
}
