#![doc = include_str!("../README.md")]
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

mod extraction;
mod filter;
mod hierarchical;
mod ioc;
mod object_boxes;
mod options;
mod rays;
mod roc;
mod tiles;

pub use cull::*;
pub use hierarchical::Hroc;
pub use ioc::{Ioc, IocOptions};
pub use options::{Filter, Options};
pub use roc::Roc;
