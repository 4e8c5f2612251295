// Shades a fragment of the scene's geometry. With ITEMS it writes its object to the item buffer,
// and with FLAGS it flags it.
#include "render/lighting.glsl"

layout(set = SET, binding = 0) uniform sampler2DArray base_color;
layout(location = 0) in vec4 color;
layout(location = 1) in vec4 normal_and_clarity;
layout(location = 2) in vec3 from_eye;
layout(location = 3) in vec3 uv_and_layer;
layout(location = 4) flat in uint object;
layout(location = 0) out vec4 shaded;
#ifdef ITEMS
layout(location = 1) out uint item;
#endif
#ifdef FLAGS
layout(set = SET, binding = 1) writeonly buffer Flags { uint flags[]; };
#endif

vec3 facing_normal() {
    vec3 face = normalize(cross(normalize(dFdy(from_eye)), normalize(dFdx(from_eye))));
    vec3 normal = normal_and_clarity.xyz;
    return dot(normal, normal) < 0.01 ? face : normalize(gl_FrontFacing ? normal : -normal);
}

void main() {
    vec4 surface = color;
    if (TEXTURED) surface *= texture(base_color, uv_and_layer);
    if (LIT_PER_PIXEL) surface.rgb *= light_on(facing_normal());
    if (MASKED && surface.a < alpha_cutoff) discard;
    if (!HAZE_PER_VERTEX) surface.rgb += background * (1.0 - normal_and_clarity.w);
    shaded = vec4(surface.rgb, BLENDED ? surface.a : 1.0);
#ifdef ITEMS
    item = object;
#endif
#ifdef FLAGS
    flags[object] = 1u;
#endif
}
