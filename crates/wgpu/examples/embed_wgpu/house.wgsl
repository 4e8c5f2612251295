@group(0) @binding(0) var<uniform> clip_from_world: mat4x4f;

struct Corner {
    // A pre-pass and a main pass must agree on depth.
    @builtin(position) @invariant position: vec4f,
    @location(0) @interpolate(flat) color: vec4f,
}

// Each bit of a corner's number is one axis.
@vertex
fn corner(
    @builtin(vertex_index) number: u32,
    @location(0) low: vec3f,
    @location(1) high: vec3f,
    @location(2) color: vec4f,
) -> Corner {
    let is_high = (vec3(number) & vec3(1u, 2u, 4u)) != vec3(0u);
    return Corner(clip_from_world * vec4(select(low, high, is_high), 1.0), color);
}

@fragment
fn paint(corner: Corner) -> @location(0) vec4f {
    return corner.color;
}
