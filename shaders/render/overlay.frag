#version 450
// Writes sRGB values to a window's image, whose format does not convert them.

layout(set = SET, binding = 0) uniform sampler2D image;
layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 color;
layout(location = 2) flat in uint must_encode;
layout(location = 0) out vec4 shown;

vec3 srgb(vec3 linear) {
    return mix(1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, 12.92 * linear, lessThan(linear, vec3(0.0031308)));
}

void main() {
    vec4 texel = textureLod(image, uv, 0.0);
    shown = color * (must_encode != 0u ? vec4(srgb(texel.rgb), 1.0) : texel);
}
