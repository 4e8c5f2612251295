use ash::vk::{self, ImageUsageFlags as Usage};
use cull::Result;
use vk_core::Device;

pub(crate) const ITEM_FORMAT: vk::Format = vk::Format::R32_UINT;
/// It holds sRGB values, which the shaders work in. A format that converted them would add a third
/// to the frame on a software driver, and hide the differences between methods.
pub(crate) const COLOR_FORMAT: vk::Format = vk::Format::R8G8B8A8_UNORM;

/// How a [`crate::Renderer`] starts.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Settings {
    /// The image's width and height.
    pub size: [u32; 2],
    /// The depth format.
    pub depth_format: vk::Format,
    /// The samples in a pixel. Debug views have one, whatever is culled for.
    pub samples: u32,
    /// The sRGB colour of the sky and the haze.
    pub background: [u8; 3],
    /// See [`cull::WorldOptions::detail_first`](cull::WorldOptions#structfield.detail_first).
    pub detail_first: bool,
}

impl Settings {
    /// One sample of floating-point depth, and a light blue sky.
    pub fn new(size: [u32; 2]) -> Self {
        Self {
            detail_first: true,
            size,
            depth_format: vk::Format::D32_SFLOAT,
            samples: 1,
            background: [178, 205, 232],
        }
    }

    /// Refuses a depth format or a number of samples that the device lacks.
    pub fn check(&self, device: &Device) -> Result<()> {
        let Self { depth_format, samples, .. } = *self;
        let lacks =
            |missing| Err(vk_core::Error::Unsupported { device: device.name(), missing }.into());
        let needed = vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT
            | vk::FormatFeatureFlags::SAMPLED_IMAGE;
        if !device.format_features(depth_format).contains(needed) {
            return lacks(format!("the depth format {depth_format:?}"));
        }
        let counts = |format, usage| {
            device.sample_counts(format, usage | Usage::SAMPLED | Usage::TRANSFER_SRC)
        };
        let offered = counts(depth_format, Usage::DEPTH_STENCIL_ATTACHMENT)
            & counts(COLOR_FORMAT, Usage::COLOR_ATTACHMENT)
            & counts(ITEM_FORMAT, Usage::COLOR_ATTACHMENT);
        // Each flag's value is its count.
        let offered: Vec<_> = (0..u32::BITS)
            .map(|bit| 1 << bit)
            .filter(|count| offered.as_raw() & count != 0)
            .collect();
        if offered.contains(&samples) {
            return Ok(());
        }
        let offered: Vec<_> = offered.iter().map(u32::to_string).collect();
        lacks(format!("{samples} samples a pixel; it has {}", offered.join(", ")))
    }
}
