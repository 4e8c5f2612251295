//! One module for each command.

pub mod bench;
pub mod info;
pub mod list;
pub mod render;
pub mod stream;
pub mod verify;
pub mod view;
