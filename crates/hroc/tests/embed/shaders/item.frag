#version 450
// After a change, in this folder: glslc -g item.frag -o item.frag.spv
// Gives both kinds of feedback, so that one pipeline serves every method.

layout(early_fragment_tests) in;
layout(binding = 0) writeonly buffer Flags { uint flags[]; };
layout(location = 0) flat in uint id;
layout(location = 0) out uint item;

void main() {
    flags[id] = 1;
    item = id;
}
