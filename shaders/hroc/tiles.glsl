// What the two passes of the test by tiles share. A tile is a texel of the coarse depth's level 0.
#define DEPTH_BINDING 6
#include "hroc/candidates.glsl"
#include "cull/depth.glsl"
#include "cull/object_box.glsl"
#include "cull/outline.glsl"
#include "cull/pyramid.glsl"
#include "hroc/pixel_ray.glsl"
#include "hroc/box_rays.glsl"
#include "hroc/witness.glsl"

layout(constant_id = 1) const bool CHECKS_SPOTS = true;

// An open tile is a slot, its first pixel and its last.
const uint TILE_WORDS = 3u;

layout(push_constant) uniform TilesPush {
    PyramidShape shape;
    uvec2 tried;
    uvec2 tiles;
    uvec2 rasterized;
    // The count of `tiles` may pass this, but no tile is stored beyond it.
    uint tile_room;
};
layout(set = SET, binding = 4) readonly buffer Shapes { Shape shapes[]; };
layout(set = SET, binding = 5) writeonly buffer Witnesses { uint witnesses[]; };

uint pack_pixel(uvec2 pixel) {
    return pixel.x | pixel.y << 16;
}

ivec2 unpack_pixel(uint word) {
    return ivec2(word & 0xffffu, word >> 16);
}

void pass_at(uint slot, BoxRays rays, vec2 pixel, Span span) {
    pass_object(slot);
    if (CHECKS_SPOTS) witnesses[slot] = pack_witness(middle_of(rays, pixel, span));
}
