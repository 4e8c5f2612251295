use std::sync::{Arc, Mutex};

use ash::vk;
use gpu_allocator::vulkan::Allocator;

use crate::Features;

/// An engine's own Vulkan objects, for [`crate::Device::adopt`].
pub struct AdoptDesc<'a> {
    pub(crate) instance: &'a ash::Instance,
    pub(crate) physical: vk::PhysicalDevice,
    pub(crate) device: &'a ash::Device,
    pub(crate) features: Features,
    pub(crate) debug_utils: bool,
    pub(crate) allocator: Option<Arc<Mutex<Allocator>>>,
    pub(crate) pipeline_cache: vk::PipelineCache,
}

impl<'a> AdoptDesc<'a> {
    /// `features` are those that `device` was created with.
    pub fn new(
        instance: &'a ash::Instance,
        physical: vk::PhysicalDevice,
        device: &'a ash::Device,
        features: Features,
    ) -> Self {
        let pipeline_cache = vk::PipelineCache::null();
        Self {
            instance,
            physical,
            device,
            features,
            debug_utils: false,
            allocator: None,
            pipeline_cache,
        }
    }

    /// Says that the instance has `VK_EXT_debug_utils`, so passes get labels and objects names.
    pub fn debug_utils(self, debug_utils: bool) -> Self {
        Self { debug_utils, ..self }
    }

    /// Takes memory from the engine's allocator. The lock must be free during calls to the library.
    pub fn allocator(self, allocator: Arc<Mutex<Allocator>>) -> Self {
        Self { allocator: Some(allocator), ..self }
    }

    /// Creates all pipelines through the engine's cache, which must outlive the device and must
    /// not have the flag `EXTERNALLY_SYNCHRONIZED`.
    pub fn pipeline_cache(self, pipeline_cache: vk::PipelineCache) -> Self {
        Self { pipeline_cache, ..self }
    }
}
