#version 450
// Early tests would write depth in a masked surface's holes, so it flags its object even where it
// is hidden.
#include "render/surface.glsl"

layout(set = SET, binding = 1) writeonly buffer Flags { uint flags[]; };

void main() {
    shade();
    flags[object] = 1u;
}
