//! Records one view's passes.

use ash::vk::{
    self, AccessFlags as Access, ImageAspectFlags as Aspect, ImageLayout as Layout,
    PipelineStageFlags as Stage,
};
use glam::Mat4;

use super::{
    target::{COLOR_LAYOUT, DEPTH_LAYOUT, DRAWING, Target},
    town::Town,
};

#[derive(Clone, Copy)]
pub struct Painter<'a> {
    pub target: &'a Target,
    pub layer: u32,
    /// The viewport, outside which a pass changes nothing.
    pub area: vk::Rect2D,
    pub town: &'a Town,
    /// The second is for the second view of a multiview pass.
    pub cameras: [Mat4; 2],
    pub commands: vk::CommandBuffer,
}

impl<'a> Painter<'a> {
    /// For all of the first layer.
    pub fn new(
        target: &'a Target,
        town: &'a Town,
        camera: Mat4,
        commands: vk::CommandBuffer,
    ) -> Self {
        let area = target.settings.extent().into();
        Self { target, layer: 0, area, town, cameras: [camera; 2], commands }
    }

    /// Readies the images for a frame, and lets their content go.
    pub fn discard(&self) {
        self.transition([Layout::UNDEFINED; 2], DRAWING);
    }

    /// Puts a pass around `draw`, with the pipeline, the cameras and the town bound.
    pub fn pass(&self, clear: bool, draw: impl FnOnce(&ash::Device)) {
        let Self { target, commands, area, .. } = *self;
        let (device, vertex) = (&target.resources.gpu.device, vk::ShaderStageFlags::VERTEX);
        self.begin(clear);
        self.town.bind(commands);
        let cameras = self.cameras.map(|camera| camera.to_cols_array());
        // SAFETY: the command buffer is inside the pass, and the target outlives its frames.
        unsafe {
            device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, target.pipeline);
            device.cmd_set_viewport(commands, 0, &[self.viewport()]);
            device.cmd_set_scissor(commands, 0, &[area]);
            let cameras = bytemuck::cast_slice(cameras.as_flattened());
            device.cmd_push_constants(commands, target.layout.raw, vertex, 0, cameras);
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

    fn viewport(&self) -> vk::Viewport {
        let vk::Rect2D { offset, extent } = self.area;
        let (x, y) = (offset.x as f32, offset.y as f32);
        let (width, height) = (extent.width as f32, extent.height as f32);
        let flipped = self.target.settings.flipped;
        let (y, height) = if flipped { (y + height, -height) } else { (y, height) };
        vk::Viewport { x, y, width, height, min_depth: 0.0, max_depth: 1.0 }
    }

    fn begin(&self, clear: bool) {
        let Self { target, commands, area, .. } = *self;
        let (device, settings) = (&target.resources.gpu.device, &target.settings);
        let layer = &target.layers[self.layer as usize];
        let far = vk::ClearDepthStencilValue { depth: f32::from(!settings.reversed), stencil: 0 };
        let background = match settings.shading.format {
            vk::Format::R32_UINT => vk::ClearColorValue { uint32: [u32::MAX; 4] },
            _ => vk::ClearColorValue::default(),
        };
        let clears = [vk::ClearValue { depth_stencil: far }, vk::ClearValue { color: background }];
        if settings.classic {
            let info = vk::RenderPassBeginInfo::default()
                .render_pass(if clear { target.clearing_pass } else { target.loading_pass })
                .framebuffer(layer.framebuffer)
                .render_area(area)
                .clear_values(if clear { &clears[..1 + settings.colors()] } else { &[] });
            // SAFETY: the command buffer is recording, and the images are in the pass's layouts.
            return unsafe { device.cmd_begin_render_pass(commands, &info, Default::default()) };
        }
        let load = if clear { vk::AttachmentLoadOp::CLEAR } else { vk::AttachmentLoadOp::LOAD };
        let attachment = |index: usize, layout| {
            let info = vk::RenderingAttachmentInfo::default().image_view(layer.attachments[index]);
            info.image_layout(layout).load_op(load).clear_value(clears[index])
        };
        let (depth, color) = (attachment(0, DEPTH_LAYOUT), [attachment(1, COLOR_LAYOUT)]);
        let info = vk::RenderingInfo::default()
            .render_area(area)
            .layer_count(1)
            .view_mask(settings.view_mask())
            .depth_attachment(&depth)
            .color_attachments(&color[..settings.colors()]);
        // SAFETY: as above.
        unsafe { device.cmd_begin_rendering(commands, &info) };
    }

    /// A barrier on depth and colour, between passes and copies.
    pub fn transition(&self, from: [Layout; 2], to: [Layout; 2]) {
        let Self { target, commands, .. } = *self;
        let tests = Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS;
        let depth = Access::DEPTH_STENCIL_ATTACHMENT_READ | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
        let color = Access::COLOR_ATTACHMENT_READ | Access::COLOR_ATTACHMENT_WRITE;
        let images = [
            (target.depth, target.settings.depth_aspects(), tests, depth),
            (target.color, Aspect::COLOR, Stage::COLOR_ATTACHMENT_OUTPUT, color),
        ];
        for (index, (image, aspects, stages, drawing)) in images.into_iter().enumerate() {
            let using = |layout| match layout {
                Layout::TRANSFER_SRC_OPTIMAL => (Stage::TRANSFER, Access::TRANSFER_READ),
                Layout::SHADER_READ_ONLY_OPTIMAL => (Stage::COMPUTE_SHADER, Access::SHADER_READ),
                _ => (stages, drawing),
            };
            let ((before, source), (after, destination)) = (using(from[index]), using(to[index]));
            let barrier = vk::ImageMemoryBarrier::default()
                .src_access_mask(source)
                .dst_access_mask(destination)
                .old_layout(from[index])
                .new_layout(to[index])
                .image(image)
                .subresource_range(target.settings.drawn_range(aspects, self.layer));
            let (device, flags) = (&target.resources.gpu.device, Default::default());
            // SAFETY: the command buffer is recording, outside a pass.
            unsafe {
                device.cmd_pipeline_barrier(commands, before, after, flags, &[], &[], &[barrier])
            };
        }
    }

    pub fn memory_barrier(&self, from: (Stage, Access), to: (Stage, Access)) {
        let barrier = [vk::MemoryBarrier::default().src_access_mask(from.1).dst_access_mask(to.1)];
        let (device, flags) = (&self.target.resources.gpu.device, Default::default());
        // SAFETY: the command buffer is recording, outside a pass.
        unsafe {
            device.cmd_pipeline_barrier(self.commands, from.0, to.0, flags, &barrier, &[], &[])
        };
    }
}
