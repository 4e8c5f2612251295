//! GPU-driven occlusion culling for Vulkan 1.3, after Lee, Jung, Seok and Lee, "Hierarchical Raster
//! Occlusion Culling".
//!
//! Describe the objects in a [`World`], make a [`Hroc`] for each view, and implement [`Engine`] to
//! draw the lists that it hands back. The picture is the one that drawing everything would give.
//!
//! ```no_run
//! # use hroc::*;
//! # unsafe fn frame(device: &Device, objects: Vec<Object>, view: View, depth: DepthImage,
//! #                 engine: &mut impl Engine, slot: usize) -> Result<()> {
//! let mut world = World::new(device, objects)?;
//! let mut culler = Hroc::new(device, Options::default())?;
//! // Each frame, once the last frame in `slot` has finished:
//! unsafe {
//!     world.flush(engine.commands(), slot)?;
//!     culler.cull(&world, &Frame::new(slot, view, depth), engine)?;
//! }
//! # Ok(()) }
//! ```
//!
//! The [`Device`] is the engine's own, created with the [`Features`] that culling needs:
//!
//! ```no_run
//! # use hroc::{ash::{self, vk}, *};
//! # unsafe fn adopt(instance: &ash::Instance, physical: vk::PhysicalDevice,
//! #     create_device: fn(vk::PhysicalDeviceFeatures, vk::PhysicalDeviceVulkan12Features<'_>,
//! #                       vk::PhysicalDeviceVulkan13Features<'_>) -> ash::Device) -> Result<()> {
//! let (mut v10, mut v12, mut v13) = Default::default();
//! let features = unsafe { Features::supported(instance, physical) };
//! features.enable(&mut v10, &mut v12, &mut v13);
//! let raw = create_device(v10, v12, v13);
//! let device = unsafe { Device::adopt(AdoptDesc::new(instance, physical, &raw, features)) }?;
//! # Ok(()) }
//! ```
//!
//! `examples/embed.rs` is a whole engine, and `docs/integration.md` in the repository explains it.

mod extraction;
mod filter;
mod hierarchical;
mod ioc;
mod object_boxes;
mod options;
mod rays;
mod roc;

pub use cull::{
    Aabb, AdoptDesc, Batch, BufferSpan, Culler, DepthImage, DepthMode, Device, DeviceBounds,
    DeviceError, DrawList, Engine, Error, Features, Feedback, Frame, FrustumCuller, Ids, ImageUse,
    NoCuller, Object, ObjectId, OrientedBox, Outputs, Phase, Probe, RatioRule, Result, Simplified,
    Stats, Step, Steps, Tuning, View, Visibility, Visible, World,
};
pub use glam;
pub use hierarchical::Hroc;
pub use ioc::{Ioc, IocOptions};
pub use options::{Filter, Options};
pub use roc::Roc;
pub use vk_core::{ash, gpu_allocator};
