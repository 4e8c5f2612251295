// The engine's depth, by pixels of the viewport. Needs view.glsl and DEPTH_BINDING.
#extension GL_EXT_samplerless_texture_functions : require

#ifdef MULTISAMPLED
layout(set = SET, binding = DEPTH_BINDING) uniform texture2DMS depth;
#else
layout(set = SET, binding = DEPTH_BINDING) uniform texture2D depth;
#endif

// One sample of a pixel that is in the viewport.
float depth_at(ivec2 pixel, int index) {
    return texelFetch(depth, pixel + ivec2(view.offset), index).x;
}

float farthest_depth_at(ivec2 pixel) {
    float farthest = view.depth_sign * depth_at(pixel, 0);
#ifdef MULTISAMPLED
    for (int other = 1; other < int(view.samples); other++) {
        farthest = max(farthest, view.depth_sign * depth_at(pixel, other));
    }
#endif
    return view.depth_sign * farthest;
}

ivec2 nearest_pixel(vec2 point) {
    // The second clamp also holds for NaN.
    return clamp(ivec2(clamp(point, vec2(0.0), view.size)), ivec2(0), ivec2(view.size) - 1);
}

// One sample of the nearest pixel in the viewport. It is good for estimates only.
float some_depth(vec2 point) {
    return depth_at(nearest_pixel(point), 0);
}

float farthest_depth(vec2 point) {
    return farthest_depth_at(nearest_pixel(point));
}
