#version 450
// A frustum, which is a box in its own clip space. Four instances make its lines two pixels wide.
#include "render/outline.glsl"

void main() {
    outline(vec3(-1.0, -1.0, 0.0), vec3(1.0));
    gl_Position.xy += (vec2(gl_InstanceIndex & 1, gl_InstanceIndex >> 1) - 0.5) * pixel * gl_Position.w;
}
