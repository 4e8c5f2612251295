// The engine's depth, by pixels of the viewport. Needs view.glsl and DEPTH_BINDING.
#extension GL_EXT_samplerless_texture_functions : require

#ifdef MULTISAMPLED
layout(set = SET, binding = DEPTH_BINDING) uniform texture2DMS depth;
#else
layout(set = SET, binding = DEPTH_BINDING) uniform texture2D depth;
#endif

ivec2 depth_texel(vec2 pixel) {
    // The second clamp also holds for NaN.
    ivec2 inside = clamp(ivec2(clamp(pixel, vec2(0.0), view.size)), ivec2(0), ivec2(view.size) - 1);
    return inside + ivec2(view.offset);
}

// One sample of the nearest pixel in the viewport. It is good for estimates only.
float some_depth(vec2 pixel) {
    return texelFetch(depth, depth_texel(pixel), 0).x;
}

float farthest_depth(vec2 pixel) {
    float farthest = view.depth_sign * some_depth(pixel);
#ifdef MULTISAMPLED
    for (int other = 1; other < int(view.samples); other++) {
        farthest = max(farthest, view.depth_sign * texelFetch(depth, depth_texel(pixel), other).x);
    }
#endif
    return view.depth_sign * farthest;
}
