#![doc = include_str!("../README.md")]
//!
//! # Contract
//!
//! Nothing here tracks what the GPU is using. Whoever makes a [`Recorder`] or calls
//! [`Queue::submit`] promises that every object that the commands name lives until they finish.

mod adapter;
mod adopt;
mod barrier;
mod buffer;
mod descriptors;
mod device;
mod error;
mod features;
mod image;
mod instance;
mod loader;
mod memory;
mod messages;
mod owned;
mod pipeline;
mod promoted;
mod queue;
mod quirks;
mod recorder;
mod rendering;
mod shader;
#[cfg(feature = "testing")]
mod statistics;
#[cfg(feature = "swapchain")]
mod surface;
#[cfg(feature = "swapchain")]
mod swapchain;
mod sync;
#[cfg(feature = "testing")]
pub mod testing;
mod timer;

pub use adapter::Adapter;
pub use adopt::AdoptDesc;
pub use ash;
pub use barrier::Use;
pub use buffer::Buffer;
pub use descriptors::{DescriptorArena, Resource};
pub use device::Device;
pub use error::{Context, Error, Result};
pub use features::{DeviceKind, Features};
pub use gpu_allocator;
pub use image::{Image, ImageDesc, ImageRange};
pub use instance::{Instance, InstanceDesc};
pub use memory::Place;
pub use messages::Messages;
pub use owned::{Destroy, Owned};
pub use pipeline::{GraphicsDesc, Pipeline};
pub use queue::{CommandPool, Queue};
pub use quirks::Quirks;
pub use recorder::Recorder;
pub use rendering::Attachment;
pub use shader::{Bindings, Shader};
#[cfg(feature = "swapchain")]
pub use surface::Surface;
#[cfg(feature = "swapchain")]
pub use swapchain::Swapchain;
pub use sync::Fence;
pub use timer::Timer;
