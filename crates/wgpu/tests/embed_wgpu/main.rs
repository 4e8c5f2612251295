//! The crate as the renderer in `examples/embed_wgpu` meets it, under validation.

mod creation;
#[path = "../../examples/embed_wgpu/main.rs"]
pub mod example;
mod frames;
mod guide;
mod lifetimes;
mod refusals;
mod rig;
