// What a box covers on the screen. Needs view.glsl.

struct Outline {
    // The first and last pixel with a sample in the box's rectangle.
    ivec2 first;
    ivec2 last;
    // The nearest depth, times its sign, so that lower is nearer.
    float nearest;
};

Outline outline_of(vec3 corners[8]) {
    vec3 low = vec3(2.0);
    vec2 high = vec2(-2.0);
    float least_w = 1.0;
    for (uint corner = 0u; corner < 8u; corner++) {
        vec4 clip = view.clip_from_local * vec4(corners[corner], 1.0);
        vec3 point = vec3(clip.xy, view.depth_sign * clip.z) / clip.w;
        low = min(low, point);
        high = max(high, point.xy);
        least_w = min(least_w, clip.w);
    }
    // A box that reaches behind the eye has no bounded projection.
    if (least_w <= 0.0) return Outline(ivec2(0), ivec2(view.size) - 1, -2.0);
    // The bias of `biased_clip`, and the rounding of a fixed-point format.
    float nearest = low.z - view.rounding * abs(low.z) - view.depth_bias - view.depth_step;
    vec4 pixels = (clamp(vec4(low.xy, high), -1.0, 1.0) * 0.5 + 0.5) * view.size.xyxy - 0.5;
    ivec2 first = max(ivec2(ceil(pixels.xy - view.sample_reach)), 0);
    return Outline(first, min(ivec2(floor(pixels.zw + view.sample_reach)), ivec2(view.size) - 1), nearest);
}

bvec3 sides_of(uint corner) {
    return bvec3(corner & 1u, corner & 2u, corner & 4u);
}

Outline outline_of(Box box) {
    vec3 corners[8];
    for (uint corner = 0u; corner < 8u; corner++) corners[corner] = mix(box.low, box.high, sides_of(corner));
    return outline_of(corners);
}

Outline outline_of(TurnedBox box) {
    vec3 corners[8];
    for (uint corner = 0u; corner < 8u; corner++) {
        corners[corner] = box.center + box.axes * mix(-box.half_size, box.half_size, sides_of(corner));
    }
    return outline_of(corners);
}

float pixels_in(Outline outline) {
    vec2 size = vec2(max(outline.last - outline.first + 1, 0));
    return size.x * size.y;
}
