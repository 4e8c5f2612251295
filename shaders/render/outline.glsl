// The twelve edges of a box, as a list of lines.

const uint OUTLINE_VERTICES = 24u;

layout(push_constant) uniform OutlinePush {
    mat4 clip_from_box;
    vec4 color;
    // The size of a pixel in normalized device coordinates.
    vec2 pixel;
    // What depth is multiplied by, to lift lines off the surfaces that they lie in.
    float lift;
};
layout(location = 0) flat out vec4 line_color;

void outline(vec3 low, vec3 high) {
    uint vertex = uint(gl_VertexIndex);
    bvec3 upper = bvec3(vertex & 1u, vertex & 2u, vertex & 4u);
    upper = vertex < 8u ? upper : vertex < 16u ? upper.zxy : upper.yzx;
    gl_Position = clip_from_box * vec4(mix(low, high, upper), 1.0);
    gl_Position.z *= lift;
    line_color = color;
}
