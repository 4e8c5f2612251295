#version 450
// Lists the nodes of the first level. One thread for each.
#include "hroc/ioc_nodes.glsl"

layout(set = SET, binding = 6) readonly buffer FirstLevel { uint first_level[]; };

void main() {
    if (gl_GlobalInvocationID.x < first_nodes) offer_node(first_level[gl_GlobalInvocationID.x]);
}
