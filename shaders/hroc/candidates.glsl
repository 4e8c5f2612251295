// The list of single objects whose boxes are rasterized.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/worklist.glsl"

layout(local_size_x = WORKGROUP) in;
layout(set = SET, binding = 1) buffer Candidates { WorklistHead head; uint items[]; } candidates;
layout(set = SET, binding = 2) buffer Hits { uint hits[]; };

// The padded corners of a turned box reach out further than `box`, but less than twice as far.
bool object_touches_near(Box box) {
    float margin = padding(box.low + view.anchor, box.high + view.anchor);
    return touches_near(Box(box.low - margin, box.high + margin));
}

// Takes an object in the frustum. One at the near plane would pass anyway, so it is a hit at once.
void offer_object(uint slot, Box box) {
    if (object_touches_near(box)) {
        atomicOr(hits[word_of(slot)], bit_of(slot));
    } else {
        APPEND(candidates, slot)
    }
}
