#version 450
// Writes the command that each object of a list is packed with: its own or its simplified one. One
// thread for each word.
#include "cull/world.glsl"
#include "cull/view.glsl"
#include "cull/levels.glsl"
#include "cull/worklist.glsl"

// A simplified object stays so up to this many times the rule's thresholds.
const float HYSTERESIS = 1.25;

struct LowerLevel {
    Command command;
    // Zero if the object has no such level.
    float coverage;
};

struct Choice {
    // The last frame that drew the object, and its projected pixels then.
    uint frame;
    float projected;
    uint simplified;
    // The counts at which it was last simplified.
    float switch_visible;
    float switch_projected;
};

layout(local_size_x = 128) in;
layout(push_constant) uniform LevelsPush {
    uint words;
    // From 2 on, so that a cleared `Choice` is not from the last frame.
    uint frame;
    float ratio;
    float barely_visible;
    float max_visible;
    // An object without a count is taken to show whole from this many projected pixels on.
    float whole_from;
    // A count says nothing of an object that is smaller than this, which follows the camera's step.
    float stale_size;
    uint level_count;
    // The head in which `admit` has added up the triangles at full detail.
    uint tally;
};
layout(set = SET, binding = 1) readonly buffer Listed { uint listed[]; };
layout(set = SET, binding = 2) readonly buffer Places { WordPlace places[]; };
layout(set = SET, binding = 3) readonly buffer Records { Record records[]; };
layout(set = SET, binding = 4) readonly buffer Shapes { Shape shapes[]; };
layout(set = SET, binding = 5) readonly buffer Commands { Command commands[]; };
layout(set = SET, binding = 6) readonly buffer Levels { LowerLevel levels[]; };
layout(set = SET, binding = 7) buffer Choices { Choice choices[]; };
layout(set = SET, binding = 8) buffer Counts { LevelTotals totals; uint counts[]; };
layout(set = SET, binding = 9) writeonly buffer Chosen { Command chosen[]; };
layout(set = SET, binding = 10) buffer Heads { ListHead heads[]; };

// The pixels within the outline of a box, as far as it is on screen. The projection is taken to be
// affine around the box's centre.
float outline_pixels(Shape shape) {
    vec4 center = view.clip_from_local * vec4(shape.center - view.anchor, 1.0);
    mat3 axes = rotation_matrix(shape.rotation);
    vec2 edges[3];
    float nearest_w = center.w;
    for (int axis = 0; axis < 3; axis++) {
        vec4 along = view.clip_from_local * vec4(axes[axis] * shape.half_size[axis], 0.0);
        edges[axis] = (along.xy - center.xy * along.w / center.w) / center.w;
        nearest_w -= abs(along.w);
    }
    float share = 0.0;
    for (int axis = 0; axis < 3; axis++) share += abs(determinant(mat2(edges[axis], edges[(axis + 1) % 3])));
    vec2 middle = center.xy / center.w;
    vec2 reach = max(abs(edges[0]) + abs(edges[1]) + abs(edges[2]), 1e-9);
    vec2 on_screen = clamp((min(middle + reach, 1.0) - max(middle - reach, -1.0)) / (2.0 * reach), 0.0, 1.0);
    return view.size.x * view.size.y * (nearest_w > 0.0 ? share * on_screen.x * on_screen.y : 1.0);
}

bool is_irrelevant(float visible, float projected) {
    return visible < max_visible && (visible < barely_visible || visible < ratio * projected);
}

// The smaller an object is on screen, the farther away it is, and the more lies in front of it.
float guess_visible(float projected) {
    return projected * min(projected / whole_from, 1.0);
}

// Decides by what the object showed in the last frame.
void follow_count(inout Choice choice, float visible) {
    if (choice.simplified != 0u) {
        choice.simplified = uint(is_irrelevant(visible / HYSTERESIS, choice.projected));
        return;
    }
    // The two levels' counts may differ by more than the hysteresis. An object that came back to
    // full detail leaves it again only at a new size or a lower count, so a still view settles.
    bool is_retry = abs(choice.projected - choice.switch_projected) < 0.1 * choice.switch_projected
        && visible * HYSTERESIS >= choice.switch_visible;
    if (is_irrelevant(visible, choice.projected) && !is_retry) {
        choice.simplified = 1u;
        choice.switch_visible = visible;
        choice.switch_projected = choice.projected;
    }
}

// Changes the tally's triangles, which take two words, from those of one command to another's.
void recount(Command from, Command to) {
    uint change = triangles_of(to) - triangles_of(from);
    uint carry = uint(atomicAdd(heads[tally].sums[0], change) + change < change);
    uint high = carry - uint(triangles_of(to) < triangles_of(from));
    if (high != 0u) atomicAdd(heads[tally].sums[1], high);
}

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint bits = word < words ? listed[word] : 0u;
    LevelTotals sum = LevelTotals(0u, 0u, 0u);
    while (bits != 0u) {
        uint slot = take_slot(word, bits);
        uint object = records[slot].object;
        Command command = commands[slot];
        // The item buffer does not show blended objects.
        if (places[word].blended == 0u && object < level_count && levels[object].coverage > 0.0) {
            Choice choice = choices[slot];
            float projected = levels[object].coverage * outline_pixels(shapes[slot]);
            if (choice.frame + 1u == frame) {
                uint visible = counts[object];
                float staleness = min(stale_size / (2.0 * length(shapes[slot].half_size) + 1e-20), 1.0);
                follow_count(choice, mix(float(visible), guess_visible(choice.projected), staleness));
                sum.visible_pixels += visible;
                sum.projected_pixels += uint(choice.projected + 0.5);
            } else {
                choice.simplified = uint(is_irrelevant(guess_visible(projected), projected));
                choice.switch_projected = 0.0;
            }
            counts[object] = 0u;
            choice.frame = frame;
            choice.projected = projected;
            choices[slot] = choice;
            sum.simplified += choice.simplified;
            if (choice.simplified != 0u) {
                recount(command, levels[object].command);
                command = levels[object].command;
            }
        }
        chosen[slot] = command;
    }
    if (sum == LevelTotals(0u, 0u, 0u)) return;
    atomicAdd(totals.simplified, sum.simplified);
    atomicAdd(totals.visible_pixels, sum.visible_pixels);
    atomicAdd(totals.projected_pixels, sum.projected_pixels);
}
