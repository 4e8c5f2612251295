// Written by tools/shaders from shaders/chcpp. Do not edit.
// Sources: 5256a3939ec2d8cb

/// The bindings of `chcpp/query_box.vert`.
#[derive(Debug, Clone, Copy)]
pub struct QueryBoxVert {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub boxes: vk_core::Resource,
}

impl vk_core::Bindings for QueryBoxVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "chcpp/query_box.vert",
        code: include_bytes!("chcpp/query_box.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.boxes]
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
    pub low: [f32; 4],
    /// `high`, at byte 16.
    pub high: [f32; 4],
}
const _: () = assert!(size_of::<QueryBox>() == 32);

/// The GLSL type `StandInPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct StandInPush {
    /// `clip_from_grid`, at byte 0.
    pub clip_from_grid: [[f32; 4]; 4],
}
const _: () = assert!(size_of::<StandInPush>() == 64);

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
