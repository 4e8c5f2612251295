#version 450
// The scene's geometry, for a debug view.
#include "render/paint.glsl"

layout(location = 0) in vec3 position;
layout(location = 2) in vec4 vertex_color;
layout(location = 3) in vec2 vertex_uv;
layout(location = 4) in mat3x4 transform_rows;
layout(location = 7) in uvec2 tint_and_layer;

// The overview draws objects twice, and counts on the second time losing the depth test.
invariant gl_Position;
layout(location = 0) out vec3 from_eye;
layout(location = 1) out vec4 texel_and_alpha;
layout(location = 2) flat out uint object;
layout(location = 3) flat out uint is_simplified;

void main() {
    vec3 world = vec4(position, 1.0) * transform_rows;
    gl_Position = clip_from_world * vec4(world, 1.0);
    from_eye = world - eye;
    texel_and_alpha = vec4(vertex_uv, tint_and_layer.y, vertex_color.a * unpackUnorm4x8(tint_and_layer.x).a);
    object = uint(gl_InstanceIndex);
    is_simplified = uint(uint(gl_VertexIndex) >= scene_vertices);
}
