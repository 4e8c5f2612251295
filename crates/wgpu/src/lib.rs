#![doc = include_str!("../README.md")]

mod culler;
mod depth;
mod draw_list;
mod error;
mod frame;
mod gpu;
mod slots;
mod steps;
mod world;

pub use culler::Culler;
pub use draw_list::{Batch, DrawList};
pub use error::{Error, Result};
pub use frame::Frame;
pub use gpu::Gpu;
pub use hroc::{
    self, Aabb, DepthMode, Object, ObjectId, Options, OrientedBox, Phase, Stats, Tuning,
    WorldOptions,
};
pub use wgpu;
pub use world::{World, draw_indexed};
