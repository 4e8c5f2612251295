#version 450
// A count for each pixel as a colour, which changes at every step of a logarithmic scale.

const uint HEAT_COLORS = 5u;

layout(push_constant) uniform HeatPush {
    // sRGB, one byte to a channel.
    uint ramp[HEAT_COLORS];
    // The word at which the counts start.
    uint first;
    uint width;
    float doublings_per_color;
};
layout(set = SET, binding = 0) readonly buffer Counts { uint counts[]; };
layout(location = 0) out vec4 heat;

void main() {
    uint count = counts[first + uint(gl_FragCoord.y) * width + uint(gl_FragCoord.x)];
    if (count == 0u) discard;
    float level = min(log2(float(count)) / doublings_per_color, float(HEAT_COLORS - 1u));
    uint below = min(uint(level), HEAT_COLORS - 2u);
    vec3 srgb = mix(unpackUnorm4x8(ramp[below]), unpackUnorm4x8(ramp[below + 1u]), level - float(below)).rgb;
    heat = vec4(srgb, 1.0);
}
