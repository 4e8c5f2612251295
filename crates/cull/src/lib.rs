//! What all of hroc's culling methods share, and the seam between a culler and an engine.
//!
//! The engine describes its objects in a [`World`]. Each frame it calls [`Culler::cull`] with a
//! [`View`] and its depth image, and the culler calls back through [`Engine`] with [`DrawList`]s.
//! A render graph records the same frame through [`Culler::steps`].
//! A culler never draws the engine's geometry and never owns its targets.
//!
//! A world is shared; history belongs to a culler, so each view has its own.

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
pub use object::{Object, ObjectId};
pub use outputs::{BufferSpan, Ids, Outputs, Visibility, Visible};
pub use probe::Probe;
pub use stats::Stats;
pub use steps::{ImageUse, Step, Steps};
pub use tuning::Tuning;
pub use vk_core::{AdoptDesc, Device, Error as DeviceError, Features};
pub use world::{DeviceBounds, World};
