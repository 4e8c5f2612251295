#version 450
// The boxes of listed objects.
#include "hroc/listed_box.glsl"
#include "hroc/test_box.glsl"

layout(set = SET, binding = 2) readonly buffer Shapes { Shape shapes[]; };
layout(location = 0) flat out uint slot;

void main() {
    uint item = box_item();
    slot = item & ~SPOTTED;
    TestBox box = test_box(shapes[slot]);
    emit(item == slot ? turned_proxy_corner(box.center, box.axes, box.half_size, box_corner()) : NOWHERE);
}
