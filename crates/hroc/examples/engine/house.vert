#version 450
// After a change, in this folder: glslc -g house.vert -o house.vert.spv

layout(push_constant) uniform Camera { mat4 clip_from_world; };
layout(location = 0) in vec3 corner;
layout(location = 1) in vec3 low;
layout(location = 2) in vec3 high;
layout(location = 3) in vec3 paint;
layout(location = 0) out vec3 color;

void main() {
    color = paint * (0.5 + 0.3 * corner.y + 0.2 * corner.z);
    gl_Position = clip_from_world * vec4(mix(low, high, greaterThan(corner, vec3(0.5))), 1.0);
}
