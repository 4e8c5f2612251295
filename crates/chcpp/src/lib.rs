#![doc = include_str!("../README.md")]

// A method is a `walk::Traversal`, which sees only the traits `walk::Scene` and `walk::Gpu`.
// `device` implements those on Vulkan, and `cullers` puts the two together.
mod chc;
mod cullers;
mod device;
mod nohc;
mod ora;
mod stop_and_wait;
#[cfg(test)]
mod tests;
mod walk;

pub use chc::Options;
pub use cull::*;
pub use cullers::{Chcpp, Nohc, StopAndWait};
pub use nohc::Calibration;
pub use ora::{Ora, OraOptions};
