// What the compute passes of iterative culling share: the tree, and the set of its nodes whose boxes
// show.
#include "hroc/candidates.glsl"

layout(set = SET, binding = 3) readonly buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 4) readonly buffer Shown { uint shown[]; };
layout(set = SET, binding = 5) readonly buffer Tested { WorklistHead head; uint items[]; } tested;

// The node at a place in the tested list, if it passed; otherwise NO_NODE.
uint passed_node(uint place) {
    if (place >= tested.head.count) return NO_NODE;
    uint item = tested.items[place];
    uint node = item & ~TOUCHES_NEAR;
    return item >= TOUCHES_NEAR || (shown[word_of(node)] & bit_of(node)) != 0u ? node : NO_NODE;
}
