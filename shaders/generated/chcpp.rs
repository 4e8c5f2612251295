// Written by tools/shaders from shaders/chcpp. Do not edit.
// Sources: 8a33543643b4b6cb

/// The bindings of `chcpp/query_box.vert`.
#[derive(Debug, Clone, Copy)]
pub struct QueryBoxVert {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub boxes: vk_core::Resource,
    /// Binding 2.
    pub shapes: vk_core::Resource,
}

impl vk_core::Bindings for QueryBoxVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "chcpp/query_box.vert",
        code: include_bytes!("chcpp/query_box.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.boxes, self.shapes]
    }
}

/// The bindings of `chcpp/stand_in.frag`.
#[derive(Debug, Clone, Copy)]
pub struct StandInFrag {
}

impl vk_core::Bindings for StandInFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "chcpp/stand_in.frag",
        code: include_bytes!("chcpp/stand_in.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        []
    }
}

/// The GLSL constant `GRID_SIDE`.
pub const GRID_SIDE: u32 = 17;

/// The bindings of `chcpp/stand_in.vert`.
#[derive(Debug, Clone, Copy)]
pub struct StandInVert {
}

impl vk_core::Bindings for StandInVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "chcpp/stand_in.vert",
        code: include_bytes!("chcpp/stand_in.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[],
        push_size: 64,
        workgroup: [1, 1, 1],
    };
    type Push = StandInPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        []
    }
}

/// The GLSL type `QueryBox`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct QueryBox {
    /// `low`, at byte 0.
    pub low: [f32; 3],
    /// `slot`, at byte 12.
    pub slot: u32,
    /// `high`, at byte 16.
    pub high: [f32; 3],
    /// `unused`, at byte 28.
    pub unused: u32,
}
const _: () = assert!(size_of::<QueryBox>() == 32);

pub use super::cull::Shape;

/// The GLSL type `StandInPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct StandInPush {
    /// `clip_from_grid`, at byte 0.
    pub clip_from_grid: [[f32; 4]; 4],
}
const _: () = assert!(size_of::<StandInPush>() == 64);

pub use super::cull::ViewBlock;

pub use super::cull::ViewBuffer;
