#version 450
// Counts the objects in the frustum by their size on screen.
#include "cull/seeds.glsl"

void main() {
    Box box;
    if (!take_object(box)) return;
    float share = screen_share(view.clip_from_local, box);
    uint rank = size_rank(share);
    atomicAdd(ranks.counts[rank], 1u);
    atomicAdd(ranks.in_frustum, 1u);
}
