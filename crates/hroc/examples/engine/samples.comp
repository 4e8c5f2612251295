#version 450
#extension GL_EXT_samplerless_texture_functions : require
// After a change, in this folder: glslc -g samples.comp -o samples.comp.spv
// Copies every sample of depth, and then of colour, which no transfer can.

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0) uniform texture2DMS depth;
layout(binding = 1) uniform utexture2DMS color;
layout(binding = 2) writeonly buffer Copy { uint words[]; };

void main() {
    ivec2 size = textureSize(depth), pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, size))) return;
    int samples = words.length() / (2 * size.x * size.y);
    for (int index = 0; index < samples; index++) {
        int at = (pixel.y * size.x + pixel.x) * samples + index;
        words[at] = floatBitsToUint(texelFetch(depth, pixel, index).x);
        words[words.length() / 2 + at] = texelFetch(color, pixel, index).x;
    }
}
