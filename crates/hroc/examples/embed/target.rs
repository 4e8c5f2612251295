//! The images that the engine draws to.

use std::rc::Rc;

use ash::vk::{self, ImageAspectFlags as Aspect};

use super::{
    gpu::{Gpu, Result},
    pipeline,
    resources::Resources,
};

pub const COLOR_FORMAT: vk::Format = vk::Format::R8G8B8A8_UNORM;
pub const COLOR_LAYOUT: vk::ImageLayout = vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL;
pub const DEPTH_LAYOUT: vk::ImageLayout = vk::ImageLayout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;

#[derive(Debug, Clone, Copy)]
pub struct Settings {
    /// The viewport's size.
    pub size: [u32; 2],
    /// How many more pixels the images have along each side.
    pub spare: u32,
    pub layers: u32,
    pub samples: vk::SampleCountFlags,
    pub depth: vk::Format,
    pub reversed: bool,
    /// A viewport of negative height.
    pub flipped: bool,
    /// False for a shadow map.
    pub color: bool,
    /// Render pass objects, or else dynamic rendering.
    pub classic: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            size: [320, 180],
            spare: 0,
            layers: 1,
            samples: vk::SampleCountFlags::TYPE_1,
            depth: vk::Format::D32_SFLOAT,
            reversed: true,
            flipped: false,
            color: true,
            classic: true,
        }
    }
}

impl Settings {
    pub fn colors(&self) -> usize {
        self.color.into()
    }

    pub fn area(&self) -> vk::Rect2D {
        vk::Extent2D { width: self.size[0], height: self.size[1] }.into()
    }

    pub fn viewport(&self) -> vk::Viewport {
        let [width, height] = self.size.map(|side| side as f32);
        let (y, height) = if self.flipped { (height, -height) } else { (0.0, height) };
        vk::Viewport { x: 0.0, y, width, height, min_depth: 0.0, max_depth: 1.0 }
    }

    pub fn depth_aspects(&self) -> Aspect {
        use vk::Format as F;
        let stencil = [F::D16_UNORM_S8_UINT, F::D24_UNORM_S8_UINT, F::D32_SFLOAT_S8_UINT];
        if stencil.contains(&self.depth) { Aspect::DEPTH | Aspect::STENCIL } else { Aspect::DEPTH }
    }

    fn image(&self, format: vk::Format, usage: vk::ImageUsageFlags) -> vk::ImageCreateInfo<'_> {
        let [width, height] = self.size.map(|side| side + self.spare);
        vk::ImageCreateInfo::default()
            .image_type(vk::ImageType::TYPE_2D)
            .format(format)
            .extent(vk::Extent3D { width, height, depth: 1 })
            .mip_levels(1)
            .array_layers(self.layers)
            .samples(self.samples)
            .usage(usage | vk::ImageUsageFlags::TRANSFER_SRC)
    }
}

pub struct Layer {
    pub color_view: vk::ImageView,
    pub depth_view: vk::ImageView,
    pub framebuffer: vk::Framebuffer,
}

pub struct Target {
    pub settings: Settings,
    pub color: vk::Image,
    pub depth: vk::Image,
    pub layers: Vec<Layer>,
    pub clearing_pass: vk::RenderPass,
    pub loading_pass: vk::RenderPass,
    pub layout: vk::PipelineLayout,
    pub pipeline: vk::Pipeline,
    pub resources: Resources,
}

impl Target {
    pub fn new(gpu: &Rc<Gpu>, settings: Settings) -> Result<Self> {
        use vk::{AttachmentLoadOp as Load, ImageUsageFlags as Usage};
        let mut resources = Resources::new(gpu);
        let color = resources.image(&settings.image(COLOR_FORMAT, Usage::COLOR_ATTACHMENT))?;
        // Culling needs a depth image that can be sampled, and a pass that loads it.
        let usage = Usage::DEPTH_STENCIL_ATTACHMENT | Usage::SAMPLED;
        let depth = resources.image(&settings.image(settings.depth, usage))?;
        let loading_pass = pipeline::render_pass(&mut resources, &settings, Load::LOAD)?;
        let clearing_pass = pipeline::render_pass(&mut resources, &settings, Load::CLEAR)?;
        let layout = pipeline::layout(&mut resources)?;
        let pipeline = pipeline::pipeline(&mut resources, &settings, layout, clearing_pass)?;
        let mut layers = Vec::new();
        for layer in 0..settings.layers {
            let depth_view = resources.view(depth, settings.depth, range(Aspect::DEPTH, layer))?;
            let color_view = resources.view(color, COLOR_FORMAT, range(Aspect::COLOR, layer))?;
            let views = [depth_view, color_view];
            let info = vk::FramebufferCreateInfo::default()
                .render_pass(clearing_pass)
                .attachments(&views[..1 + settings.colors()])
                .width(settings.size[0])
                .height(settings.size[1])
                .layers(1);
            // SAFETY: the views suit the pass.
            let framebuffer = unsafe { gpu.device.create_framebuffer(&info, None) }?;
            resources.own(framebuffer, ash::Device::destroy_framebuffer);
            layers.push(Layer { color_view, depth_view, framebuffer });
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
            resources,
        })
    }
}

pub fn range(aspects: Aspect, layer: u32) -> vk::ImageSubresourceRange {
    let range = vk::ImageSubresourceRange::default().aspect_mask(aspects);
    range.level_count(1).base_array_layer(layer).layer_count(1)
}
