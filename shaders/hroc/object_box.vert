#version 450
// The boxes of listed objects.
#include "hroc/listed_box.glsl"

layout(set = SET, binding = 2) readonly buffer Records { Record records[]; };
layout(location = 0) flat out uint slot;

void main() {
    slot = box_item();
    emit(proxy_corner(local_box(records[slot].low, records[slot].high), box_corner()));
}
