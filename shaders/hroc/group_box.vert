#version 450
// The boxes of listed groups.
#include "hroc/listed_box.glsl"

layout(set = SET, binding = 3) readonly buffer Nodes { Node nodes[]; };
// The group's node, and the end of its subtree.
layout(location = 0) flat out uvec2 subtree;
layout(location = 1) flat out float margin;

void main() {
    uint item = box_item();
    Node node = nodes[item & ~TOUCHES_NEAR];
    subtree = uvec2(item & ~TOUCHES_NEAR, node.link);
    // A pixel casts one ray, through its centre, for all its samples.
    margin = padding(node.low, node.high) + view.sample_padding_per_w * farthest_w(node.low, node.high);
    Box box = local_box(node.low, node.high);
    emit(item >= TOUCHES_NEAR ? near_proxy_corner(box, box_corner()) : proxy_corner(box, box_corner()));
}
