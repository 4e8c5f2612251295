//! Turns a list's ids into one instanced draw, on the device.

use std::{mem::offset_of, sync::Arc};

use ash::vk::{
    self, AccessFlags as Access, BufferUsageFlags as Usage, DrawIndexedIndirectCommand as Draw,
    PipelineStageFlags as Stage,
};
use bytemuck::cast_slice;

use crate::engine::{
    gpu::{Gpu, Result},
    layout::{Input, Layout},
    painter::Painter,
    pipeline,
    resources::Resources,
    town::Town,
};

/// The `local_size_x` of `gather.comp`.
pub const IDS_PER_WORKGROUP: u32 = 64;

pub struct Instances {
    houses: vk::Buffer,
    command: vk::Buffer,
    gather: (Layout, vk::Pipeline),
    resources: Resources,
}

impl Instances {
    pub fn new(gpu: &Arc<Gpu>, town: &Town) -> Result<Self> {
        let mut resources = Resources::new(gpu);
        let usage = Usage::STORAGE_BUFFER | Usage::VERTEX_BUFFER;
        let houses = resources.filled(cast_slice(&town.houses), usage)?;
        let command = [town.draws().next().ok_or("the town is empty")?.index_count, 0, 0, 0, 0];
        let usage = Usage::INDIRECT_BUFFER | Usage::TRANSFER_DST;
        let command = resources.filled(cast_slice(&command), usage)?;
        let bindings = &[vk::DescriptorType::STORAGE_BUFFER; 3];
        let gather =
            pipeline::compute(&mut resources, include_bytes!("gather.comp.spv"), bindings)?;
        Ok(Self { houses, command, gather, resources })
    }

    /// Records the work that comes before the pass. The barriers are for our buffers: the culler's
    /// need none.
    pub fn gather(&mut self, painter: &Painter<'_>, ids: hroc::Ids) -> Result<()> {
        let (commands, (layout, pipeline)) = (painter.commands, self.gather);
        let reads = Access::INDIRECT_COMMAND_READ | Access::VERTEX_ATTRIBUTE_READ;
        let writes = Access::SHADER_WRITE | Access::TRANSFER_WRITE;
        let drawing = (Stage::DRAW_INDIRECT | Stage::VERTEX_INPUT, reads);
        let gathering = (Stage::COMPUTE_SHADER | Stage::TRANSFER, writes);
        let buffers = [ids.whole.buffer, painter.town.streams[1], self.houses];
        let count = vk::BufferCopy {
            src_offset: ids.count.offset,
            dst_offset: offset_of!(Draw, instance_count) as u64,
            size: ids.count.size,
        };
        layout.bind(&mut self.resources, commands, &buffers.map(Input::Buffer))?;
        painter.memory_barrier(drawing, gathering);
        let device = &self.resources.gpu.device;
        // SAFETY: the command buffer is outside a pass, and the ids last until the next frame.
        unsafe {
            device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::COMPUTE, pipeline);
            device.cmd_dispatch_indirect(commands, ids.dispatch.buffer, ids.dispatch.offset);
            device.cmd_copy_buffer(commands, ids.count.buffer, self.command, &[count]);
        }
        painter.memory_barrier(gathering, drawing);
        Ok(())
    }

    /// Draws what was gathered last.
    pub fn draw(&self, commands: vk::CommandBuffer) {
        let device = &self.resources.gpu.device;
        // SAFETY: a pass has begun, with the town bound.
        unsafe {
            device.cmd_bind_vertex_buffers(commands, 1, &[self.houses], &[0]);
            device.cmd_draw_indexed_indirect(commands, self.command, 0, 1, 0);
        }
    }
}
