use ash::vk::{self, ImageUsageFlags as Usage};
use cull::{DepthImage, DepthMode, Result, View};
use vk_core::{Attachment, Device, Image, ImageDesc, Recorder, Use};

use crate::{
    Settings,
    settings::{COLOR_FORMAT, ITEM_FORMAT},
};

/// The images that a frame is drawn to. Between frames they stay in their attachment layouts.
pub(crate) struct Targets {
    pub(crate) color: Image,
    pub(crate) depth: Image,
    /// Made when a method or a capture first needs it.
    pub(crate) items: Option<Image>,
    pub(crate) samples: vk::SampleCountFlags,
    /// The mean of the colour's samples, if it has several.
    resolved: Option<Image>,
}

impl Targets {
    /// The images' names start with `prefix`. The settings have passed [`Settings::check`].
    pub(crate) fn new(device: &Device, prefix: &str, settings: &Settings) -> Result<Self> {
        let samples = vk::SampleCountFlags::from_raw(settings.samples);
        let image = |name: &str, format, usage, samples| {
            target(device, &format!("{prefix}{name}"), settings.size, format, usage, samples)
        };
        let resolved = (settings.samples > 1).then(|| {
            let usage = Usage::COLOR_ATTACHMENT | Usage::TRANSFER_DST;
            image("resolved colour", COLOR_FORMAT, usage, vk::SampleCountFlags::TYPE_1)
        });
        Ok(Self {
            color: image("colour target", COLOR_FORMAT, Usage::COLOR_ATTACHMENT, samples)?,
            depth: image(
                "depth target",
                settings.depth_format,
                Usage::DEPTH_STENCIL_ATTACHMENT,
                samples,
            )?,
            items: None,
            samples,
            resolved: resolved.transpose()?,
        })
    }

    pub(crate) fn add_items(&mut self, device: &Device) -> Result<()> {
        if self.items.is_none() {
            let (size, usage) = (self.size(), Usage::COLOR_ATTACHMENT);
            self.items =
                Some(target(device, "item buffer", size, ITEM_FORMAT, usage, self.samples)?);
        }
        Ok(())
    }

    /// One colour for each pixel, after [`Targets::resolve`].
    pub(crate) fn picture(&self) -> &Image {
        self.resolved.as_ref().unwrap_or(&self.color)
    }

    /// Averages each pixel's samples, if it has several.
    pub(crate) fn resolve(&self, recorder: Recorder<'_>) {
        let Some(resolved) = &self.resolved else { return };
        let ([width, height], layers) = (self.size(), resolved.range().layers());
        let region = vk::ImageResolve::default()
            .src_subresource(layers)
            .dst_subresource(layers)
            .extent(vk::Extent3D { width, height, depth: 1 });
        let (from, to) = (Use::CopyFrom, Use::CopyTo);
        recorder.transition(self.color.range(), Use::ColorTarget, from);
        recorder.discard(resolved.range(), &[Use::ColorTarget], to);
        // SAFETY: the recorder's contract.
        recorder.labelled("resolve", || unsafe {
            recorder.api().cmd_resolve_image(
                recorder.raw(),
                self.color.raw(),
                from.layout(),
                resolved.raw(),
                to.layout(),
                &[region],
            );
        });
        let images = [
            (self.color.range(), from, Use::ColorTarget),
            (resolved.range(), to, Use::ColorTarget),
        ];
        recorder.barrier_with(&[], &[], &images);
    }

    pub(crate) fn size(&self) -> [u32; 2] {
        self.color.size()
    }

    pub(crate) fn depth_image(&self) -> DepthImage {
        DepthImage::new(self.depth.raw(), self.depth.view(), self.depth.format(), self.size())
            .samples(self.samples)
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

    /// Puts a pass on colour and depth alone around `draw`. `clear` holds the background.
    pub(crate) fn render_over<T>(
        &self,
        recorder: Recorder<'_>,
        view: &View,
        clear: Option<[f32; 3]>,
        draw: impl FnOnce() -> T,
    ) -> T {
        let both = [Use::ColorTarget, Use::DepthTarget];
        recorder.barrier(&both, &both);
        let (colors, depth) = self.attachments(false, clear.map(|color| (color, view.depth)));
        recorder.render(self.size(), &colors[..1], Some(depth), || {
            self.orient(recorder, view);
            draw()
        })
    }

    /// Turns a pass's viewport over, if the view asks for that.
    pub(crate) fn orient(&self, recorder: Recorder<'_>, view: &View) {
        if view.flipped {
            let [width, height] = self.size().map(|side| side as f32);
            let viewport = vk::Viewport::default().y(height).width(width).height(-height);
            // SAFETY: the recorder's contract.
            unsafe {
                recorder.api().cmd_set_viewport(recorder.raw(), 0, &[viewport.max_depth(1.0)])
            };
        }
    }
}

/// The colour target, for a pipeline that blends over it by alpha.
pub(crate) fn blended_color() -> (vk::Format, vk::PipelineColorBlendAttachmentState) {
    let over = vk::PipelineColorBlendAttachmentState::default()
        .color_write_mask(vk::ColorComponentFlags::RGBA)
        .blend_enable(true)
        .src_color_blend_factor(vk::BlendFactor::SRC_ALPHA)
        .dst_color_blend_factor(vk::BlendFactor::ONE_MINUS_SRC_ALPHA)
        .dst_alpha_blend_factor(vk::BlendFactor::ONE);
    (COLOR_FORMAT, over)
}

fn target(
    device: &Device,
    name: &str,
    size: [u32; 2],
    format: vk::Format,
    usage: Usage,
    samples: vk::SampleCountFlags,
) -> Result<Image> {
    Ok(Image::new(
        device,
        name,
        ImageDesc::new(size, format, usage | Usage::SAMPLED | Usage::TRANSFER_SRC).samples(samples),
    )?)
}
