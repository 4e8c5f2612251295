use ash::vk;

use crate::{Device, Owned, Resource, Result};

/// A compiled shader with its reflected layout. The shader compiler writes these.
///
/// Each shader has a descriptor set to itself: set 1 for a fragment shader, otherwise set 0.
#[derive(Clone, Copy)]
pub struct Shader {
    /// The source file.
    pub name: &'static str,
    /// The SPIR-V.
    pub code: &'static [u8],
    /// The stage.
    pub stage: vk::ShaderStageFlags,
    /// The number and type of each binding.
    pub bindings: &'static [(u32, vk::DescriptorType)],
    /// The size of its push constants in bytes.
    pub push_size: u32,
    /// The workgroup size of a compute shader.
    pub workgroup: [u32; 3],
}

/// The name, which tells it from all others.
impl std::fmt::Debug for Shader {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

/// The resources that one shader reads and writes, by their GLSL names.
pub trait Bindings {
    /// The shader.
    const SHADER: &'static Shader;
    /// Its push constants.
    type Push: bytemuck::Pod;

    /// One resource for each of [`Shader::bindings`], in that order.
    fn resources(&self) -> impl AsRef<[Resource]>;
}

impl Shader {
    pub(crate) fn set(&self) -> usize {
        usize::from(self.stage == vk::ShaderStageFlags::FRAGMENT)
    }

    pub(crate) fn module(&self, device: &Device) -> Result<Owned<vk::ShaderModule>> {
        // Embedded bytes need not be aligned to words.
        let words: Vec<u32> = self.code.chunks_exact(4).map(bytemuck::pod_read_unaligned).collect();
        let info = vk::ShaderModuleCreateInfo::default().code(&words);
        // SAFETY: the module is new, and its code passed `spirv-val`.
        unsafe { Owned::new(device, self.name, |raw| raw.create_shader_module(&info, None)) }
    }

    pub(crate) fn set_layout(&self, device: &Device) -> Result<Owned<vk::DescriptorSetLayout>> {
        let describe = |&(binding, kind)| {
            let binding = vk::DescriptorSetLayoutBinding::default().binding(binding);
            binding.descriptor_type(kind).descriptor_count(1).stage_flags(self.stage)
        };
        let bindings: Vec<_> = self.bindings.iter().map(describe).collect();
        let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
        // SAFETY: the layout is new.
        unsafe {
            Owned::new(device, self.name, |raw| raw.create_descriptor_set_layout(&info, None))
        }
    }
}
