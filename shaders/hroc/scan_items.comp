#version 450
// Flags each object that the item buffer shows. A thread gathers a tile, which mostly holds one
// object, and stores once for each that it finds.
#include "hroc/item_tile.glsl"

void main() {
    for (int index = 0; index < SAMPLES; index++) {
        gather_tile(index);
        for (uint item = lowest_item(0u); item < objects; item = lowest_item(item + 1u)) {
            RELAXED_STORE(flags[item], 1u);
        }
    }
}
