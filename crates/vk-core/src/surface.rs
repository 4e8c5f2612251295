//! A window as Vulkan knows it, and what it can take.

use ash::{khr, vk};

use crate::{Context, Device, Error, Instance, Queue, Result};

/// Formats that store what a shader writes without converting it.
const PLAIN_FORMATS: [vk::Format; 4] = [
    vk::Format::B8G8R8A8_UNORM,
    vk::Format::R8G8B8A8_UNORM,
    vk::Format::A2B10G10R10_UNORM_PACK32,
    vk::Format::A2R10G10B10_UNORM_PACK32,
];
const COLOR_SPACE: vk::ColorSpaceKHR = vk::ColorSpaceKHR::SRGB_NONLINEAR;

/// A window's surface, which is destroyed on drop.
pub struct Surface {
    raw: vk::SurfaceKHR,
    api: khr::surface::Instance,
    pub(crate) instance: Instance,
}

impl Surface {
    /// Takes a surface over.
    ///
    /// # Safety
    /// It is of this instance, no one else destroys it, and its window outlives the result.
    pub unsafe fn own(instance: &Instance, raw: vk::SurfaceKHR) -> Self {
        let api = khr::surface::Instance::new(instance.entry(), instance.raw());
        Self { raw, api, instance: instance.clone() }
    }

    pub(crate) fn choose_format(&self, queue: &Queue) -> Result<vk::Format> {
        let (physical, device) = (queue.device().physical(), queue.device().name());
        // SAFETY: the surface and the device are of one instance.
        let offered = unsafe {
            match self.api.get_physical_device_surface_support(physical, queue.family(), self.raw) {
                Ok(true) => self.api.get_physical_device_surface_formats(physical, self.raw),
                other => other.map(|_| Vec::new()),
            }
        };
        let offered = offered.context("asking for the window's formats")?;
        let is_offered = |&format: &_| {
            offered.contains(&vk::SurfaceFormatKHR { format, color_space: COLOR_SPACE })
        };
        let missing = "a way to present to this window".into();
        PLAIN_FORMATS.into_iter().find(is_offered).ok_or(Error::Unsupported { device, missing })
    }

    /// All but the format and the old swapchain.
    pub(crate) fn swapchain_info(
        &self,
        device: &Device,
        [width, height]: [u32; 2],
        vsync: bool,
    ) -> Result<vk::SwapchainCreateInfoKHR<'static>> {
        use vk::PresentModeKHR as Mode;
        // SAFETY: the surface and the device are of one instance.
        let (modes, limits) = unsafe {
            (
                self.api.get_physical_device_surface_present_modes(device.physical(), self.raw),
                self.api.get_physical_device_surface_capabilities(device.physical(), self.raw),
            )
        };
        let what = "asking for the window's size";
        let (modes, limits) = (modes.context(what)?, limits.context(what)?);
        let unsynced = [Mode::MAILBOX, Mode::IMMEDIATE].into_iter().find(|it| modes.contains(it));
        let (least, most) = (limits.min_image_extent, limits.max_image_extent);
        // On Wayland the swapchain sets the window's size, and elsewhere it follows it.
        let extent = match limits.current_extent {
            vk::Extent2D { width: u32::MAX, .. } => vk::Extent2D {
                width: width.max(least.width).min(most.width),
                height: height.max(least.height).min(most.height),
            },
            current => current,
        };
        let most_images =
            if limits.max_image_count == 0 { u32::MAX } else { limits.max_image_count };
        // The lowest bit is "opaque", where that is offered.
        let alpha = 1 << limits.supported_composite_alpha.as_raw().trailing_zeros().min(31);
        Ok(vk::SwapchainCreateInfoKHR::default()
            .surface(self.raw)
            .min_image_count((limits.min_image_count + 1).min(most_images))
            .image_color_space(COLOR_SPACE)
            .image_extent(extent)
            .image_array_layers(1)
            .image_usage(vk::ImageUsageFlags::COLOR_ATTACHMENT)
            .pre_transform(limits.current_transform)
            .composite_alpha(vk::CompositeAlphaFlagsKHR::from_raw(alpha))
            .present_mode(unsynced.filter(|_| !vsync).unwrap_or(Mode::FIFO))
            .clipped(true))
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        // SAFETY: we own it, and a swapchain holds its surface.
        unsafe { self.api.destroy_surface(self.raw, None) };
    }
}
