#version 450
// The scene's geometry. Each object is one instance, whose index is its id.
#include "render/lighting.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 normal;
layout(location = 2) in vec4 vertex_color;
layout(location = 3) in vec2 vertex_uv;
layout(location = 4) in mat3x4 transform_rows;
layout(location = 7) in uvec2 tint_and_layer;

// Every pipeline must give the same depth, or methods could not be compared bit by bit.
invariant gl_Position;
layout(location = 0) out vec4 color;
// The normal, and how much of the surface shows through the haze.
layout(location = 1) out vec4 normal_and_clarity;
layout(location = 2) out vec3 from_eye;
layout(location = 3) out vec3 uv_and_layer;
layout(location = 4) flat out uint object;

// lavapipe takes coverage from snapped vertices but depth from exact ones. An edge-on triangle then
// gets depths far outside its box, and shows through walls. Snapping first makes the two agree.
vec4 snapped(vec4 clip) {
    vec2 on_grid = round(clip.xy / clip.w * snapping_steps) / snapping_steps * clip.w;
    bool is_near_screen = max(abs(clip.x), abs(clip.y)) < 4.0 * clip.w;
    return vec4(is_near_screen ? on_grid : clip.xy, clip.zw);
}

void main() {
    vec3 world = vec4(position, 1.0) * transform_rows;
    gl_Position = snapped(clip_from_world * vec4(world, 1.0));

    // Cofactors turn normals correctly under any scale; the determinant's sign undoes a mirror.
    mat3 rows = mat3(transform_rows) / max(length(transform_rows[0].xyz), 1e-18);
    mat3 cofactors = mat3(cross(rows[1], rows[2]), cross(rows[2], rows[0]), cross(rows[0], rows[1]));
    vec3 turned = normal.xyz * cofactors * (dot(rows[0], cofactors[0]) < 0.0 ? -1.0 : 1.0);
    turned *= inversesqrt(max(dot(turned, turned), 1e-30));

    from_eye = world - eye;
    float clarity = 1.0 / (1.0 + haze_rate * max(length(from_eye) - haze_start, 0.0));
    vec4 tint = unpackUnorm4x8(tint_and_layer.x);
    vec3 albedo = vertex_color.rgb * tint.rgb;
    color = vec4(albedo * clarity * (LIT_PER_PIXEL ? vec3(1.0) : light_on(turned)), vertex_color.a * tint.a);
    if (HAZE_PER_VERTEX) color.rgb += background * (1.0 - clarity);
    normal_and_clarity = vec4(turned, clarity);
    uv_and_layer = vec3(vertex_uv, tint_and_layer.y);
    object = uint(gl_InstanceIndex);
}
