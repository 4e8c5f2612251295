#version 450
// The boxes of occlusion queries. The host has padded them and moved them to local space.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/object_box.glsl"
#include "cull/proxy.glsl"

struct QueryBox {
    vec3 low;
    // NO_OBJECT, or the object whose oriented box is drawn instead.
    uint slot;
    vec3 high;
    uint unused;
};

layout(set = SET, binding = 1) readonly buffer Boxes { QueryBox boxes[]; };
layout(set = SET, binding = 2) readonly buffer Shapes { Shape shapes[]; };

void main() {
    QueryBox box = boxes[uint(gl_VertexIndex) / PROXY_CORNERS];
    uint corner = uint(gl_VertexIndex) % PROXY_CORNERS;
    if (box.slot == NO_OBJECT) {
        gl_Position = proxy_corner(Box(box.low, box.high), corner);
    } else {
        TurnedBox turned = object_box(shapes[box.slot]);
        gl_Position = biased_clip(point_in(turned, turned_corner(turned, corner)));
    }
}
