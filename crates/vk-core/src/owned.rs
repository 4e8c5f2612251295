use ash::{prelude::VkResult, vk};

use crate::{Context, Device, Result};

/// A handle that a device can destroy.
pub trait Destroy: vk::Handle + Copy {
    /// Destroys the object.
    ///
    /// # Safety
    /// It came from `device`, and nothing uses it any more.
    unsafe fn destroy(self, device: &ash::Device);
}

macro_rules! destroyed_by {
    ($($handle:ident => $function:ident,)*) => {$(
        impl Destroy for vk::$handle {
            unsafe fn destroy(self, device: &ash::Device) {
                // SAFETY: the caller's promise is the one that Vulkan asks for.
                unsafe { device.$function(self, None) }
            }
        }
    )*};
}

destroyed_by! {
    Buffer => destroy_buffer,
    CommandPool => destroy_command_pool,
    DescriptorPool => destroy_descriptor_pool,
    DescriptorSetLayout => destroy_descriptor_set_layout,
    Fence => destroy_fence,
    Image => destroy_image,
    ImageView => destroy_image_view,
    Pipeline => destroy_pipeline,
    PipelineLayout => destroy_pipeline_layout,
    QueryPool => destroy_query_pool,
    Sampler => destroy_sampler,
    Semaphore => destroy_semaphore,
    ShaderModule => destroy_shader_module,
}

/// A named Vulkan object that is destroyed on drop.
pub struct Owned<T: Destroy> {
    raw: T,
    device: Device,
}

impl<T: Destroy> Owned<T> {
    /// Takes the object that `create` makes.
    ///
    /// # Safety
    /// `create` returns a new object of the device that it is given, which no one else destroys.
    pub unsafe fn new(
        device: &Device,
        name: &str,
        create: impl FnOnce(&ash::Device) -> VkResult<T>,
    ) -> Result<Self> {
        let raw = device.injected_fault().and_then(|()| create(device.raw())).context(name)?;
        // SAFETY: the object is new, so no other thread has it.
        unsafe { device.set_name(raw, name) };
        device.count_live(1, 0);
        Ok(Self { raw, device: device.clone() })
    }

    /// The handle.
    pub fn raw(&self) -> T {
        self.raw
    }

    /// The device that it belongs to.
    pub fn device(&self) -> &Device {
        &self.device
    }
}

impl Owned<vk::Sampler> {
    /// A sampler for `textureGather`: no filtering, and the edge goes on.
    pub fn gather_sampler(device: &Device, name: &str) -> Result<Self> {
        let edge = vk::SamplerAddressMode::CLAMP_TO_EDGE;
        let info = vk::SamplerCreateInfo::default().address_mode_u(edge).address_mode_v(edge);
        // SAFETY: the sampler is new.
        unsafe { Self::new(device, name, |raw| raw.create_sampler(&info, None)) }
    }
}

impl<T: Destroy> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: we own the object, and by the crate's contract the GPU is done with it.
        unsafe { self.raw.destroy(self.device.raw()) };
        self.device.count_live(-1, 0);
    }
}
