#version 450
// A node passes if a fragment of its box passes the depth test.
#include "hroc/passing.glsl"

layout(location = 0) flat in uint node;

void main() {
    add_to_passed(node);
}
