// Tests a box's outline against a pyramid. Needs outline.glsl and pyramid.glsl, and the names `shape`,
// `pyramid` and FOOTPRINT: the most texels along a side that the test reads.

bool shows_at(uint level, uvec2 first, uvec2 last, uint nearest) {
    first >>= level;
    last >>= level;
    uint stride = shape.stride >> level;
    uint row = level_start(shape, level) + first.y * stride;
    for (uvec2 texel = first; texel.y <= last.y;) {
        if (pyramid[row + texel.x] >= nearest) return true;
        bool row_ends = texel.x == last.x;
        texel = row_ends ? uvec2(first.x, texel.y + 1u) : texel + uvec2(1u, 0u);
        row += row_ends ? stride : 0u;
    }
    return false;
}

bool shows(Outline box) {
    if (any(greaterThan(box.first, box.last))) return false;
    uvec2 first = uvec2(box.first) >> shape.texel_bits;
    uvec2 last = uvec2(box.last) >> shape.texel_bits;
    uint nearest = farness(shape, view.depth_sign * box.nearest);
    // Four texels settle most hidden objects; only the others pay for the whole footprint.
    uint coarse = fitting_level(shape, first, last, 2u);
    uint fine = fitting_level(shape, first, last, FOOTPRINT);
    if (!shows_at(coarse, first, last, nearest)) return false;
    return fine == coarse || shows_at(fine, first, last, nearest);
}
