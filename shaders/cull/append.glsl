// Reading and growing worklists in a compute shader.
#include "cull/worklist.glsl"

layout(local_size_x = WORKGROUP) in;
layout(set = SET, binding = 1) buffer Heads { ListHead heads[]; };
layout(set = SET, binding = 2) buffer Items { uint items[]; };

// The number of multiples of `step` in a range of places.
uint multiples(uint step, uint first, uint count) {
    return (first + count + step - 1u) / step - (first + step - 1u) / step;
}

// Makes room for `count` items, and returns where in `items` the first goes.
uint reserve(uvec2 list, uint count) {
    uint place = atomicAdd(heads[list.x].count, count);
    uint instances = multiples(BOXES_PER_INSTANCE, place, count);
    if (instances != 0u) {
        atomicAdd(heads[list.x].draw.instance_count, instances);
        atomicAdd(heads[list.x].workgroups[0], multiples(WORKGROUP, place, count));
    }
    return list.y + place;
}

void append(uvec2 list, uint item) {
    items[reserve(list, 1u)] = item;
}

// Whether a list that this dispatch does not grow has an item at `place`.
bool item_at(uvec2 list, uint place, out uint item) {
    bool exists = place < heads[list.x].count;
    item = 0u;
    if (exists) item = items[list.y + place];
    return exists;
}
