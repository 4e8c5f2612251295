#version 450
// Applies the host's changes since the last frame. One thread for each. Relinks write words that
// patches write too, so they have a dispatch of their own.
#include "cull/world.glsl"
#include "cull/stale.glsl"

// A new box, and nothing else.
struct Move {
    vec3 low;
    // NO_OBJECT if a patch has taken its place.
    uint slot;
    vec3 high;
    uint leaf;
};

struct Patch {
    Record record;
    Shape shape;
    Command command;
    uint slot;
    // The slot's leaf, also while its object is hidden; otherwise NO_NODE.
    uint home_leaf;
};

// A leaf of a new treelet, or one that fell vacant.
struct Relink {
    uint leaf;
    uint link;
};

layout(local_size_x = 128) in;
layout(push_constant) uniform PatchPush { uint move_count; uint patch_count; uint first_thread; uint end; };
layout(set = SET, binding = 3) readonly buffer Moves { Move moves[]; };
layout(set = SET, binding = 4) readonly buffer Patches { Patch patches[]; };
layout(set = SET, binding = 5) readonly buffer Relinks { Relink relinks[]; };
layout(set = SET, binding = 6) writeonly buffer Records { Record records[]; };
layout(set = SET, binding = 7) writeonly buffer Shapes { Shape shapes[]; };
layout(set = SET, binding = 8) writeonly buffer Commands { Command commands[]; };
layout(set = SET, binding = 9) writeonly buffer Slots { uint slots[]; };

uint apply(Move move) {
    if (move.slot == NO_OBJECT) return NO_NODE;
    records[move.slot].low = move.low;
    records[move.slot].high = move.high;
    shapes[move.slot] = aligned_shape(move.low, move.high);
    return move.leaf;
}

uint apply(Patch change) {
    records[change.slot] = change.record;
    shapes[change.slot] = change.shape;
    commands[change.slot] = change.command;
    bool is_shown = change.record.object != NO_OBJECT;
    if (is_shown) slots[change.record.object] = change.slot;
    if (change.home_leaf != NO_NODE) nodes[change.home_leaf].link = is_shown ? LEAF | change.slot : VACANT_LEAF;
    return change.home_leaf;
}

uint apply(Relink relink) {
    nodes[relink.leaf].link = relink.link;
    if (relink.link != VACANT_LEAF) records[relink.link - LEAF].leaf = relink.leaf;
    return relink.leaf;
}

void main() {
    uint thread = first_thread + gl_GlobalInvocationID.x;
    uint first_relink = move_count + patch_count;
    if (thread >= end) return;
    uint leaf;
    if (thread < move_count) {
        leaf = apply(moves[thread]);
    } else if (thread < first_relink) {
        leaf = apply(patches[thread - move_count]);
    } else {
        leaf = apply(relinks[thread - first_relink]);
    }
    mark_stale(thread, leaf);
}
