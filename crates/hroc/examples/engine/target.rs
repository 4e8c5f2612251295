//! The images that the engine draws to.

use std::sync::Arc;

use ash::vk::{self, ImageAspectFlags as Aspect};

use super::{
    gpu::{Gpu, Result},
    layout::Layout,
    pipeline::{self, Role, Shading},
    resources::Resources,
};

pub const COLOR_LAYOUT: vk::ImageLayout = vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL;
pub const DEPTH_LAYOUT: vk::ImageLayout = vk::ImageLayout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
pub const DRAWING: [vk::ImageLayout; 2] = [DEPTH_LAYOUT, COLOR_LAYOUT];

#[derive(Debug, Clone, Copy)]
pub struct Settings {
    pub size: [u32; 2],
    pub layers: u32,
    /// Whether each pass draws all layers.
    pub multiview: bool,
    pub samples: vk::SampleCountFlags,
    pub depth: vk::Format,
    pub reversed: bool,
    /// A viewport of negative height.
    pub flipped: bool,
    /// False for a shadow map.
    pub color: bool,
    pub shading: Shading,
    /// Render pass objects, or else dynamic rendering.
    pub classic: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            size: [320, 180],
            layers: 1,
            multiview: false,
            samples: vk::SampleCountFlags::TYPE_1,
            depth: vk::Format::D32_SFLOAT,
            reversed: true,
            flipped: false,
            color: true,
            shading: pipeline::COLORS,
            classic: true,
        }
    }
}

impl Settings {
    pub fn colors(&self) -> usize {
        self.color.into()
    }

    pub fn extent(&self) -> vk::Extent2D {
        vk::Extent2D { width: self.size[0], height: self.size[1] }
    }

    pub fn is_multisampled(&self) -> bool {
        self.samples != vk::SampleCountFlags::TYPE_1
    }

    /// The samples of one layer.
    pub fn sample_count(&self) -> usize {
        (self.size[0] * self.size[1] * self.samples.as_raw()) as usize
    }

    pub fn view_mask(&self) -> u32 {
        if self.multiview { (1 << self.layers) - 1 } else { 0 }
    }

    /// What a pass on `layer` draws to.
    pub fn drawn_range(&self, aspects: Aspect, layer: u32) -> vk::ImageSubresourceRange {
        if self.multiview {
            range(aspects, 0).layer_count(self.layers)
        } else {
            range(aspects, layer)
        }
    }

    /// A pass that draws the nearest surface, with the strict test that culling needs.
    pub fn usual_role(&self) -> Role {
        let test = if self.reversed { vk::CompareOp::GREATER } else { vk::CompareOp::LESS };
        Role { test, writes_depth: true, writes_color: self.color }
    }

    pub fn depth_aspects(&self) -> Aspect {
        use vk::Format as F;
        let stencil = [F::D16_UNORM_S8_UINT, F::D24_UNORM_S8_UINT, F::D32_SFLOAT_S8_UINT];
        if stencil.contains(&self.depth) { Aspect::DEPTH | Aspect::STENCIL } else { Aspect::DEPTH }
    }

    fn image(&self, format: vk::Format, usage: vk::ImageUsageFlags) -> vk::ImageCreateInfo<'_> {
        vk::ImageCreateInfo::default()
            .image_type(vk::ImageType::TYPE_2D)
            .format(format)
            .extent(self.extent().into())
            .mip_levels(1)
            .array_layers(self.layers)
            .samples(self.samples)
            .usage(usage | vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_SRC)
    }
}

pub struct Layer {
    pub depth_view: vk::ImageView,
    /// The colours as `R32_UINT`.
    pub color_words: vk::ImageView,
    /// Depth and colour.
    pub attachments: [vk::ImageView; 2],
    pub framebuffer: vk::Framebuffer,
}

pub struct Target {
    pub settings: Settings,
    pub color: vk::Image,
    pub depth: vk::Image,
    pub layers: Vec<Layer>,
    pub clearing_pass: vk::RenderPass,
    pub loading_pass: vk::RenderPass,
    /// It has one storage buffer, for shaders that want one.
    pub layout: Layout,
    pub pipeline: vk::Pipeline,
    /// `samples.comp`, if the images are multisampled.
    pub sample_copier: Option<(Layout, vk::Pipeline)>,
    pub resources: Resources,
}

impl Target {
    pub fn new(gpu: &Arc<Gpu>, settings: Settings) -> Result<Self> {
        use vk::{AttachmentLoadOp as Load, DescriptorType as Kind, ImageUsageFlags as Usage};
        let (mut resources, format) = (Resources::new(gpu), settings.shading.format);
        let color = settings.image(format, Usage::COLOR_ATTACHMENT);
        let color = resources.image(&color.flags(vk::ImageCreateFlags::MUTABLE_FORMAT))?;
        // Culling needs a depth image that can be sampled, and a pass that loads it.
        let depth =
            resources.image(&settings.image(settings.depth, Usage::DEPTH_STENCIL_ATTACHMENT))?;
        let loading_pass = pipeline::render_pass(&mut resources, &settings, Load::LOAD)?;
        let clearing_pass = pipeline::render_pass(&mut resources, &settings, Load::CLEAR)?;
        let graphics = vk::PipelineBindPoint::GRAPHICS;
        let layout = Layout::new(&mut resources, graphics, &[Kind::STORAGE_BUFFER])?;
        let role = settings.usual_role();
        let pipeline =
            pipeline::graphics(&mut resources, &settings, (layout, clearing_pass), role)?;
        let copier = || {
            let bindings = &[Kind::SAMPLED_IMAGE, Kind::SAMPLED_IMAGE, Kind::STORAGE_BUFFER];
            pipeline::compute(&mut resources, include_bytes!("samples.comp.spv"), bindings)
        };
        let sample_copier = settings.is_multisampled().then(copier).transpose()?;
        let mut layers = Vec::new();
        for layer in 0..settings.layers {
            let depth_view = resources.view(depth, settings.depth, range(Aspect::DEPTH, layer))?;
            let color_words =
                resources.view(color, vk::Format::R32_UINT, range(Aspect::COLOR, layer))?;
            let attachments = [
                resources.view(
                    depth,
                    settings.depth,
                    settings.drawn_range(Aspect::DEPTH, layer),
                )?,
                resources.view(color, format, settings.drawn_range(Aspect::COLOR, layer))?,
            ];
            let info = vk::FramebufferCreateInfo::default()
                .render_pass(clearing_pass)
                .attachments(&attachments[..1 + settings.colors()])
                .width(settings.size[0])
                .height(settings.size[1])
                .layers(1);
            // SAFETY: the views suit the pass.
            let framebuffer = unsafe { gpu.device.create_framebuffer(&info, None) }?;
            resources.own(framebuffer, ash::Device::destroy_framebuffer);
            layers.push(Layer { depth_view, color_words, attachments, framebuffer });
        }
        Ok(Self {
            settings,
            color,
            depth,
            layers,
            clearing_pass,
            loading_pass,
            layout,
            pipeline,
            sample_copier,
            resources,
        })
    }
}

pub fn range(aspects: Aspect, layer: u32) -> vk::ImageSubresourceRange {
    let range = vk::ImageSubresourceRange::default().aspect_mask(aspects);
    range.level_count(1).base_array_layer(layer).layer_count(1)
}
