//! What a pipeline's shaders read and write.

use ash::vk::{self, DescriptorType as Kind, ShaderStageFlags as Stage};

use super::{gpu::Result, resources::Resources};

/// The content of one binding.
#[derive(Clone, Copy)]
pub enum Input {
    /// A storage buffer.
    Buffer(vk::Buffer),
    /// An image in `SHADER_READ_ONLY_OPTIMAL`.
    Image(vk::ImageView),
}

/// One descriptor set, and push constants for the vertex shader: a camera for each of two views.
#[derive(Clone, Copy)]
pub struct Layout {
    pub raw: vk::PipelineLayout,
    set: vk::DescriptorSetLayout,
    kinds: &'static [Kind],
    point: vk::PipelineBindPoint,
}

impl Layout {
    pub fn new(
        resources: &mut Resources,
        point: vk::PipelineBindPoint,
        kinds: &'static [Kind],
    ) -> Result<Self> {
        let binding = |(number, &kind)| {
            let binding = vk::DescriptorSetLayoutBinding::default().binding(number);
            binding.descriptor_type(kind).descriptor_count(1).stage_flags(Stage::ALL)
        };
        let bindings: Vec<_> = (0..).zip(kinds).map(binding).collect();
        let cameras = [vk::PushConstantRange::default().stage_flags(Stage::VERTEX).size(128)];
        let gpu = resources.gpu.clone();
        // SAFETY: all that each `info` points to lives until its call returns.
        unsafe {
            let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
            let set = gpu.device.create_descriptor_set_layout(&info, None)?;
            let sets = [resources.own(set, ash::Device::destroy_descriptor_set_layout)];
            let info = vk::PipelineLayoutCreateInfo::default().set_layouts(&sets);
            let raw =
                gpu.device.create_pipeline_layout(&info.push_constant_ranges(&cameras), None)?;
            Ok(Self {
                raw: resources.own(raw, ash::Device::destroy_pipeline_layout),
                set,
                kinds,
                point,
            })
        }
    }

    /// Binds a new set, which lives as long as `resources`. A real engine would pool its sets.
    pub fn bind(
        &self,
        resources: &mut Resources,
        commands: vk::CommandBuffer,
        inputs: &[Input],
    ) -> Result<()> {
        let size = |&ty| vk::DescriptorPoolSize { ty, descriptor_count: 1 };
        let sizes: Vec<_> = self.kinds.iter().map(size).collect();
        let info = vk::DescriptorPoolCreateInfo::default().max_sets(1).pool_sizes(&sizes);
        let (device, layouts) = (&resources.gpu.clone().device, [self.set]);
        // SAFETY: the set is new, the inputs are of its kinds, and the command buffer is recording.
        unsafe {
            let pool = device.create_descriptor_pool(&info, None)?;
            let info = vk::DescriptorSetAllocateInfo::default()
                .descriptor_pool(resources.own(pool, ash::Device::destroy_descriptor_pool))
                .set_layouts(&layouts);
            let sets = device.allocate_descriptor_sets(&info)?;
            for (number, (&input, &kind)) in (0..).zip(inputs.iter().zip(self.kinds)) {
                let write = vk::WriteDescriptorSet::default().dst_set(sets[0]);
                let write = write.dst_binding(number).descriptor_type(kind);
                match input {
                    Input::Buffer(buffer) => {
                        let all = [vk::DescriptorBufferInfo { buffer, offset: 0, range: !0 }];
                        device.update_descriptor_sets(&[write.buffer_info(&all)], &[]);
                    }
                    Input::Image(view) => {
                        let image = vk::DescriptorImageInfo::default().image_view(view);
                        let image = [image.image_layout(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)];
                        device.update_descriptor_sets(&[write.image_info(&image)], &[]);
                    }
                }
            }
            device.cmd_bind_descriptor_sets(commands, self.point, self.raw, 0, &sets, &[]);
        }
        Ok(())
    }
}
