#version 450
// Early tests would write depth in a masked surface's holes, so it is flagged even when hidden.
#define FLAGS
#define ITEMS
#include "render/surface.glsl"
