//! What pipelines must know of a depth image.

use ash::vk;
use vk_core::{Device, Shader};

use crate::{DepthImage, Error, Result};

/// A kind of depth image.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Target {
    /// Its format.
    pub format: vk::Format,
    /// Its samples a pixel.
    pub samples: vk::SampleCountFlags,
}

impl Target {
    /// The kind of this image.
    pub fn of(depth: &DepthImage) -> Self {
        Self { format: depth.format, samples: depth.samples }
    }

    /// What most engines use.
    pub fn usual(device: &Device) -> Self {
        let (float, needed) =
            (vk::Format::D32_SFLOAT, vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT);
        let has_float = device.format_features(float).contains(needed);
        let format = if has_float { float } else { vk::Format::D16_UNORM };
        Self { format, samples: vk::SampleCountFlags::TYPE_1 }
    }

    /// The variant of a shader that reads such images.
    pub fn pick(self, single: &'static Shader, multisampled: &'static Shader) -> &'static Shader {
        if self.samples == vk::SampleCountFlags::TYPE_1 { single } else { multisampled }
    }

    /// The gap between two values of a fixed-point format.
    pub(super) fn depth_step(self) -> Result<f32> {
        use vk::Format;
        match self.format {
            Format::D16_UNORM | Format::D16_UNORM_S8_UINT => Ok(1.0 / 65_535.0),
            Format::X8_D24_UNORM_PACK32 | Format::D24_UNORM_S8_UINT => Ok(1.0 / 16_777_215.0),
            Format::D32_SFLOAT | Format::D32_SFLOAT_S8_UINT => Ok(0.0),
            _ => Err(Error::BadFrame("its depth image's format has no depth")),
        }
    }

    pub(super) fn check(self, device: &Device) -> Result<()> {
        self.depth_step()?;
        let limits = device.limits();
        let counts =
            limits.framebuffer_depth_sample_counts & limits.sampled_image_depth_sample_counts;
        let asked = self.samples.as_raw();
        if asked.is_power_of_two() && counts.contains(self.samples) {
            return Ok(());
        }
        let offered = (0..7).map(|bit| 1 << bit).filter(|it| counts.as_raw() & it != 0).collect();
        Err(Error::BadSamples { asked, offered })
    }
}

/// Pipelines for each kind of depth image that was met or announced.
pub struct PerTarget<T>(Vec<(Target, T)>);

impl<T> Default for PerTarget<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> PerTarget<T> {
    /// The pipelines for a target, which are compiled if it is new.
    pub fn get(
        &mut self,
        device: &Device,
        target: Target,
        compile: impl FnOnce() -> Result<T>,
    ) -> Result<&T> {
        let known = self.0.iter().position(|it| it.0 == target);
        if known.is_none() {
            target.check(device)?;
            self.0.push((target, compile()?));
        }
        Ok(&self.0[known.unwrap_or(self.0.len() - 1)].1)
    }

    pub(super) fn known(&self, target: Target) -> Option<&T> {
        self.0.iter().find(|it| it.0 == target).map(|it| &it.1)
    }
}
