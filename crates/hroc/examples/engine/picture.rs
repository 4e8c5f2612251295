//! Copies of what was drawn, for the host to compare.

use std::ptr::NonNull;

use ash::vk::{
    self, AccessFlags as Access, BufferUsageFlags as Usage, ImageAspectFlags as Aspect,
    ImageLayout, PipelineStageFlags as Stage,
};
use gpu_allocator::MemoryLocation;

use super::{
    gpu::Result,
    layout::Input,
    painter::Painter,
    resources::Resources,
    target::{DRAWING, Settings},
};

/// Every sample of one layer. Read it, or drop it, only once its frame has finished.
pub struct Picture {
    address: NonNull<u8>,
    settings: Settings,
    _resources: Resources,
}

impl Picture {
    /// Records a copy of the painter's layer, and leaves the images ready for the next pass.
    pub fn take(painter: &Painter<'_>) -> Result<Self> {
        let Painter { target, commands, layer, .. } = *painter;
        let (device, settings) = (&target.resources.gpu.device, target.settings);
        let mut resources = Resources::new(&target.resources.gpu);
        let (plane, extent) = (4 * settings.sample_count(), settings.extent());
        let usage = Usage::TRANSFER_DST | Usage::STORAGE_BUFFER;
        let (buffer, address) = resources.buffer(2 * plane, usage, MemoryLocation::GpuToCpu)?;
        let source = match target.sample_copier {
            Some(_) => ImageLayout::SHADER_READ_ONLY_OPTIMAL,
            None => ImageLayout::TRANSFER_SRC_OPTIMAL,
        };
        painter.transition(DRAWING, [source; 2]);
        // SAFETY: the command buffer is recording, and the buffer has room for both planes.
        unsafe {
            if let Some((layout, pipeline)) = target.sample_copier {
                let layer = &target.layers[layer as usize];
                let [depth, color] = [layer.depth_view, layer.color_words].map(Input::Image);
                layout.bind(&mut resources, commands, &[depth, color, Input::Buffer(buffer)])?;
                device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::COMPUTE, pipeline);
                device.cmd_dispatch(
                    commands,
                    extent.width.div_ceil(8),
                    extent.height.div_ceil(8),
                    1,
                );
            } else {
                let planes =
                    [(target.depth, Aspect::DEPTH, 0), (target.color, Aspect::COLOR, plane)];
                for (image, aspect, offset) in planes {
                    let part = vk::ImageSubresourceLayers::default().aspect_mask(aspect);
                    let region = vk::BufferImageCopy::default()
                        .buffer_offset(offset as u64)
                        .image_subresource(part.base_array_layer(layer).layer_count(1))
                        .image_extent(extent.into());
                    device.cmd_copy_image_to_buffer(commands, image, source, buffer, &[region]);
                }
            }
        }
        let writes = Access::TRANSFER_WRITE | Access::SHADER_WRITE;
        let copies = (Stage::TRANSFER | Stage::COMPUTE_SHADER, writes);
        painter.memory_barrier(copies, (Stage::HOST, Access::HOST_READ));
        painter.transition([source; 2], DRAWING);
        Ok(Self { address, settings, _resources: resources })
    }

    /// The bits of each sample's depth and colour, by rows, then pixels, then samples.
    pub fn samples(&self) -> impl Iterator<Item = (u32, u32)> {
        use vk::Format as F;
        let count = self.settings.sample_count();
        // SAFETY: the mapping is this long, and its frame has finished.
        let bytes = unsafe { std::slice::from_raw_parts(self.address.as_ptr(), 8 * count) };
        let (stride, mask) = match self.settings.depth {
            _ if self.settings.is_multisampled() => (4, u32::MAX),
            F::D16_UNORM | F::D16_UNORM_S8_UINT => (2, 0xffff),
            F::X8_D24_UNORM_PACK32 | F::D24_UNORM_S8_UINT => (4, 0xff_ffff),
            _ => (4, u32::MAX),
        };
        let word = |at: usize| bytemuck::pod_read_unaligned::<u32>(&bytes[at..at + 4]);
        let color_mask = if self.settings.color { u32::MAX } else { 0 };
        (0..count).map(move |at| (word(stride * at) & mask, word(4 * (count + at)) & color_mask))
    }

    /// How many samples differ in depth or colour.
    pub fn differences(&self, other: &Self) -> usize {
        self.samples().zip(other.samples()).filter(|(ours, theirs)| ours != theirs).count()
    }
}
