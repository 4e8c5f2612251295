//! A device that both wgpu and the culler can use.

use std::{borrow::Cow, sync::Arc};

use hroc::{
    AdoptDesc, Features,
    ash::{ext::debug_utils, vk},
};
use wgpu::hal::{api::Vulkan, vulkan};

use crate::{Error, Result};

/// A wgpu device that can cull, with its queue. Clones share it.
#[derive(Clone)]
pub struct Gpu(Arc<Shared>);

struct Shared {
    // Declared first, so that its memory is freed before wgpu destroys the device.
    adopted: hroc::Device,
    queue: wgpu::Queue,
    device: wgpu::Device,
    adapter: wgpu::Adapter,
}

impl Gpu {
    /// Takes the place of [`wgpu::Adapter::request_device`], and adds what culling needs to the
    /// features in `desc`. After an error, request an ordinary device and draw everything.
    pub fn request(adapter: &wgpu::Adapter, desc: &wgpu::DeviceDescriptor<'_>) -> Result<Self> {
        // SAFETY: nothing of the adapter is destroyed.
        let hal = unsafe { adapter.as_hal::<Vulkan>() };
        let hal = hal.ok_or_else(|| Error::NotVulkan(adapter.get_info().backend))?;
        let mut features = offered(adapter, &hal)?;
        let desc = completed(adapter, desc)?;
        features.draw_indirect_count =
            desc.required_features.contains(wgpu::Features::MULTI_DRAW_INDIRECT_COUNT);

        // wgpu enables the other three by itself. It chains single structures, which rules out
        // `VkPhysicalDeviceVulkan13Features`.
        let mut rendering = vk::PhysicalDeviceDynamicRenderingFeatures::default();
        let mut barriers = vk::PhysicalDeviceSynchronization2Features::default();
        (rendering.dynamic_rendering, barriers.synchronization2) = (vk::TRUE, vk::TRUE);
        let (rendering, barriers) = (&mut rendering, &mut barriers);
        // SAFETY: wgpu has checked the features and limits, and the device offers our two.
        let open = unsafe {
            hal.open_with_callback(
                desc.required_features,
                &desc.required_limits,
                &desc.memory_hints,
                Some(Box::new(move |args| {
                    *args.create_info = args.create_info.push_next(rendering).push_next(barriers);
                })),
            )
        };
        let open =
            open.map_err(|error| request_error(wgpu::wgc::device::DeviceError::from_hal(error)))?;
        let raw = open.device.raw_device().clone();
        // SAFETY: the device was opened from this adapter, with these features.
        let (device, queue) = unsafe { adapter.create_device_from_hal(open, &desc) }?;

        let instance = hal.shared_instance();
        let handles =
            AdoptDesc::new(instance.raw_instance(), hal.raw_physical_device(), &raw, features)
                .debug_utils(instance.extensions().contains(&debug_utils::NAME));
        // SAFETY: the device has these features. All that is made from it holds a `Gpu`.
        let adopted = unsafe { hroc::Device::adopt(handles) }.map_err(hroc::Error::from)?;
        Ok(Self(Arc::new(Shared { adopted, queue, device, adapter: adapter.clone() })))
    }

    /// The device, for all of the application's work.
    pub fn device(&self) -> &wgpu::Device {
        &self.0.device
    }

    /// Its queue.
    pub fn queue(&self) -> &wgpu::Queue {
        &self.0.queue
    }

    pub(crate) fn adopted(&self) -> &hroc::Device {
        &self.0.adopted
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// What wgpu has chosen for a format such as `Depth24Plus`.
    pub(crate) fn raw_format(&self, format: wgpu::TextureFormat) -> vk::Format {
        // SAFETY: nothing of the adapter is destroyed.
        let hal = unsafe { self.0.adapter.as_hal::<Vulkan>() };
        hal.map_or(vk::Format::UNDEFINED, |hal| hal.texture_format_as_raw(format))
    }

    pub(crate) fn encoder(&self, label: &str) -> wgpu::CommandEncoder {
        self.device().create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some(label) })
    }

    /// Waits for one submission, or for all.
    pub(crate) fn wait(&self, submission_index: Option<wgpu::SubmissionIndex>) -> Result<()> {
        self.device().poll(wgpu::PollType::Wait { submission_index, timeout: None })?;
        Ok(())
    }
}

/// The features that culling requires, if the adapter has them.
fn offered(adapter: &wgpu::Adapter, hal: &vulkan::Adapter) -> Result<Features> {
    let lacks = |missing| Err(Error::Unsupported { adapter: adapter.get_info().name, missing });
    let instance = hal.shared_instance();
    let version = hal.physical_device_capabilities().properties().api_version;
    if version.min(instance.instance_api_version()) < vk::API_VERSION_1_3 {
        return lacks("Vulkan 1.3".into());
    }
    // SAFETY: the physical device is the instance's, and wgpu asks for 1.3 where it can.
    let mut features =
        unsafe { Features::supported(instance.raw_instance(), hal.raw_physical_device()) };
    features.draw_indirect_first_instance &=
        adapter.features().contains(wgpu::Features::INDIRECT_FIRST_INSTANCE);
    match features.missing()[..] {
        [] => Ok(Features::REQUIRED),
        ref missing => lacks(missing.join(", ")),
    }
}

/// Adds our features, and makes the checks of `request_device`, which `create_device_from_hal` omits.
fn completed<'a>(
    adapter: &wgpu::Adapter,
    desc: &wgpu::DeviceDescriptor<'a>,
) -> Result<wgpu::DeviceDescriptor<'a>> {
    let ours = wgpu::Features::INDIRECT_FIRST_INSTANCE | wgpu::Features::MULTI_DRAW_INDIRECT_COUNT;
    let mut checked = desc.map_label(|label| label.map(Cow::Borrowed));
    checked.required_features |= ours & adapter.features();
    let core = adapter.as_core().ok_or_else(|| Error::NotVulkan(adapter.get_info().backend))?;
    core.validate_device_descriptor(&mut checked).map_err(request_error)?;
    Ok(wgpu::DeviceDescriptor {
        required_features: checked.required_features,
        required_limits: checked.required_limits,
        ..desc.clone()
    })
}

fn request_error(error: impl Into<wgpu::wgc::instance::RequestDeviceError>) -> Error {
    Error::Request(error.into().into())
}
