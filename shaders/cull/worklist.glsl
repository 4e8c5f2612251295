// A list that shaders append to, in any order. Its head holds the indirect commands that run over
// it: one thread, or one box, for each item. Needs world.glsl.

const uint WORKGROUP = 128u;
// One instance draws many boxes, because tiny instances leave a GPU's vertex units mostly idle.
const uint BOXES_PER_INSTANCE = 64u;
// Marks a box that must be drawn as a rectangle on the near plane.
const uint TOUCHES_NEAR = 0x80000000u;
// Marks a box that is known to pass, and so is not drawn.
const uint SPOTTED = 0x40000000u;

struct WorklistHead {
    uint count;
    uint workgroups[3];
    Command draw;
    uint spotted;
};

// A macro, because a GLSL function cannot take a buffer.
#define APPEND(list, item) {                                                            \
    uint place = atomicAdd(list.head.count, 1u);                                        \
    list.items[place] = (item);                                                         \
    if (place % WORKGROUP == 0u) atomicAdd(list.head.workgroups[0], 1u);                \
    if (place % BOXES_PER_INSTANCE == 0u) atomicAdd(list.head.draw.instance_count, 1u); \
}
