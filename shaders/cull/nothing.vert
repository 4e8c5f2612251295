#version 450
// For a draw that has no vertices; see `kit/workarounds.rs`.

void main() {
    gl_Position = vec4(0.0);
}
