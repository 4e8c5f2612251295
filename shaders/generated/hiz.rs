// Written by tools/shaders from shaders/hiz. Do not edit.
// Sources: 33d7cc68417e46ce

/// The bindings of `hiz/list_in_frustum.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ListInFrustumComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub records: vk_core::Resource,
    /// Binding 2.
    pub listed: vk_core::Resource,
}

impl vk_core::Bindings for ListInFrustumComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hiz/list_in_frustum.comp",
        code: include_bytes!("hiz/list_in_frustum.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = ListPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.records, self.listed]
    }
}

/// The bindings of `hiz/test_boxes.comp`.
#[derive(Debug, Clone, Copy)]
pub struct TestBoxesComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub records: vk_core::Resource,
    /// Binding 2.
    pub listed: vk_core::Resource,
    /// Binding 3.
    pub pyramid: vk_core::Resource,
    /// Binding 4.
    pub skipped: vk_core::Resource,
    /// Binding 5.
    pub passed: vk_core::Resource,
}

impl vk_core::Bindings for TestBoxesComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hiz/test_boxes.comp",
        code: include_bytes!("hiz/test_boxes.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 40,
        workgroup: [128, 1, 1],
    };
    type Push = TestPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.records, self.listed, self.pyramid, self.skipped, self.passed]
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

/// The GLSL type `Command`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Command {
    /// `index_count`, at byte 0.
    pub index_count: u32,
    /// `instance_count`, at byte 4.
    pub instance_count: u32,
    /// `first_index`, at byte 8.
    pub first_index: u32,
    /// `vertex_offset`, at byte 12.
    pub vertex_offset: i32,
    /// `first_instance`, at byte 16.
    pub first_instance: u32,
}
const _: () = assert!(size_of::<Command>() == 20);

/// The GLSL type `ListPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ListPush {
    /// `slots`, at byte 0.
    pub slots: u32,
}
const _: () = assert!(size_of::<ListPush>() == 4);

/// The GLSL type `PyramidShape`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct PyramidShape {
    /// `last`, at byte 0.
    pub last: [u32; 2],
    /// `stride`, at byte 8.
    pub stride: u32,
    /// `area`, at byte 12.
    pub area: u32,
    /// `top`, at byte 16.
    pub top: u32,
    /// `texel_bits`, at byte 20.
    pub texel_bits: u32,
    /// `reversed`, at byte 24.
    pub reversed: u32,
    /// `unused`, at byte 28.
    pub unused: u32,
}
const _: () = assert!(size_of::<PyramidShape>() == 32);

/// The GLSL type `Record`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Record {
    /// `low`, at byte 0.
    pub low: [f32; 3],
    /// `object`, at byte 12.
    pub object: u32,
    /// `high`, at byte 16.
    pub high: [f32; 3],
    /// `leaf`, at byte 28.
    pub leaf: u32,
}
const _: () = assert!(size_of::<Record>() == 32);

/// The GLSL type `TestPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct TestPush {
    /// `shape`, at byte 0.
    pub shape: PyramidShape,
    /// `slots`, at byte 32.
    pub slots: u32,
    /// `skips`, at byte 36.
    pub skips: u32,
}
const _: () = assert!(size_of::<TestPush>() == 40);

/// The GLSL type `ViewBlock`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ViewBlock {
    /// `clip_from_local`, at byte 0.
    pub clip_from_local: [[f32; 4]; 4],
    /// `planes`, at byte 64.
    pub planes: [[f32; 4]; 6],
    /// `near_plane`, at byte 160.
    pub near_plane: [f32; 4],
    /// `near_low`, at byte 176.
    pub near_low: [f32; 3],
    /// `near_depth`, at byte 188.
    pub near_depth: f32,
    /// `near_high`, at byte 192.
    pub near_high: [f32; 3],
    /// `depth_sign`, at byte 204.
    pub depth_sign: f32,
    /// `anchor`, at byte 208.
    pub anchor: [f32; 3],
    /// `padding_per_w`, at byte 220.
    pub padding_per_w: f32,
    /// `eye`, at byte 224.
    pub eye: [f32; 4],
    /// `ray_origin`, at byte 240.
    pub ray_origin: [[f32; 4]; 3],
    /// `ray_direction`, at byte 288.
    pub ray_direction: [[f32; 4]; 3],
    /// `ray_clip`, at byte 336.
    pub ray_clip: [f32; 3],
    /// `rounding`, at byte 348.
    pub rounding: f32,
    /// `size`, at byte 352.
    pub size: [f32; 2],
    /// `depth_bias`, at byte 360.
    pub depth_bias: f32,
    /// `depth_step`, at byte 364.
    pub depth_step: f32,
    /// `mirrored`, at byte 368.
    pub mirrored: u32,
}
const _: () = assert!(size_of::<ViewBlock>() == 372);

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

/// The GLSL type `WorklistHead`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct WorklistHead {
    /// `count`, at byte 0.
    pub count: u32,
    /// `workgroups`, at byte 4.
    pub workgroups: [u32; 3],
    /// `draw`, at byte 16.
    pub draw: Command,
    /// `spotted`, at byte 36.
    pub spotted: u32,
}
const _: () = assert!(size_of::<WorklistHead>() == 40);
