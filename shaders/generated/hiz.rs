// Written by tools/shaders from shaders/hiz. Do not edit.
// Sources: 7dd3bb62ce0ce5ad

/// The bindings of `hiz/test_boxes.comp`.
#[derive(Debug, Clone, Copy)]
pub struct TestBoxesComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
    /// Binding 4.
    pub shapes: vk_core::Resource,
    /// Binding 5.
    pub pyramid: vk_core::Resource,
    /// Binding 6.
    pub drawn: vk_core::Resource,
    /// Binding 7.
    pub passed: vk_core::Resource,
}

impl vk_core::Bindings for TestBoxesComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hiz/test_boxes.comp",
        code: include_bytes!("hiz/test_boxes.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (7, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 44,
        workgroup: [128, 1, 1],
    };
    type Push = TestPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.records, self.shapes, self.pyramid, self.drawn, self.passed]
    }
}

/// The bindings of `hiz/warp.comp`.
#[derive(Debug, Clone, Copy)]
pub struct WarpComp {
    /// Binding 0.
    pub earlier: vk_core::Resource,
    /// Binding 1.
    pub warped: vk_core::Resource,
}

impl vk_core::Bindings for WarpComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hiz/warp.comp",
        code: include_bytes!("hiz/warp.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 96,
        workgroup: [16, 8, 1],
    };
    type Push = WarpPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.earlier, self.warped]
    }
}

pub use super::cull::Command;

pub use super::cull::ListHead;

pub use super::cull::PyramidShape;

pub use super::cull::Record;

pub use super::cull::Shape;

/// The GLSL type `TestPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct TestPush {
    /// `shape`, at byte 0.
    pub shape: PyramidShape,
    /// `list`, at byte 32.
    pub list: [u32; 2],
    /// `without_drawn`, at byte 40.
    pub without_drawn: u32,
}
const _: () = assert!(size_of::<TestPush>() == 44);

pub use super::cull::ViewBlock;

pub use super::cull::ViewBuffer;

/// The GLSL type `WarpPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct WarpPush {
    /// `now_from_earlier`, at byte 0.
    pub now_from_earlier: [[f32; 4]; 4],
    /// `shape`, at byte 64.
    pub shape: PyramidShape,
}
const _: () = assert!(size_of::<WarpPush>() == 96);
