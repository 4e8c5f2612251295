// The pixels' rays as one box sees them: from its centre, along its axes. Needs pixel_ray.glsl.

struct BoxRays {
    // Each takes (x, y, 1) of a pixel.
    mat3 origin;
    mat3 direction;
    vec3 z_rate;
    vec3 half_size;
};

// Where a ray is inside the box: nowhere, if it leaves before it enters.
struct Span {
    float enters;
    float leaves;
};

// A pixel's one ray stands for all its samples, so the box grows by their reach.
TurnedBox grown_for_samples(TurnedBox box) {
    vec4 w_row = transpose(view.clip_from_local)[3];
    float w = dot(w_row, vec4(box.center, 1.0)) + dot(abs(w_row.xyz * box.axes), box.half_size);
    return TurnedBox(box.center, box.axes, box.half_size + view.sample_padding_per_w * max(w, 0.0));
}

BoxRays rays_through(TurnedBox box) {
    mat3 to_box = transpose(box.axes);
    mat3x4 direction = mat3x4(view.ray_direction[0], view.ray_direction[1], view.ray_direction[2]);
    mat3 origin = mat3(view.ray_origin[0].xyz, view.ray_origin[1].xyz, view.ray_origin[2].xyz - box.center);
    vec3 half_size = grown_for_samples(box).half_size;
    return BoxRays(to_box * origin, to_box * mat3(direction), transpose(direction)[3], half_size);
}

// The span of a pixel's ray, up to a depth. No box that touches the near plane is tested so.
Span span_at(BoxRays rays, vec2 pixel, float end_depth) {
    vec3 at = vec3(pixel, 1.0);
    vec3 origin = rays.origin * at;
    vec3 per_unit = reciprocal(rays.direction * at);
    vec3 to_low = (-rays.half_size - origin) * per_unit;
    vec3 to_high = (rays.half_size - origin) * per_unit;
    float end = distance_at(end_depth, 1.0, dot(rays.z_rate, at), FAR_AWAY);
    return Span(max(largest(min(to_low, to_high)), 0.0), min(smallest(max(to_low, to_high)), end));
}

bool is_hit(Span span) {
    return span.enters <= span.leaves;
}

// The middle of a span, from -1 to 1 along each of the box's axes.
vec3 middle_of(BoxRays rays, vec2 pixel, Span span) {
    vec3 at = vec3(pixel, 1.0);
    return (rays.origin * at + 0.5 * (span.enters + span.leaves) * (rays.direction * at)) / rays.half_size;
}

// Narrows a span to the distances t at which rate * t <= limit, along each axis.
void narrow(inout Span span, vec3 rate, vec3 limit) {
    vec3 per_unit = reciprocal(rate);
    bvec3 is_upper = greaterThan(per_unit, vec3(0.0));
    span.enters = max(span.enters, largest(mix(limit * per_unit, vec3(0.0), is_upper)));
    span.leaves = min(span.leaves, smallest(mix(vec3(FAR_AWAY), limit * per_unit, is_upper)));
}

// Whether the ray of any pixel within `reach` of `middle` may meet the box before a depth. Those rays
// stray from the middle one in proportion to their length, so each slab widens as much.
bool beam_meets(BoxRays rays, vec2 middle, vec2 reach, float end_depth) {
    vec3 at = vec3(middle, 1.0);
    vec3 half_size = rays.half_size + abs(rays.origin[0]) * reach.x + abs(rays.origin[1]) * reach.y;
    vec3 widening = abs(rays.direction[0]) * reach.x + abs(rays.direction[1]) * reach.y;
    float slowest = dot(rays.z_rate, at) - view.depth_sign * dot(abs(rays.z_rate.xy), reach);
    Span span = Span(0.0, distance_at(end_depth, 1.0, slowest, FAR_AWAY));
    vec3 origin = rays.origin * at;
    vec3 direction = rays.direction * at;
    narrow(span, direction - widening, half_size - origin);
    narrow(span, -direction - widening, half_size + origin);
    return is_hit(span);
}
