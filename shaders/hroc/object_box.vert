#version 450
// The boxes of listed objects.
#include "hroc/listed_box.glsl"
#include "cull/object_box.glsl"

layout(set = SET, binding = 3) readonly buffer Shapes { Shape shapes[]; };
layout(location = 0) flat out uint slot;
layout(location = 1) out vec3 spot;

void main() {
    slot = box_item();
    TurnedBox box = object_box(shapes[slot]);
    spot = turned_corner(box, box_corner());
    emit(biased_clip(point_in(box, spot)));
}
