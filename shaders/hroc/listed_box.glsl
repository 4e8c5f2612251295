// Finds the list item that a vertex of a box belongs to.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/worklist.glsl"
#include "cull/proxy.glsl"

layout(push_constant) uniform BoxesPush { uvec2 list; uint stamp; };
layout(set = SET, binding = 1) readonly buffer Heads { ListHead heads[]; };
layout(set = SET, binding = 2) readonly buffer Items { uint items[]; };

uint box_place() {
    return uint(gl_InstanceIndex) * BOXES_PER_INSTANCE + uint(gl_VertexIndex) / PROXY_CORNERS;
}

uint box_item() {
    return items[list.y + min(box_place(), heads[list.x].count - 1u)];
}

uint box_corner() {
    return uint(gl_VertexIndex) % PROXY_CORNERS;
}

void emit(vec4 position) {
    gl_Position = box_place() < heads[list.x].count ? position : NOWHERE;
}
