// What the compute passes of iterative culling share: the tree, the set of its nodes whose boxes show,
// and the lists.
#include "hroc/candidates.glsl"

layout(push_constant) uniform IocPush {
    // The level that was tested last, the next one, and the objects that wait for their own test.
    uvec2 tested;
    uvec2 next;
    uvec2 objects;
    uint first_nodes;
};
layout(set = SET, binding = 4) readonly buffer Nodes { Node nodes[]; };
layout(set = SET, binding = 5) readonly buffer Shown { uint shown[]; };

// The node at a place in the tested list, if it passed; otherwise NO_NODE.
uint passed_node(uint place) {
    uint item;
    if (!item_at(tested, place, item)) return NO_NODE;
    uint node = item & ~TOUCHES_NEAR;
    return item >= TOUCHES_NEAR || (shown[word_of(node)] & bit_of(node)) != 0u ? node : NO_NODE;
}

// Lists a node for the next level's test. A leaf waits for the test of single objects.
void offer_node(uint index) {
    Node node = nodes[index];
    Box box = local_box(node.low, node.high);
    if (node.link == VACANT_LEAF || !in_frustum(box)) return;
    bool is_leaf = node.link >= LEAF;
    append(is_leaf ? objects : next, is_leaf ? node.link - LEAF : touches_near(box) ? index | TOUCHES_NEAR : index);
}
