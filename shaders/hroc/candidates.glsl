// Single objects on their way to the raster test.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/append.glsl"

layout(set = SET, binding = 3) buffer Passed { uint passed[]; };

void pass_object(uint slot) {
    atomicOr(passed[word_of(slot)], bit_of(slot));
}

// Such an object cannot be rasterized as a box, and would pass anyway. The padded corners of a turned
// box reach out further than `box`, but less than twice as far.
bool object_touches_near(Box box) {
    float margin = padding(box.low + view.anchor, box.high + view.anchor);
    return touches_near(Box(box.low - margin, box.high + margin));
}
