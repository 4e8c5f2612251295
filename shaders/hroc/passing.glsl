// The set that fragments add to when they pass the depth test.
#include "cull/world.glsl"
#include "cull/relaxed.glsl"

layout(early_fragment_tests) in;
layout(set = SET, binding = 1) buffer Passed { uint passed[]; };

// Returns whether this fragment is the first to add the member.
bool add_to_passed(uint member) {
    // Reading first spares all but the first few fragments a contended atomic.
    if (gl_HelperInvocation || (RELAXED_LOAD(passed[word_of(member)]) & bit_of(member)) != 0u) return false;
    return (atomicOr(passed[word_of(member)], bit_of(member)) & bit_of(member)) == 0u;
}
