// Lists that shaders append to, in any order. A frame keeps the heads of all its lists in one buffer
// and their items in another, so a list is a pair: the number of its head, and where its items start.
// Needs world.glsl.

const uint WORKGROUP = 128u;
// One instance draws many boxes, because tiny instances leave a GPU's vertex units mostly idle.
const uint BOXES_PER_INSTANCE = 64u;
// Marks a box that must be drawn as a rectangle on the near plane.
const uint TOUCHES_NEAR = 0x80000000u;

// Holds the indirect commands that run over a list: one thread, or one box, for each item.
struct ListHead {
    uint count;
    uint workgroups[3];
    Command draw;
    // Whatever the list's writer adds up.
    uint sums[3];
};
