#version 450
#define ITEMS
#include "render/surface.glsl"
