#version 450
// Copies one sample of each pixel to a buffer, which no transfer can do.
#extension GL_EXT_samplerless_texture_functions : require

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform ReadSamplePush { uint width; uint height; uint index; };
layout(set = SET, binding = 0) uniform texture2DMS color;
layout(set = SET, binding = 1) uniform texture2DMS depth;
layout(set = SET, binding = 2) uniform utexture2DMS item;
layout(set = SET, binding = 3) writeonly buffer Colors { uint colors[]; };
layout(set = SET, binding = 4) writeonly buffer Depths { uint depths[]; };
layout(set = SET, binding = 5) writeonly buffer Items { uint items[]; };

void main() {
    uvec2 pixel = gl_GlobalInvocationID.xy;
    if (pixel.x >= width || pixel.y >= height) return;
    uint at = pixel.y * width + pixel.x;
    colors[at] = packUnorm4x8(texelFetch(color, ivec2(pixel), int(index)));
    depths[at] = floatBitsToUint(texelFetch(depth, ivec2(pixel), int(index)).x);
    items[at] = texelFetch(item, ivec2(pixel), int(index)).x;
}
