//! The seam, as an engine that we did not write meets it: the one in `examples/embed.rs`.

mod adoption;
mod exactness;
#[path = "../../examples/embed.rs"]
mod example;
mod guide;
mod refusals;
mod rig;
mod targets;
mod views;
