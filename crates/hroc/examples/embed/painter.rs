//! Records one view's passes, and copies out what they drew.

use std::ptr::NonNull;

use ash::vk::{
    self, AccessFlags as Access, ImageAspectFlags as Aspect, ImageLayout as Layout,
    PipelineStageFlags as Stage,
};
use glam::Mat4;
use gpu_allocator::MemoryLocation;

use super::{
    gpu::Result,
    resources::Resources,
    target::{COLOR_LAYOUT, DEPTH_LAYOUT, Settings, Target, range},
    town::Town,
};

pub struct Painter<'a> {
    pub target: &'a Target,
    pub layer: u32,
    pub town: &'a Town,
    pub camera: Mat4,
    pub commands: vk::CommandBuffer,
}

impl Painter<'_> {
    /// Puts a pass around `draw`, with the pipeline, the camera and the town bound.
    pub fn pass(&self, clear: bool, draw: impl FnOnce(&ash::Device)) {
        let Self { target, commands, .. } = *self;
        let (device, vertex) = (&target.resources.gpu.device, vk::ShaderStageFlags::VERTEX);
        if clear {
            self.transition([Layout::UNDEFINED; 2], [DEPTH_LAYOUT, COLOR_LAYOUT]);
        }
        self.begin(clear);
        self.town.bind(commands);
        let camera = self.camera.to_cols_array();
        // SAFETY: the command buffer is inside the pass, and the target outlives its frames.
        unsafe {
            device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, target.pipeline);
            device.cmd_push_constants(
                commands,
                target.layout,
                vertex,
                0,
                bytemuck::bytes_of(&camera),
            );
            draw(device);
            if target.settings.classic {
                device.cmd_end_render_pass(commands);
            } else {
                device.cmd_end_rendering(commands);
            }
        }
    }

    pub fn draw_everything(&self) {
        self.pass(true, |_| self.town.draw_all(self.commands));
    }

    fn begin(&self, clear: bool) {
        let Self { target, commands, .. } = *self;
        let (device, settings) = (&target.resources.gpu.device, &target.settings);
        let layer = &target.layers[self.layer as usize];
        let far = vk::ClearDepthStencilValue { depth: f32::from(!settings.reversed), stencil: 0 };
        let clears = [vk::ClearValue { depth_stencil: far }, vk::ClearValue::default()];
        if settings.classic {
            let info = vk::RenderPassBeginInfo::default()
                .render_pass(if clear { target.clearing_pass } else { target.loading_pass })
                .framebuffer(layer.framebuffer)
                .render_area(settings.area())
                .clear_values(if clear { &clears[..1 + settings.colors()] } else { &[] });
            // SAFETY: the command buffer is recording, and the images are in the pass's layouts.
            return unsafe { device.cmd_begin_render_pass(commands, &info, Default::default()) };
        }
        let load = if clear { vk::AttachmentLoadOp::CLEAR } else { vk::AttachmentLoadOp::LOAD };
        let attachment = |view, layout, value| {
            let info = vk::RenderingAttachmentInfo::default().image_view(view);
            info.image_layout(layout).load_op(load).clear_value(value)
        };
        let depth = attachment(layer.depth_view, DEPTH_LAYOUT, clears[0]);
        let color = [attachment(layer.color_view, COLOR_LAYOUT, clears[1])];
        let info = vk::RenderingInfo::default()
            .render_area(settings.area())
            .layer_count(1)
            .depth_attachment(&depth)
            .color_attachments(&color[..settings.colors()]);
        // SAFETY: as above.
        unsafe { device.cmd_begin_rendering(commands, &info) };
    }

    /// Changes the layouts of depth and colour, between passes and copies.
    fn transition(&self, from: [Layout; 2], to: [Layout; 2]) {
        let Self { target, commands, .. } = *self;
        let tests = Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS;
        let depth = Access::DEPTH_STENCIL_ATTACHMENT_READ | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
        let color = Access::COLOR_ATTACHMENT_READ | Access::COLOR_ATTACHMENT_WRITE;
        let images = [
            (target.depth, target.settings.depth_aspects(), tests, depth),
            (target.color, Aspect::COLOR, Stage::COLOR_ATTACHMENT_OUTPUT, color),
        ];
        for (index, (image, aspects, stages, drawing)) in images.into_iter().enumerate() {
            let copying = to[index] == Layout::TRANSFER_SRC_OPTIMAL;
            let barrier = vk::ImageMemoryBarrier::default()
                .src_access_mask(drawing)
                .dst_access_mask(if copying { Access::TRANSFER_READ } else { drawing })
                .old_layout(from[index])
                .new_layout(to[index])
                .image(image)
                .subresource_range(range(aspects, self.layer));
            let (device, stages) = (&target.resources.gpu.device, stages | Stage::TRANSFER);
            let flags = Default::default();
            // SAFETY: the command buffer is recording, outside a pass.
            unsafe {
                device.cmd_pipeline_barrier(commands, stages, stages, flags, &[], &[], &[barrier])
            };
        }
    }

    /// Records a copy of what has been drawn. The next pass must clear.
    pub fn picture(&self) -> Result<Picture> {
        let Self { target, commands, .. } = *self;
        let (device, settings) = (&target.resources.gpu.device, target.settings);
        let mut resources = Resources::new(&target.resources.gpu);
        let plane = 4 * u64::from(settings.size[0] * settings.size[1]);
        let usage = vk::BufferUsageFlags::TRANSFER_DST;
        let (buffer, address) =
            resources.buffer(2 * plane as usize, usage, MemoryLocation::GpuToCpu)?;
        let source = Layout::TRANSFER_SRC_OPTIMAL;
        self.transition([DEPTH_LAYOUT, COLOR_LAYOUT], [source; 2]);
        let planes = [(target.depth, Aspect::DEPTH, 0), (target.color, Aspect::COLOR, plane)];
        let to_host = [vk::MemoryBarrier::default()
            .src_access_mask(Access::TRANSFER_WRITE)
            .dst_access_mask(Access::HOST_READ)];
        // SAFETY: the command buffer is recording, and the buffer has room for both planes.
        unsafe {
            for &(image, aspect, offset) in &planes[..1 + settings.colors()] {
                let layer = vk::ImageSubresourceLayers::default().aspect_mask(aspect);
                let region = vk::BufferImageCopy::default()
                    .buffer_offset(offset)
                    .image_subresource(layer.base_array_layer(self.layer).layer_count(1))
                    .image_extent(settings.area().extent.into());
                device.cmd_copy_image_to_buffer(commands, image, source, buffer, &[region]);
            }
            let (from, flags) = (Stage::TRANSFER, Default::default());
            device.cmd_pipeline_barrier(commands, from, Stage::HOST, flags, &to_host, &[], &[]);
        }
        Ok(Picture { address, settings, _resources: resources })
    }
}

/// A copy of depth and colour. Read it, or drop it, only once its frame has finished.
pub struct Picture {
    address: NonNull<u8>,
    settings: Settings,
    _resources: Resources,
}

impl Picture {
    /// The bits of each pixel's depth and colour.
    pub fn pixels(&self) -> impl Iterator<Item = (u32, u32)> {
        use vk::Format as F;
        let count = (self.settings.size[0] * self.settings.size[1]) as usize;
        // SAFETY: the mapping is this long, and its frame has finished.
        let bytes = unsafe { std::slice::from_raw_parts(self.address.as_ptr(), 8 * count) };
        let (stride, mask) = match self.settings.depth {
            F::D16_UNORM | F::D16_UNORM_S8_UINT => (2, 0xffff),
            F::X8_D24_UNORM_PACK32 | F::D24_UNORM_S8_UINT => (4, 0xff_ffff),
            _ => (4, u32::MAX),
        };
        let word = |at: usize| u32::from_le_bytes([0, 1, 2, 3].map(|byte| bytes[at + byte]));
        let color_mask = if self.settings.color { u32::MAX } else { 0 };
        (0..count).map(move |at| (word(stride * at) & mask, word(4 * (count + at)) & color_mask))
    }

    /// How many pixels differ in depth or colour.
    pub fn differences(&self, other: &Self) -> usize {
        self.pixels().zip(other.pixels()).filter(|(ours, theirs)| ours != theirs).count()
    }
}
