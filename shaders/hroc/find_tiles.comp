#version 450
// A GPU's rasterizer rejects most of a hidden box a tile at a time, and a software one does not. This
// walks down the coarse depth under each listed box, and lists the tiles in which it may show: some
// three in a hundred. One thread for each object.
#include "hroc/tiles.glsl"

// A tile costs about four times what the rasterizer takes for it. So a box goes to the rasterizer after
// all, once more than a few of its tiles and this share of them are open.
const uint FEW_TILES = 32u;
const uint ONE_TILE_IN = 8u;
// Likewise after this many steps, which bounds the pass's latency.
const uint MOST_STEPS = 2048u;

layout(set = SET, binding = 7) readonly buffer Pyramid { uint pyramid[]; };

// A place in a depth-first walk over the texels under a rectangle of tiles.
struct Walk {
    uvec2 first;
    uvec2 last;
    uint top;
    uint level;
    uvec2 texel;
};

void descend(inout Walk walk) {
    walk.level--;
    walk.texel = max(2u * walk.texel, walk.first >> walk.level);
}

// Goes past the current texel, and returns whether one is left.
bool advance(inout Walk walk) {
    while (true) {
        bool is_top = walk.level == walk.top;
        uint left = max(walk.first.x >> walk.level, is_top ? 0u : walk.texel.x & ~1u);
        uvec2 last = min(walk.last >> walk.level, is_top ? uvec2(~0u) : walk.texel | 1u);
        if (walk.texel != last || is_top) {
            walk.texel = walk.texel.x < last.x ? walk.texel + uvec2(1u, 0u) : uvec2(left, walk.texel.y + 1u);
            return walk.texel.y <= last.y;
        }
        walk.level++;
        walk.texel >>= 1u;
    }
}

bool list_tile(uint slot, uvec2 first, uvec2 last) {
    uint place = reserve(uvec2(tiles.x, 0u), 1u);
    if (place >= tile_room) return false;
    place = tiles.y + TILE_WORDS * place;
    items[place] = slot;
    items[place + 1u] = pack_pixel(first);
    items[place + 2u] = pack_pixel(last);
    return true;
}

void main() {
    uint slot;
    if (!item_at(tried, gl_GlobalInvocationID.x, slot)) return;
    TurnedBox box = object_box(shapes[slot]);
    Outline outline = outline_of(box);
    if (any(greaterThan(outline.first, outline.last))) return;
    BoxRays rays = rays_through(box);
    uvec2 first_tile = uvec2(outline.first) >> shape.texel_bits;
    uvec2 last_tile = uvec2(outline.last) >> shape.texel_bits;
    uint top = fitting_level(shape, first_tile, last_tile, 2u);
    Walk walk = Walk(first_tile, last_tile, top, top, first_tile >> top);
    uvec2 extent = last_tile - first_tile + 1u;
    uint tiles_left = FEW_TILES + extent.x * extent.y / ONE_TILE_IN;

    vec2 spot;
    Span at_spot;
    bool is_spotted = false;
    bool is_left = true;
    for (uint step = 0u; step < MOST_STEPS && is_left; step++) {
        uint bits = walk.level + shape.texel_bits;
        uvec2 first = max(walk.texel << bits, uvec2(outline.first));
        uvec2 last = min((walk.texel + 1u << bits) - 1u, uvec2(outline.last));
        spot = vec2(first + last >> 1u) + 0.5;
        at_spot = span_at(rays, spot, depth_at(ivec2(spot), 0));
        is_spotted = CHECKS_SPOTS && is_hit(at_spot);
        if (is_spotted) break;
        float farthest = depth_of(shape, pyramid[texel_index(shape, walk.level, walk.texel)]);
        bool is_open = beam_meets(rays, 0.5 * vec2(first + last) + 0.5, 0.5 * vec2(last - first), farthest);
        if (is_open && walk.level > 0u) {
            descend(walk);
        } else {
            if (is_open && (tiles_left-- == 0u || !list_tile(slot, first, last))) break;
            is_left = advance(walk);
        }
    }
    if (is_spotted) {
        pass_at(slot, rays, spot, at_spot);
    } else if (is_left) {
        append(rasterized, slot);
    }
}
