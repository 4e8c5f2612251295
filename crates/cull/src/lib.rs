#![doc = include_str!("../README.md")]

mod baselines;
mod culler;
mod detail;
mod draw_list;
mod error;
mod frame;
#[doc(hidden)]
pub mod method_parts;
mod object;
mod outputs;
mod probe;
mod stats;
mod steps;
mod tuning;
mod world;

pub use baselines::{FrustumCuller, NoCuller};
pub use bvh::{Aabb, OrientedBox};
pub use culler::{Culler, Engine, Feedback};
pub use detail::{RatioRule, Simplified};
pub use draw_list::{Batch, DrawList, Phase};
pub use error::{Error, Result};
pub use frame::{DepthImage, DepthMode, Frame, View};
pub use glam;
pub use object::{Object, ObjectId};
pub use outputs::{BufferSpan, Ids, Outputs, Visibility, Visible};
pub use probe::Probe;
pub use stats::Stats;
pub use steps::{ImageUse, Step, Steps};
pub use tuning::Tuning;
pub use vk_core::{
    AdoptDesc, Device, DeviceKind, Error as DeviceError, Features, ash, gpu_allocator,
};
pub use world::{DeviceBounds, World, WorldOptions};
