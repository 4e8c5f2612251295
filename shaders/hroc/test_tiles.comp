#version 450
// Tests a box at each pixel of a tile that the coarse depth left open. One thread for each tile.
#include "hroc/tiles.glsl"

void main() {
    if (gl_GlobalInvocationID.x >= min(heads[tiles.x].count, tile_room)) return;
    uint place = tiles.y + TILE_WORDS * gl_GlobalInvocationID.x;
    uint slot = items[place];
    if ((atomicOr(passed[word_of(slot)], 0u) & bit_of(slot)) != 0u) return;
    BoxRays rays = rays_through(object_box(shapes[slot]));
    ivec2 first = unpack_pixel(items[place + 1u]);
    ivec2 last = unpack_pixel(items[place + 2u]);
    ivec2 pixel = first;
    Span span;
    while (true) {
        span = span_at(rays, vec2(pixel) + 0.5, farthest_depth_at(pixel));
        if (is_hit(span) || pixel == last) break;
        pixel = pixel.x < last.x ? pixel + ivec2(1, 0) : ivec2(first.x, pixel.y + 1);
    }
    if (is_hit(span)) pass_at(slot, rays, vec2(pixel) + 0.5, span);
}
