// Written by tools/shaders from shaders/render. Do not edit.
// Sources: e0ad1f48cf642268

/// The bindings of `render/flagging.frag`.
#[derive(Debug, Clone, Copy)]
pub struct FlaggingFrag {
    /// Binding 0.
    pub base_color: vk_core::Resource,
    /// Binding 1.
    pub flags: vk_core::Resource,
}

impl vk_core::Bindings for FlaggingFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/flagging.frag",
        code: include_bytes!("render/flagging.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 100,
        workgroup: [1, 1, 1],
    };
    type Push = SurfacePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.base_color, self.flags]
    }
}

/// The bindings of `render/flagging_items.frag`.
#[derive(Debug, Clone, Copy)]
pub struct FlaggingItemsFrag {
    /// Binding 0.
    pub base_color: vk_core::Resource,
    /// Binding 1.
    pub flags: vk_core::Resource,
}

impl vk_core::Bindings for FlaggingItemsFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/flagging_items.frag",
        code: include_bytes!("render/flagging_items.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 100,
        workgroup: [1, 1, 1],
    };
    type Push = SurfacePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.base_color, self.flags]
    }
}

/// The bindings of `render/flagging_masked.frag`.
#[derive(Debug, Clone, Copy)]
pub struct FlaggingMaskedFrag {
    /// Binding 0.
    pub base_color: vk_core::Resource,
    /// Binding 1.
    pub flags: vk_core::Resource,
}

impl vk_core::Bindings for FlaggingMaskedFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/flagging_masked.frag",
        code: include_bytes!("render/flagging_masked.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 100,
        workgroup: [1, 1, 1],
    };
    type Push = SurfacePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.base_color, self.flags]
    }
}

/// The bindings of `render/flagging_masked_items.frag`.
#[derive(Debug, Clone, Copy)]
pub struct FlaggingMaskedItemsFrag {
    /// Binding 0.
    pub base_color: vk_core::Resource,
    /// Binding 1.
    pub flags: vk_core::Resource,
}

impl vk_core::Bindings for FlaggingMaskedItemsFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/flagging_masked_items.frag",
        code: include_bytes!("render/flagging_masked_items.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 100,
        workgroup: [1, 1, 1],
    };
    type Push = SurfacePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.base_color, self.flags]
    }
}

/// The bindings of `render/surface.frag`.
#[derive(Debug, Clone, Copy)]
pub struct SurfaceFrag {
    /// Binding 0.
    pub base_color: vk_core::Resource,
}

impl vk_core::Bindings for SurfaceFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/surface.frag",
        code: include_bytes!("render/surface.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER)],
        push_size: 100,
        workgroup: [1, 1, 1],
    };
    type Push = SurfacePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.base_color]
    }
}

/// The bindings of `render/surface.vert`.
#[derive(Debug, Clone, Copy)]
pub struct SurfaceVert {
}

impl vk_core::Bindings for SurfaceVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/surface.vert",
        code: include_bytes!("render/surface.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[],
        push_size: 100,
        workgroup: [1, 1, 1],
    };
    type Push = SurfacePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        []
    }
}

/// The bindings of `render/surface_items.frag`.
#[derive(Debug, Clone, Copy)]
pub struct SurfaceItemsFrag {
    /// Binding 0.
    pub base_color: vk_core::Resource,
}

impl vk_core::Bindings for SurfaceItemsFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/surface_items.frag",
        code: include_bytes!("render/surface_items.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER)],
        push_size: 100,
        workgroup: [1, 1, 1],
    };
    type Push = SurfacePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.base_color]
    }
}

/// The GLSL type `SurfacePush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct SurfacePush {
    /// `clip_from_world`, at byte 0.
    pub clip_from_world: [[f32; 4]; 4],
    /// `eye`, at byte 64.
    pub eye: [f32; 3],
    /// `alpha_cutoff`, at byte 76.
    pub alpha_cutoff: f32,
    /// `background`, at byte 80.
    pub background: [f32; 3],
    /// `haze_start`, at byte 92.
    pub haze_start: f32,
    /// `haze_rate`, at byte 96.
    pub haze_rate: f32,
}
const _: () = assert!(size_of::<SurfacePush>() == 100);
