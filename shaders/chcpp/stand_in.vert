#version 450
// Stands in for the engine's geometry in NOHC's calibration: a grid that is transformed and lit.

// The vertices along one side.
const uint GRID_SIDE = 17u;

layout(push_constant) uniform StandInPush {
    mat4 clip_from_grid;
};

layout(location = 0) out vec4 color;

void main() {
    vec2 place = vec2(uint(gl_VertexIndex) % GRID_SIDE, uint(gl_VertexIndex) / GRID_SIDE);
    gl_Position = clip_from_grid * vec4(place, 0.0, 1.0);
    vec3 normal = normalize(mat3(clip_from_grid) * vec3(place, 1.0));
    color = vec4(0.2 + 0.8 * max(normal, 0.0), 1.0);
}
