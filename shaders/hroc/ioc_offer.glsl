// Lists a node for the next level's test. Needs candidates.glsl and `nodes`.

layout(set = SET, binding = 6) buffer Next { WorklistHead head; uint items[]; } next;

// A leaf waits for the test of single objects.
void offer_node(uint index) {
    Node node = nodes[index];
    Box box = local_box(node.low, node.high);
    if (node.link == VACANT_LEAF || !in_frustum(box)) return;
    if (node.link >= LEAF) {
        offer_object(node.link - LEAF, box);
    } else {
        APPEND(next, touches_near(box) ? index | TOUCHES_NEAR : index)
    }
}
