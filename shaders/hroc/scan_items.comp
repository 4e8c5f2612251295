#version 450
// Flags each object that the item buffer shows. A thread gathers a tile, which mostly holds one
// object, and stores once for each that it finds.
#include "hroc/item_tile.glsl"

layout(push_constant) uniform ScanPush { uint objects; };

void main() {
    gather_tile();
    for (uint item = lowest_item(0u); item < objects; item = lowest_item(item + 1u)) flags[item] = 1u;
}
