#version 450
// A surface that writes no flags.
#include "render/surface.glsl"

void main() {
    shade();
}
