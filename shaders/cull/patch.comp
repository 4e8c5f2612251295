#version 450
// Applies the changes to a world's objects since the last frame.
#include "cull/world.glsl"

struct Patch {
    Record record;
    Shape shape;
    Command command;
    uint slot;
    // The leaf that was built for this slot, or NO_NODE.
    uint home_leaf;
};

layout(local_size_x = 128) in;
layout(push_constant) uniform PatchPush { uint count; };
layout(set = SET, binding = 0) readonly buffer Patches { Patch patches[]; };
layout(set = SET, binding = 1) writeonly buffer Records { Record records[]; };
layout(set = SET, binding = 2) writeonly buffer Commands { Command commands[]; };
layout(set = SET, binding = 3) writeonly buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 4) buffer Loose { uint loose[]; };
layout(set = SET, binding = 5) writeonly buffer Shapes { Shape shapes[]; };

void main() {
    if (gl_GlobalInvocationID.x >= count) return;
    Patch change = patches[gl_GlobalInvocationID.x];
    records[change.slot] = change.record;
    shapes[change.slot] = change.shape;
    commands[change.slot] = change.command;

    bool in_tree = change.record.leaf != NO_NODE;
    if (change.home_leaf != NO_NODE) {
        nodes[change.home_leaf].link = in_tree ? LEAF | change.slot : VACANT_LEAF;
    }
    if (change.record.object != NO_OBJECT && !in_tree) {
        atomicOr(loose[word_of(change.slot)], bit_of(change.slot));
    } else {
        atomicAnd(loose[word_of(change.slot)], ~bit_of(change.slot));
    }
}
