#version 450
// Writes a list as object ids without gaps, after their dispatch and their count.
#include "cull/ranks.glsl"

struct IdsHead {
    uint workgroups[3];
    uint count;
};

layout(set = SET, binding = 2) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 3) writeonly buffer Ids { IdsHead head; uint ids[]; };

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint bits = word < words ? listed[word] : 0u;
    if (bits == 0u && word != words) return;
    uint place = rank(word);
    if (word == words) head = IdsHead(uint[]((place + ids_per_workgroup - 1u) / ids_per_workgroup, 1u, 1u), place);
    while (bits != 0u) ids[place++] = records[take_slot(word, bits)].object;
}
