#version 450
// A surface in a debug view's colours.
#include "render/paint.glsl"

layout(constant_id = 0) const bool MASKED = false;

layout(set = SET, binding = 0) uniform sampler2DArray base_color;
layout(set = SET, binding = 1) buffer Counts { uint counts[]; };
layout(location = 0) in vec3 from_eye;
layout(location = 1) in vec4 texel_and_alpha;
layout(location = 2) flat in uint object;
layout(location = 3) flat in uint is_simplified;
layout(location = 0) out vec4 painted;

const vec3 TO_LAMP = normalize(vec3(0.3, 0.8, 0.5));
// Linear: the grey of objects at full detail.
const vec3 FULL_DETAIL = vec3(0.47);

// Steps of irrational length keep objects with near numbers far apart in colour.
vec3 color_of(uint id) {
    uvec3 steps = uvec3(0xd1b54a32u, 0xabc98388u, 0x8cb92ba7u);
    return 0.2 + 0.8 * vec3(((id + 1u) * steps) >> 24) / 255.0;
}

// 1 at the nearest distance and 0 at the farthest, with most of the greys near the eye.
float nearness() {
    float share = clamp((length(from_eye) - distances.x) / (distances.y - distances.x), 0.0, 1.0);
    return 1.0 - log2(1.0 + 63.0 * share) / 6.0;
}

void main() {
    vec3 face = normalize(cross(normalize(dFdy(from_eye)), normalize(dFdx(from_eye))));
    vec3 base = coat == COAT_LEVELS && is_simplified == 0u ? FULL_DETAIL : paint.rgb;
    // `max` also drops the NaN of a triangle too small for its derivatives.
    vec3 color = base * sqrt(0.3 + 0.7 * max(abs(dot(face, TO_LAMP)), 0.0));
    // Neighbours of one colour stay apart by their brightness.
    color *= 0.75 + 0.25 * color_of(object).r;
    bool is_hole = MASKED && texel_and_alpha.w * texture(base_color, texel_and_alpha.xyz).a < alpha_cutoff;
    if (coat == COAT_IDS) color = color_of(object);
    if (coat == COAT_DEPTH) color = vec3(nearness());
    if (coat == COAT_COUNT) atomicAdd(counts[uint(gl_FragCoord.y) * width + uint(gl_FragCoord.x)], 1u);
    if (is_hole) discard;
    painted = vec4(color, paint.a);
}
