#version 450
#include "render/surface.glsl"
