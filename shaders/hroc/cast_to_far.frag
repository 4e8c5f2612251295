#version 450
// Rays as in the paper: through the whole group.
#include "hroc/cast.glsl"

void main() {
    cast_ray(1.0 - view.near_depth);
}
