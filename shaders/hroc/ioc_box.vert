#version 450
// The boxes of one level's nodes. One at the near plane passes untested.
#include "hroc/listed_box.glsl"

layout(set = SET, binding = 3) readonly buffer Nodes { Node nodes[]; };
layout(location = 0) flat out uint node;

void main() {
    uint item = box_item();
    node = item & ~TOUCHES_NEAR;
    vec4 corner = proxy_corner(local_box(nodes[node].low, nodes[node].high), box_corner());
    emit(item >= TOUCHES_NEAR ? NOWHERE : corner);
}
