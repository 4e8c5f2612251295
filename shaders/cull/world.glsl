// The layouts of what `World` keeps on the device. An object's slot is its place in a list.

const uint NO_OBJECT = 0xffffffffu;
const uint NO_NODE = 0xffffffffu;
const uint LEAF = 0x80000000u;
// The link of a leaf whose object was hidden, was removed or has gone to another treelet.
const uint VACANT_LEAF = 0xffffffffu;
// Squares of coordinates must stay far from the end of single precision.
const float MAX_COORDINATE = 1.0e15;
// The most leaves in a treelet, and so in a group. It bounds a ray's walk, which lavapipe would
// silently end after 65,535 loop iterations.
const uint MAX_GROUP_LEAVES = 4096u;

// See `bvh::Node`.
struct Node {
    vec3 low;
    uint parent;
    vec3 high;
    uint link;
};

struct Record {
    vec3 low;
    // NO_OBJECT in a slot that is empty or hidden.
    uint object;
    vec3 high;
    // NO_NODE likewise.
    uint leaf;
};

// See `bvh::OrientedBox`. It lies within the record's box.
struct Shape {
    vec4 rotation;
    vec3 center;
    vec3 half_size;
};

struct Command {
    uint index_count;
    uint instance_count;
    uint first_index;
    int vertex_offset;
    uint first_instance;
};

// What the 32 slots of a word have in common. A batch is a run of whole words.
struct WordPlace {
    uint batch;
    uint first_word_of_batch;
    // 1 if the objects hide nothing, and so are drawn last.
    uint blended;
};

uint triangles_of(Command command) {
    return command.index_count / 3u * command.instance_count;
}

mat3 rotation_matrix(vec4 q) {
    mat3 skew = mat3(0.0, q.z, -q.y, -q.z, 0.0, q.x, q.y, -q.x, 0.0);
    return mat3(1.0) + 2.0 * (q.w * skew + skew * skew);
}

uint subtree_end(uint node, uint link) {
    return link >= LEAF ? node + 1u : link;
}

uint leaf_count(uint node, uint link) {
    return (subtree_end(node, link) - node + 1u) / 2u;
}

// Sets of slots are bit words.
uint word_of(uint slot) {
    return slot >> 5;
}

uint bit_of(uint slot) {
    return 1u << (slot & 31u);
}

// Removes the lowest bit from a word of a set and returns its slot.
uint take_slot(uint word, inout uint bits) {
    uint slot = word * 32u + uint(findLSB(bits));
    bits &= bits - 1u;
    return slot;
}
