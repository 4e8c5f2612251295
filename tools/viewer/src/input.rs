//! The keys and mouse movements that are not meant for a panel.

use egui::{Context, Event, Key, MouseWheelUnit, PointerButton, Pos2, RawInput};
use glam::{DVec2, DVec3};

use crate::{actions::Action, free_camera::Steering};

/// A slow frame must not fling the camera away.
const LONGEST_TRAVEL_SECONDS: f64 = 0.25;
const SHIFT_SPEED_UP: f64 = 5.0;
const POINTS_PER_NOTCH: f32 = 40.0;

/// Reads events one by one, and not egui's summary of them: on a slow device a whole tap or drag
/// fits into one frame.
#[derive(Default)]
pub(crate) struct Input {
    pointer: Pos2,
    dragged_by: Option<PointerButton>,
}

impl Input {
    /// Takes our keys out of a frame's events, or Tab would hand the keyboard to a widget.
    pub(crate) fn read(
        &mut self,
        egui: &Context,
        raw: &mut RawInput,
        seconds: f64,
    ) -> (Vec<Action>, Steering) {
        let (mut actions, mut steering) = (Vec::new(), Steering::default());
        raw.events.iter().for_each(|event| self.follow_mouse(egui, event, &mut steering));
        if !egui.wants_keyboard_input() {
            raw.events
                .retain(|event| Action::of(event).map(|action| actions.push(action)).is_none());
            let speed_up = if raw.modifiers.shift { SHIFT_SPEED_UP } else { 1.0 };
            steering.travel = heading(egui, raw) * seconds.min(LONGEST_TRAVEL_SECONDS) * speed_up;
        }
        (actions, steering)
    }

    fn follow_mouse(&mut self, egui: &Context, event: &Event, steering: &mut Steering) {
        let is_on_picture =
            |at| egui.layer_id_at(at).is_none_or(|it| it.order == egui::Order::Background);
        match *event {
            Event::PointerButton { pos, button, pressed, .. } => {
                self.pointer = pos;
                self.dragged_by = (pressed && is_on_picture(pos)).then_some(button);
            }
            Event::PointerMoved(to) => {
                let moved = to - std::mem::replace(&mut self.pointer, to);
                let moved = DVec2::new(moved.x.into(), moved.y.into());
                match self.dragged_by {
                    Some(PointerButton::Primary) => steering.turn += moved,
                    Some(_) => steering.pan += moved,
                    None => {}
                }
            }
            Event::MouseWheel { unit, delta, .. } if is_on_picture(self.pointer) => {
                let points = if unit == MouseWheelUnit::Point { 1.0 } else { POINTS_PER_NOTCH };
                steering.wheel += f64::from(delta.y * points);
            }
            Event::WindowFocused(false) => self.dragged_by = None,
            _ => {}
        }
    }
}

/// To the right, up and forward, by the keys that were down at any time in this frame.
fn heading(egui: &Context, raw: &RawInput) -> DVec3 {
    let is_held = |key| {
        let is_press = |event: &Event| matches!(*event, Event::Key { key: it, pressed: true, .. } if it == key);
        f64::from(egui.input(|input| input.key_down(key)) || raw.events.iter().any(is_press))
    };
    let axes = [(Key::D, Key::A), (Key::E, Key::Q), (Key::W, Key::S)];
    DVec3::from(axes.map(|(more, less)| is_held(more) - is_held(less))).normalize_or_zero()
}
