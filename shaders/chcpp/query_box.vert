#version 450
// The boxes of occlusion queries. The host has padded them and moved them to local space.
#include "cull/view.glsl"
#include "cull/proxy.glsl"

struct QueryBox {
    vec4 low;
    vec4 high;
};

layout(set = SET, binding = 1) readonly buffer Boxes { QueryBox boxes[]; };

void main() {
    QueryBox box = boxes[uint(gl_VertexIndex) / PROXY_CORNERS];
    gl_Position = proxy_corner(Box(box.low.xyz, box.high.xyz), uint(gl_VertexIndex) % PROXY_CORNERS);
}
