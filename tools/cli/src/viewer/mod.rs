//! The window of `hroc view`.

mod actions;
mod controls;
mod display;
mod figures;
mod files;
mod frame;
mod graph;
mod input;
mod method_form;
mod overlay;
mod painter;
mod panels;
mod playback;
mod recording;
mod rig;
mod screen;
mod textures;

pub use controls::Controls;
pub use display::Display;
pub use frame::Viewer;
pub use playback::Playback;
