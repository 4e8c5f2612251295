#version 450
// The scene's geometry, when its samples are only counted.

layout(push_constant) uniform ProbePush { mat4 clip_from_world; };
layout(location = 0) in vec3 position;
layout(location = 4) in mat3x4 transform_rows;

invariant gl_Position;

void main() {
    gl_Position = clip_from_world * vec4(vec4(position, 1.0) * transform_rows, 1.0);
}
