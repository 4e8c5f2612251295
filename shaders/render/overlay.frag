#version 450
// Writes sRGB values to a window's image, whose format does not convert them.

layout(set = SET, binding = 0) uniform sampler2D image;
layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 color;
layout(location = 0) out vec4 shown;

void main() {
    shown = color * textureLod(image, uv, 0.0);
}
