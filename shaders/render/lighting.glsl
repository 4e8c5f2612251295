// What the two stages of a surface share: one sun, light from the sky and the ground, and haze.

// Whether normals are missing or may face away. Otherwise lighting each vertex looks the same.
layout(constant_id = 0) const bool LIT_PER_PIXEL = false;
layout(constant_id = 1) const bool TEXTURED = false;
layout(constant_id = 2) const bool MASKED = false;
layout(constant_id = 3) const bool BLENDED = false;
// When no fragment changes the colour, it can be finished at the vertices.
const bool HAZE_PER_VERTEX = !LIT_PER_PIXEL && !TEXTURED;

layout(push_constant) uniform SurfacePush {
    mat4 clip_from_world;
    vec3 eye;
    float alpha_cutoff;
    vec3 background;
    // Haze starts at this distance from the eye, and then thickens at this rate.
    float haze_start;
    float haze_rate;
    // The rasterizer's sub-pixel steps from the middle of the screen to its edge.
    vec2 snapping_steps;
};

const vec3 TO_SUN = normalize(vec3(0.45, 0.75, 0.5));

// The factor for an sRGB colour: about the root of the light.
vec3 light_on(vec3 normal) {
    vec3 ambient = mix(vec3(0.20, 0.18, 0.16), vec3(0.34, 0.40, 0.50), 0.5 + 0.5 * normal.y);
    // A little light from the side keeps faces in the shade apart.
    float fill = 0.07 * (normal.z - normal.x);
    return sqrt(ambient + fill + vec3(0.85, 0.78, 0.66) * max(dot(normal, TO_SUN), 0.0));
}
