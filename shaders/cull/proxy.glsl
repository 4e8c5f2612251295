// Box proxies: the three faces that can face the camera, as seven vertices. Corner 0 is nearest,
// and each bit of a corner's number steps along one axis. Needs view.glsl.

const uint PROXY_CORNERS = 7u;
// A place outside the frustum, for the unused vertices of the last instance.
const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);

// Along each of a box's axes, whether a corner lies on the high side.
bvec3 corner_sides(vec3 to_camera, uint corner) {
    bvec3 near_side_is_high = greaterThan(to_camera, vec3(0.0));
    // Each mirrored axis reverses the winding, and swapping two axes restores it.
    uvec3 kept = uvec3(near_side_is_high);
    bool reversed = ((kept.x ^ kept.y ^ kept.z ^ view.mirrored) & 1u) == 0u;
    bvec3 far_side = bvec3(corner & 1u, corner & 2u, corner & 4u);
    return notEqual(near_side_is_high, reversed ? far_side.yxz : far_side);
}

// A position in clip space, nearer by whatever rounding may do to depth.
vec4 biased_clip(vec3 position) {
    vec4 clip = view.clip_from_local * vec4(position, 1.0);
    clip.z -= view.depth_sign * (view.rounding * abs(clip.z) + view.depth_bias * clip.w);
    return clip;
}

vec4 proxy_corner(Box box, uint corner) {
    vec3 to_camera = view.eye.xyz - 0.5 * (box.low + box.high) * view.eye.w;
    return biased_clip(mix(box.low, box.high, corner_sides(to_camera, corner)));
}

// A corner as -1 or 1 along each of the box's axes.
vec3 turned_corner(TurnedBox box, uint corner) {
    vec3 to_camera = (view.eye.xyz - box.center * view.eye.w) * box.axes;
    return mix(vec3(-1.0), vec3(1.0), corner_sides(to_camera, corner));
}

vec3 point_in(TurnedBox box, vec3 along_axes) {
    return box.center + box.axes * (along_axes * box.half_size);
}

// For a box that touches the near plane: one face becomes its rectangle, and the others collapse.
vec4 near_proxy_corner(Box box, uint corner) {
    vec4 rectangle = screen_rectangle(view.clip_from_local, box);
    vec2 position = mix(rectangle.xy, rectangle.zw, bvec2(corner & 2u, corner & 1u));
    return vec4(position, view.near_depth, 1.0);
}
