#version 450
#define FLAGS
#define ITEMS
#include "render/surface.glsl"

layout(early_fragment_tests) in;
