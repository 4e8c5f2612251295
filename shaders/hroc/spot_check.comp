#version 450
// One passing fragment makes an object a hit, but the rasterizer shades them all. This tries a few
// pixels of each listed box first, and takes the boxes that pass there out of the raster test. It
// only ever adds hits. One thread for each object.
#extension GL_EXT_samplerless_texture_functions : require
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/worklist.glsl"
#include "hroc/pixel_ray.glsl"
#include "hroc/test_box.glsl"

// A box whose radius is fewer pixels is cheap to rasterize, so only its centre is tried.
const float LEAST_RADIUS = 12.0;
// The box's centre, and a point near each of its corners.
const uint SPOTS = 9u;
const float SPOT_REACH = 0.9;

layout(local_size_x = WORKGROUP) in;
layout(set = SET, binding = 1) buffer Listed { WorklistHead head; uint items[]; } listed;
layout(set = SET, binding = 2) readonly buffer Shapes { Shape shapes[]; };
layout(set = SET, binding = 3) buffer Hits { uint hits[]; };
layout(set = SET, binding = 4) uniform texture2D depth;

bool is_small(TestBox box) {
    mat4 rows = transpose(view.clip_from_local);
    float radius = length(box.half_size) * length(rows[1].xyz) * 0.5 * view.size.y;
    return radius < LEAST_RADIUS * dot(rows[3], vec4(box.center, 1.0));
}

bool passes_at(TestBox box, vec3 point) {
    vec4 clip = view.clip_from_local * vec4(point, 1.0);
    // A point off the screen stands for the nearest pixel on it.
    vec2 pixel = floor((0.5 + 0.5 * clip.xy / max(clip.w, 1.0e-30)) * view.size);
    ivec2 texel = clamp(ivec2(clamp(pixel, vec2(0.0), view.size)), ivec2(0), ivec2(view.size) - 1);
    Ray ray = pixel_ray(vec2(texel) + 0.5, texelFetch(depth, texel, 0).x);
    vec3 to_center = (box.center - ray.origin) * box.axes;
    vec3 per_unit = reciprocal(ray.direction * box.axes);
    return meets(ray, (to_center - box.half_size) * per_unit, (to_center + box.half_size) * per_unit);
}

void main() {
    if (gl_GlobalInvocationID.x >= listed.head.count) return;
    uint slot = listed.items[gl_GlobalInvocationID.x];
    TestBox box = test_box(shapes[slot]);
    bool passes = false;
    uint spots = is_small(box) ? 1u : SPOTS;
    for (uint spot = 0u; spot < spots && !passes; spot++) {
        vec3 corner = mix(vec3(-SPOT_REACH), vec3(SPOT_REACH), bvec3(spot & 1u, spot & 2u, spot & 4u));
        passes = passes_at(box, box.center + box.axes * (corner * box.half_size) * float(spot > 0u));
    }
    if (!passes) return;
    atomicOr(hits[word_of(slot)], bit_of(slot));
    atomicAdd(listed.head.spotted, 1u);
    listed.items[gl_GlobalInvocationID.x] = slot | SPOTTED;
}
