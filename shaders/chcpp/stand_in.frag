#version 450
// The plainest material; see stand_in.vert.

layout(location = 0) in vec4 color;
layout(location = 0) out vec4 shaded;

void main() {
    shaded = color;
}
