// The view, and conservative tests of boxes against it. `projection.rs` fills the block.
//
// "Local" space is the world moved so that the anchor, a point at the camera, is its origin.

struct ViewBlock {
    mat4 clip_from_local;
    vec4 planes[6];
    // A plane just behind the near plane, and a box around the slice of the frustum between them.
    vec4 near_plane;
    vec3 near_low;
    // 0 with forward depth and 1 with reversed depth.
    float near_depth;
    vec3 near_high;
    // The sign of the change in depth away from the camera.
    float depth_sign;
    vec3 anchor;
    // How far a box grows, per unit of clip w, to cover the snapping of vertices.
    float padding_per_w;
    // The centre of projection; for parallel rays, the direction to the camera and w = 0.
    vec4 eye;
    // A pixel's ray is [0] * x + [1] * y + [2]. A direction's w is its rate of clip z.
    vec4 ray_origin[3];
    vec4 ray_direction[3];
    // Clip z and w at a ray's origin, and its rate of clip w.
    vec3 ray_clip;
    // The share of a coordinate or a depth that single precision may lose on the way to a pixel.
    float rounding;
    // The viewport, in pixels of the image.
    vec2 size;
    vec2 offset;
    float depth_bias;
    // One step of a fixed-point depth format.
    float depth_step;
    // Whether the view turns counter-clockwise faces clockwise.
    uint mirrored;
    uint samples;
    // How far a sample can lie from its pixel's centre: in pixels, per unit of clip w, and in depth.
    float sample_reach;
    float sample_padding_per_w;
    float sample_depth_bias;
};

layout(set = SET, binding = 0, std140) uniform ViewBuffer { ViewBlock view; };

vec4 frustum_plane(int index) {
    return view.planes[index];
}

// lavapipe would repeat each read of the buffer in every turn of a loop, so all else is read from a
// copy. With the planes too, a GPU would run out of scalar registers.
ViewBlock copied_view = view;
#define view copied_view

struct Box {
    vec3 low;
    vec3 high;
};

// Padded and in local space, like a `local_box`.
struct TurnedBox {
    vec3 center;
    mat3 axes;
    vec3 half_size;
};

float largest(vec3 v) {
    return max(v.x, max(v.y, v.z));
}

float smallest(vec3 v) {
    return min(v.x, min(v.y, v.z));
}

// The highest value of a plane's equation in a box.
float reach(vec4 plane, Box box) {
    return dot(max(plane.xyz * box.low, plane.xyz * box.high), vec3(1.0)) + plane.w;
}

float farthest_w(vec3 low, vec3 high) {
    vec4 w_row = transpose(view.clip_from_local)[3];
    return max(reach(w_row, Box(low - view.anchor, high - view.anchor)), 0.0);
}

// How far outside a world box its geometry can appear to be, through snapping and rounding.
float padding(vec3 low, vec3 high) {
    float magnitude = largest(max(abs(low), abs(high))) + largest(abs(view.anchor));
    return view.padding_per_w * farthest_w(low, high) + view.rounding * magnitude;
}

// A world box, padded and in local space: what every test below takes.
Box local_box(vec3 low, vec3 high) {
    float margin = padding(low, high);
    return Box(low - view.anchor - margin, high - view.anchor + margin);
}

bool in_frustum(Box box) {
    float least = 0.0;
    for (int plane = 0; plane < 6; plane++) least = min(least, reach(frustum_plane(plane), box));
    return least >= 0.0;
}

// Whether the near plane may cut away a part of the box's front faces that is on screen.
bool touches_near(Box box) {
    float overlap = smallest(min(box.high - view.near_low, view.near_high - box.low));
    return min(overlap, reach(-view.near_plane, box)) >= 0.0;
}

// The lowest and highest normalized device coordinates of a box, clamped to the screen.
vec4 screen_rectangle(mat4 clip_from_local, Box box) {
    vec2 low = vec2(1.0);
    vec2 high = vec2(-1.0);
    for (uint corner = 0u; corner < 8u; corner++) {
        bvec3 upper = bvec3(corner & 1u, corner & 2u, corner & 4u);
        vec4 clip = clip_from_local * vec4(mix(box.low, box.high, upper), 1.0);
        bvec2 behind = bvec2(clip.w <= 0.0);
        low = mix(min(low, clip.xy / clip.w), vec2(-1.0), behind);
        high = mix(max(high, clip.xy / clip.w), vec2(1.0), behind);
    }
    return clamp(vec4(low, high), -1.0, 1.0);
}

// The share of the screen that a box's rectangle covers.
float screen_share(mat4 clip_from_local, Box box) {
    vec4 rectangle = screen_rectangle(clip_from_local, box);
    vec2 size = max(rectangle.zw - rectangle.xy, 0.0);
    return 0.25 * size.x * size.y;
}

// A cheaper estimate of that share, for steering: a box's mean outline, a quarter of its surface.
float rough_share(vec3 center, vec3 half_size) {
    mat4 rows = transpose(view.clip_from_local);
    float w = max(dot(rows[3], vec4(center, 1.0)), 1.0e-18);
    float outline = 2.0 * dot(half_size, half_size.yzx);
    return min(0.25 * outline * (length(rows[0].xyz) / w) * (length(rows[1].xyz) / w), 1.0);
}
