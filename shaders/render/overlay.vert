#version 450
// The viewer's triangles: the frame's picture, and the panels over it.

layout(push_constant) uniform OverlayPush {
    vec2 screen_points;
};
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 vertex_uv;
layout(location = 2) in vec4 vertex_color;
layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 color;

void main() {
    gl_Position = vec4(2.0 * position / screen_points - 1.0, 0.0, 1.0);
    uv = vertex_uv;
    color = vertex_color;
}
