#version 450
// A surface that flags its object wherever it passes the depth test.
#include "render/surface.glsl"

layout(early_fragment_tests) in;
layout(set = SET, binding = 1) writeonly buffer Flags { uint flags[]; };

void main() {
    shade();
    flags[object] = 1u;
}
