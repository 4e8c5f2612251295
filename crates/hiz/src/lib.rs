#![doc = include_str!("../README.md")]

mod lookup;
mod options;
mod two_phase;
mod warp;
mod warping;

pub use cull::*;
pub use options::Options;
pub use two_phase::Hiz;
pub use warping::Woc;
