//! What a user can ask for, and the key for each.

use egui::{Event, Key};
use render::{Method, MethodError, Show};

#[derive(Debug, Clone)]
pub(crate) enum Action {
    Show(Show),
    UseMethod(Result<Method, MethodError>),
    /// Moves this far through the list of methods.
    TurnMethod(isize),
    Freeze,
    Orbit,
    SeeAll,
    Play,
    Step(f64),
    /// Goes to this share of the path.
    Seek(f64),
    UsePath(usize),
    NextPath,
    Record,
    Screenshot,
    Capture,
    Vsync,
    Panels,
    Help,
    /// Closes the help, or else the window.
    Close,
}

/// Each line of the help: the keys, and what they do.
pub(crate) const HELP: &[(&str, &str)] = &[
    ("W A S D, Q E", "move; down and up; faster with Shift"),
    ("drag", "look around, or orbit"),
    ("right drag", "pan"),
    ("wheel", "flying speed, or orbit distance"),
    ("O", "fly or orbit"),
    ("Z", "see the whole scene"),
    ("F", "freeze the culling camera"),
    ("1, 2, 3, ...", "choose the view"),
    ("M, Shift+M", "next and previous method"),
    ("Space", "play or pause the path"),
    ("Left, Right", "step along the path"),
    ("Home, End", "go to its start or end"),
    ("P", "next path"),
    ("R", "record a path, and save it"),
    ("F2", "screenshot"),
    ("F12", "RenderDoc capture"),
    ("V", "vertical sync"),
    ("Tab", "hide the panels"),
    ("H, F1", "this help"),
    ("Esc", "close the help, or quit"),
];

impl Action {
    pub(crate) fn of(event: &Event) -> Option<Self> {
        let &Event::Key { key, physical_key, pressed: true, repeat, modifiers } = event else {
            return None;
        };
        if modifiers.command
            || modifiers.alt
            || (repeat && !matches!(key, Key::ArrowLeft | Key::ArrowRight))
        {
            return None;
        }
        // By place, because some layouts reach the digits only with Shift.
        if let Ok(digit) = physical_key.unwrap_or(key).name().parse::<usize>() {
            return Show::ALL.get(digit.checked_sub(1)?).copied().map(Self::Show);
        }
        Some(match key {
            Key::M => Self::TurnMethod(if modifiers.shift { -1 } else { 1 }),
            Key::F => Self::Freeze,
            Key::O => Self::Orbit,
            Key::Z => Self::SeeAll,
            Key::Space => Self::Play,
            Key::ArrowLeft => Self::Step(-1.0),
            Key::ArrowRight => Self::Step(1.0),
            Key::Home => Self::Seek(0.0),
            Key::End => Self::Seek(1.0),
            Key::P => Self::NextPath,
            Key::R => Self::Record,
            Key::F2 => Self::Screenshot,
            Key::F12 => Self::Capture,
            Key::V => Self::Vsync,
            Key::Tab => Self::Panels,
            Key::H | Key::F1 | Key::Questionmark => Self::Help,
            Key::Escape => Self::Close,
            _ => return None,
        })
    }
}
