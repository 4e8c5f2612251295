#version 450
#define FLAGS
#include "render/surface.glsl"

layout(early_fragment_tests) in;
