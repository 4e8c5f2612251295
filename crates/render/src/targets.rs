use ash::vk::{self, ImageUsageFlags as Usage};
use cull::{DepthImage, DepthMode, Result};
use vk_core::{Attachment, Device, Image, ImageDesc, Recorder, Use};

pub(crate) const COLOR_FORMAT: vk::Format = vk::Format::R8G8B8A8_SRGB;
pub(crate) const ITEM_FORMAT: vk::Format = vk::Format::R32_UINT;

/// The images that a frame is drawn to. Between frames they stay in their attachment layouts.
pub(crate) struct Targets {
    pub(crate) color: Image,
    pub(crate) depth: Image,
    /// Made when a method or a capture first needs it.
    pub(crate) items: Option<Image>,
}

impl Targets {
    pub(crate) fn new(device: &Device, size: [u32; 2], depth_format: vk::Format) -> Result<Self> {
        let needed = vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT
            | vk::FormatFeatureFlags::SAMPLED_IMAGE;
        if !device.format_features(depth_format).contains(needed) {
            let missing = format!("the depth format {depth_format:?}");
            return Err(vk_core::Error::Unsupported { device: device.name(), missing }.into());
        }
        Ok(Self {
            color: target(device, "colour target", size, COLOR_FORMAT, Usage::COLOR_ATTACHMENT)?,
            depth: target(
                device,
                "depth target",
                size,
                depth_format,
                Usage::DEPTH_STENCIL_ATTACHMENT,
            )?,
            items: None,
        })
    }

    pub(crate) fn add_items(&mut self, device: &Device) -> Result<()> {
        if self.items.is_none() {
            self.items = Some(target(
                device,
                "item buffer",
                self.size(),
                ITEM_FORMAT,
                Usage::COLOR_ATTACHMENT,
            )?);
        }
        Ok(())
    }

    pub(crate) fn size(&self) -> [u32; 2] {
        self.color.size()
    }

    pub(crate) fn depth_image(&self) -> DepthImage {
        DepthImage::new(self.depth.raw(), self.depth.view(), self.depth.format(), self.size())
    }

    /// Drops the last frame's content.
    pub(crate) fn begin_frame(&self, recorder: Recorder<'_>, with_items: bool) {
        for color in [&self.color].into_iter().chain(self.items.as_ref().filter(|_| with_items)) {
            recorder.discard(color.range(), &[Use::ColorTarget], Use::ColorTarget);
        }
        recorder.discard(self.depth.range(), &[Use::DepthTarget], Use::DepthTarget);
    }

    /// The two colour attachments and the depth attachment. `clear` holds the background.
    pub(crate) fn attachments(
        &self,
        with_items: bool,
        clear: Option<([f32; 3], DepthMode)>,
    ) -> ([Attachment; 2], Attachment) {
        let color = clear.map(|([r, g, b], _)| vk::ClearValue {
            color: vk::ClearColorValue { float32: [r, g, b, 1.0] },
        });
        let nothing =
            clear.map(|_| vk::ClearValue { color: vk::ClearColorValue { uint32: [u32::MAX; 4] } });
        let far = clear.map(|(_, mode)| vk::ClearValue {
            depth_stencil: vk::ClearDepthStencilValue {
                depth: f32::from(mode == DepthMode::Forward),
                stencil: 0,
            },
        });
        // A method that does not need the item buffer does not pay for it.
        let items =
            self.items.as_ref().filter(|_| with_items).map_or(vk::ImageView::null(), Image::view);
        let colors = [(self.color.view(), color), (items, nothing)];
        let colors =
            colors.map(|(view, clear)| Attachment::new(view, Use::ColorTarget).clear(clear));
        (colors, Attachment::new(self.depth.view(), Use::DepthTarget).clear(far))
    }
}

fn target(
    device: &Device,
    name: &str,
    size: [u32; 2],
    format: vk::Format,
    usage: Usage,
) -> Result<Image> {
    Ok(Image::new(
        device,
        name,
        ImageDesc::new(size, format, usage | Usage::SAMPLED | Usage::TRANSFER_SRC),
    )?)
}
