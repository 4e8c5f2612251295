// What the two stages of a debug view's surfaces share.

// The values of `coat`.
const uint COAT_LIT = 0u;
const uint COAT_IDS = 1u;
const uint COAT_DEPTH = 2u;
const uint COAT_COUNT = 3u;
const uint COAT_LEVELS = 4u;

layout(push_constant) uniform PaintPush {
    mat4 clip_from_world;
    vec3 eye;
    float alpha_cutoff;
    // Linear, with the opacity last.
    vec4 paint;
    // The distances from the eye that are white and black.
    vec2 distances;
    uint coat;
    uint width;
    // The vertices of the simplified meshes come after the scene's own.
    uint scene_vertices;
};
