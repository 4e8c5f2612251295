#version 450
// Adds one set to another. One thread for each word.

layout(local_size_x = 128) in;
layout(push_constant) uniform WordsPush { uint words; };
layout(set = SET, binding = 0) readonly buffer Source { uint source[]; };
layout(set = SET, binding = 1) buffer Target { uint target[]; };

void main() {
    uint word = gl_GlobalInvocationID.x;
    if (word < words) target[word] |= source[word];
}
