#version 450
#extension GL_EXT_multiview : require
// After a change, in this folder: glslc -g item.vert -o item.vert.spv

layout(push_constant) uniform Cameras { mat4 clip_from_world[2]; };
layout(location = 0) in vec3 corner;
layout(location = 1) in vec3 low;
layout(location = 2) in vec3 high;
layout(location = 3) in vec3 unused;
layout(location = 0) flat out uint id;

void main() {
    id = gl_InstanceIndex;
    vec3 position = mix(low, high, greaterThan(corner, vec3(0.5)));
    gl_Position = clip_from_world[gl_ViewIndex] * vec4(position, 1.0);
}
