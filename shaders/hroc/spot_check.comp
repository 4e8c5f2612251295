#version 450
// One passing fragment makes an object pass, but the rasterizer shades them all. This tries a few
// pixels of each listed box first, and lists for a full test only the boxes that fail there. It
// only ever adds objects. One thread for each object.
#define DEPTH_BINDING 6
#include "hroc/candidates.glsl"
#include "cull/depth.glsl"
#include "cull/object_box.glsl"
#include "cull/proxy.glsl"
#include "hroc/pixel_ray.glsl"
#include "hroc/witness.glsl"

layout(constant_id = 1) const bool CHECKS_SPOTS = true;

// A spot costs about as much as this many hidden fragments.
const float PIXELS_PER_SPOT = 400.0;
// An occluder most likely still shows, so even a tiny one is worth its witness and its centre.
const float LEAST_SPOTS = 2.0;
// The witness and the centre come first, and then the corners, drawn in by this much.
const float CORNER_REACH = 0.9;
// Steps of an even sequence in a cube: the powers of one over the root of x^4 = x + 1.
const vec3 EVEN_STEP = vec3(0.8191725, 0.6710436, 0.5497005);

layout(push_constant) uniform SpotPush {
    uvec2 tried;
    uvec2 doubtful;
    float most_spots;
};
layout(set = SET, binding = 4) readonly buffer Shapes { Shape shapes[]; };
layout(set = SET, binding = 5) buffer Witnesses { uint witnesses[]; };

vec3 spot_at(uint spot, vec3 witness) {
    vec3 corner = mix(vec3(-CORNER_REACH), vec3(CORNER_REACH), bvec3(spot & 1u, spot & 2u, spot & 4u));
    vec3 even = 2.0 * fract(float(spot) * EVEN_STEP) - 1.0;
    return spot == 0u ? witness : spot == 1u ? vec3(0.0) : spot < 10u ? corner : even;
}

bool passes_at(TurnedBox box, vec3 spot) {
    vec4 clip = view.clip_from_local * vec4(point_in(box, spot), 1.0);
    // A point off the screen stands for the nearest pixel on it.
    vec2 pixel = floor((0.5 + 0.5 * clip.xy / max(clip.w, 1.0e-30)) * view.size);
    pixel = clamp(pixel, vec2(0.0), view.size - 1.0);
    return meets(pixel_ray(pixel + 0.5, some_depth(pixel)), box);
}

bool is_spotted(uint slot, TurnedBox box) {
    float pixels = rough_share(box.center, box.half_size) * view.size.x * view.size.y;
    uint spots = uint(min(LEAST_SPOTS + pixels / PIXELS_PER_SPOT, most_spots));
    vec3 witness = unpack_witness(witnesses[slot]);
    uint spot = 0u;
    while (spot < spots && !passes_at(box, spot_at(spot, witness))) spot++;
    if (spot < spots && spot > 0u) witnesses[slot] = pack_witness(spot_at(spot, witness));
    return spot < spots;
}

void main() {
    uint slot;
    if (!item_at(tried, gl_GlobalInvocationID.x, slot)) return;
    TurnedBox box = object_box(shapes[slot]);
    vec3 reach = mat3(abs(box.axes[0]), abs(box.axes[1]), abs(box.axes[2])) * box.half_size;
    Box around = Box(box.center - reach, box.center + reach);
    if (object_touches_near(around) || (CHECKS_SPOTS && is_spotted(slot, box))) {
        pass_object(slot);
    } else {
        append(doubtful, slot);
    }
}
