#![doc = include_str!("../README.md")]

mod actions;
mod controls;
mod display;
mod error;
mod figures;
mod frame;
mod free_camera;
mod graph;
mod host;
mod input;
mod method_form;
mod overlay;
mod painter;
mod panels;
mod playback;
mod recording;
mod screen;
mod textures;

pub use display::Display;
pub use error::Error;
pub use frame::{LastState, Viewer};
pub use host::{Host, Saved};
pub use playback::Playback;
