#version 450
// Lists the objects in the frustum, for the methods without a hierarchy. One thread for each slot.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/append.glsl"
#include "cull/nearness.glsl"

// Whether the near objects that are not drawn yet get a list of their own.
layout(constant_id = 0) const bool BY_NEARNESS = false;

layout(push_constant) uniform FrustumPush {
    uvec2 near;
    uvec2 others;
    uint slots;
    uint occluder_tally;
};
layout(set = SET, binding = 3) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 4) readonly buffer Drawn { uint drawn[]; };

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= slots) return;
    Record record = records[slot];
    Box box = local_box(record.low, record.high);
    if (record.object == NO_OBJECT || !in_frustum(box)) return;
    vec3 center = 0.5 * (box.low + box.high);
    bool goes_first = BY_NEARNESS && (drawn[word_of(slot)] & bit_of(slot)) == 0u
        && is_near(center, rough_share(center, box.high - center), near_rank(heads[occluder_tally]));
    append(goes_first ? near : others, slot);
}
