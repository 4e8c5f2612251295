#version 450
// After a change, in this folder: glslc -g gather.comp -o gather.comp.spv
// Makes an instance of each listed house. An engine would choose its level of detail here.

struct House { uint words[7]; };

layout(local_size_x = 64) in;
layout(binding = 0) readonly buffer Ids { uint workgroups[3]; uint count; uint ids[]; };
layout(binding = 1) readonly buffer Houses { House houses[]; };
layout(binding = 2) writeonly buffer Instances { House instances[]; };

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index < count) instances[index] = houses[ids[index]];
}
