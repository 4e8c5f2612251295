// The box by which a single object is tested. Needs world.glsl and view.glsl.

// Whether a turned object is tested by its turned box.
layout(constant_id = 0) const bool ORIENTED = true;

TurnedBox object_box(Shape shape) {
    mat3 axes = rotation_matrix(shape.rotation);
    vec3 reach = mat3(abs(axes[0]), abs(axes[1]), abs(axes[2])) * shape.half_size;
    vec3 half_size = (ORIENTED ? shape.half_size : reach) + padding(shape.center - reach, shape.center + reach);
    return TurnedBox(shape.center - view.anchor, ORIENTED ? axes : mat3(1.0), half_size);
}
