#version 450
// The boxes of listed objects.
#include "hroc/listed_box.glsl"

// Whether a turned object is tested by its turned box.
layout(constant_id = 0) const bool ORIENTED = true;

layout(set = SET, binding = 2) readonly buffer Shapes { Shape shapes[]; };
layout(location = 0) flat out uint slot;

void main() {
    slot = box_item();
    Shape shape = shapes[slot];
    mat3 axes = rotation_matrix(shape.rotation);
    vec3 reach = mat3(abs(axes[0]), abs(axes[1]), abs(axes[2])) * shape.half_size;
    vec3 half_size = (ORIENTED ? shape.half_size : reach) + padding(shape.center - reach, shape.center + reach);
    emit(turned_proxy_corner(shape.center - view.anchor, ORIENTED ? axes : mat3(1.0), half_size, box_corner()));
}
