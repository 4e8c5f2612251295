//! Occlusion culling with Vulkan's occlusion queries: CHC++ and CHC ([`Chcpp`]), [`Nohc`] and
//! [`StopAndWait`]. The picture is the one that drawing everything would give. [`Ora`] trades some
//! of that picture for fewer triangles.
//!
//! These methods walk the hierarchy on the host and wait for the device within a frame, so the
//! [`Engine`] must implement [`Engine::submit`].
//!
//! ```no_run
//! # use chcpp::*;
//! # unsafe fn frame(device: &Device, objects: Vec<Object>, view: View, depth: DepthImage,
//! #                 engine: &mut impl Engine, slot: usize) -> Result<()> {
//! let mut world = World::new(device, objects)?;
//! let mut culler = Chcpp::new(device, Options::default())?;
//! // Each frame, once the last frame in `slot` has finished:
//! unsafe {
//!     world.flush(engine.commands(), slot)?;
//!     culler.cull(&world, &Frame::new(slot, view, depth), engine)?;
//! }
//! # Ok(()) }
//! ```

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
pub use cull::{
    Aabb, AdoptDesc, Batch, Culler, DepthImage, DepthMode, Device, DeviceError, DrawList, Engine,
    Error, Features, Frame, Object, ObjectId, Phase, Probe, RatioRule, Result, Simplified, Stats,
    View, World,
};
pub use cullers::{Chcpp, Nohc, StopAndWait};
pub use glam;
pub use nohc::Calibration;
pub use ora::{Ora, OraOptions};
