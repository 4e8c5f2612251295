#version 450
// Rays that end at the occluders, so what lies behind them within a group stays culled.
#extension GL_EXT_samplerless_texture_functions : require
#include "hroc/cast.glsl"

layout(set = SET, binding = 5) uniform texture2D depth;

void main() {
    // A helper invocation may lie beyond the image.
    cast_ray(texelFetch(depth, ivec2(min(gl_FragCoord.xy, view.size - 1.0)), 0).x);
}
