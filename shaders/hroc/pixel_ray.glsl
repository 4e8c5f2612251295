// The ray through a pixel's centre, in local space. Needs view.glsl.

const float FAR_AWAY = 3.0e38;

struct Ray {
    vec3 origin;
    vec3 direction;
    float start;
    float end;
};

vec4 at_pixel(vec4 terms[3], vec2 pixel) {
    return terms[0] * pixel.x + terms[1] * pixel.y + terms[2];
}

// Where a ray reaches a depth, moved `side` (1 or -1) times the possible error away from the camera.
float distance_at(float depth, float side, float z_rate, float never) {
    depth += side * view.depth_sign * (view.rounding * depth + view.depth_bias + view.sample_depth_bias + view.depth_step);
    float gap = view.depth_sign * (depth * view.ray_clip.y - view.ray_clip.x);
    float rate = view.depth_sign * (z_rate - depth * view.ray_clip.z);
    return rate > 0.0 ? gap / rate : never;
}

// From just before the near plane to just behind `end_depth`.
Ray pixel_ray(vec2 pixel, float end_depth) {
    vec4 direction = at_pixel(view.ray_direction, pixel);
    float start = distance_at(view.near_depth, -1.0, direction.w, 0.0);
    float end = distance_at(end_depth, 1.0, direction.w, FAR_AWAY);
    return Ray(at_pixel(view.ray_origin, pixel).xyz, direction.xyz, start, end);
}

// A zero component would make a slab's distance 0 * infinity.
vec3 reciprocal(vec3 direction) {
    vec3 tiny = vec3(1.0e-20 * largest(abs(direction)));
    return 1.0 / mix(direction, tiny, lessThan(abs(direction), tiny));
}

// Whether a ray meets a box, given the distances at which it crosses the box's six planes.
bool meets(Ray ray, vec3 to_low, vec3 to_high) {
    return max(largest(min(to_low, to_high)), ray.start) <= min(smallest(max(to_low, to_high)), ray.end);
}

bool meets(Ray ray, TurnedBox box) {
    vec3 to_center = (box.center - ray.origin) * box.axes;
    vec3 per_unit = reciprocal(ray.direction * box.axes);
    return meets(ray, (to_center - box.half_size) * per_unit, (to_center + box.half_size) * per_unit);
}
