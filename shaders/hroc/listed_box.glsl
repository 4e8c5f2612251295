// Finds the list item that a vertex of a box belongs to.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/worklist.glsl"
#include "cull/proxy.glsl"

layout(set = SET, binding = 1) readonly buffer Listed { WorklistHead head; uint items[]; } listed;

uint box_place() {
    return uint(gl_InstanceIndex) * BOXES_PER_INSTANCE + uint(gl_VertexIndex) / PROXY_CORNERS;
}

uint box_item() {
    return listed.items[min(box_place(), listed.head.count - 1u)];
}

uint box_corner() {
    return uint(gl_VertexIndex) % PROXY_CORNERS;
}

void emit(vec4 position) {
    gl_Position = box_place() < listed.head.count ? position : NOWHERE;
}
