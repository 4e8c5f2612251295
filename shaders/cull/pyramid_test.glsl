// Tests a box's rectangle and nearest depth against a pyramid. Needs view.glsl and pyramid.glsl, and
// the names `shape`, `pyramid` and FOOTPRINT: the most texels along a side that the test reads.

struct Projected {
    // The first and last pixel whose centre the rectangle holds.
    ivec2 first;
    ivec2 last;
    uint nearest;
};

Projected project(Box box) {
    // Depth is multiplied by its sign, so that lower is nearer.
    vec3 low = vec3(2.0);
    vec2 high = vec2(-2.0);
    float least_w = 1.0;
    for (uint corner = 0u; corner < 8u; corner++) {
        bvec3 upper = bvec3(corner & 1u, corner & 2u, corner & 4u);
        vec4 clip = view.clip_from_local * vec4(mix(box.low, box.high, upper), 1.0);
        vec3 point = vec3(clip.xy, view.depth_sign * clip.z) / clip.w;
        low = min(low, point);
        high = max(high, point.xy);
        least_w = min(least_w, clip.w);
    }
    // A box that reaches behind the eye has no bounded projection.
    if (least_w <= 0.0) return Projected(ivec2(0), ivec2(view.size) - 1, 0u);
    // The bias of `proxy_corner`, and the rounding of a fixed-point format.
    float nearest = low.z - view.rounding * abs(low.z) - view.depth_bias - view.depth_step;
    vec4 pixels = (clamp(vec4(low.xy, high), -1.0, 1.0) * 0.5 + 0.5) * view.size.xyxy - 0.5;
    return Projected(
        ivec2(ceil(pixels.xy)), ivec2(floor(pixels.zw)), farness(shape, view.depth_sign * nearest));
}

// The finest level at which a rectangle of level 0 is at most `side` texels wide and high.
uint fitting_level(uvec2 first, uvec2 last, uint side) {
    uvec2 extent = last - first;
    uint level = uint(findMSB(max(extent.x, extent.y) / side) + 1);
    extent = (last >> level) - (first >> level);
    return min(level + uint(max(extent.x, extent.y) >= side), shape.top);
}

bool shows_at(uint level, uvec2 first, uvec2 last, uint nearest) {
    first >>= level;
    last >>= level;
    uint stride = shape.stride >> level;
    uint row = level_start(shape, level) + first.y * stride;
    for (uvec2 texel = first; texel.y <= last.y;) {
        if (pyramid[row + texel.x] >= nearest) return true;
        bool row_ends = texel.x == last.x;
        texel = row_ends ? uvec2(first.x, texel.y + 1u) : texel + uvec2(1u, 0u);
        row += row_ends ? stride : 0u;
    }
    return false;
}

bool shows(Projected box) {
    if (any(greaterThan(box.first, box.last))) return false;
    uvec2 first = uvec2(box.first) >> shape.texel_bits;
    uvec2 last = uvec2(box.last) >> shape.texel_bits;
    // Four texels settle most hidden objects; only the others pay for the whole footprint.
    uint coarse = fitting_level(first, last, 2u);
    uint fine = fitting_level(first, last, FOOTPRINT);
    if (!shows_at(coarse, first, last, box.nearest)) return false;
    return fine == coarse || shows_at(fine, first, last, box.nearest);
}
