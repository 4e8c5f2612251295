// Written by tools/shaders from shaders/render. Do not edit.
// Sources: 22bf117b08f367b8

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
        push_size: 112,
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
        push_size: 112,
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
        push_size: 112,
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
        push_size: 112,
        workgroup: [1, 1, 1],
    };
    type Push = SurfacePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.base_color, self.flags]
    }
}

/// The GLSL constant `HEAT_COLORS`.
pub const HEAT_COLORS: u32 = 5;

/// The bindings of `render/heat.frag`.
#[derive(Debug, Clone, Copy)]
pub struct HeatFrag {
    /// Binding 0.
    pub counts: vk_core::Resource,
}

impl vk_core::Bindings for HeatFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/heat.frag",
        code: include_bytes!("render/heat.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 32,
        workgroup: [1, 1, 1],
    };
    type Push = HeatPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.counts]
    }
}

/// The bindings of `render/outline.frag`.
#[derive(Debug, Clone, Copy)]
pub struct OutlineFrag {
}

impl vk_core::Bindings for OutlineFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/outline.frag",
        code: include_bytes!("render/outline.frag.spv"),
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

/// The GLSL constant `OUTLINE_VERTICES`.
pub const OUTLINE_VERTICES: u32 = 24;

/// The bindings of `render/outline_frustum.vert`.
#[derive(Debug, Clone, Copy)]
pub struct OutlineFrustumVert {
}

impl vk_core::Bindings for OutlineFrustumVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/outline_frustum.vert",
        code: include_bytes!("render/outline_frustum.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[],
        push_size: 92,
        workgroup: [1, 1, 1],
    };
    type Push = OutlinePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        []
    }
}

/// The bindings of `render/outline_listed.vert`.
#[derive(Debug, Clone, Copy)]
pub struct OutlineListedVert {
    /// Binding 0.
    pub items: vk_core::Resource,
    /// Binding 1.
    pub boxes: vk_core::Resource,
}

impl vk_core::Bindings for OutlineListedVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/outline_listed.vert",
        code: include_bytes!("render/outline_listed.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 92,
        workgroup: [1, 1, 1],
    };
    type Push = OutlinePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.items, self.boxes]
    }
}

/// The bindings of `render/overlay.frag`.
#[derive(Debug, Clone, Copy)]
pub struct OverlayFrag {
    /// Binding 0.
    pub image: vk_core::Resource,
}

impl vk_core::Bindings for OverlayFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/overlay.frag",
        code: include_bytes!("render/overlay.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER)],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.image]
    }
}

/// The bindings of `render/overlay.vert`.
#[derive(Debug, Clone, Copy)]
pub struct OverlayVert {
}

impl vk_core::Bindings for OverlayVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/overlay.vert",
        code: include_bytes!("render/overlay.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[],
        push_size: 8,
        workgroup: [1, 1, 1],
    };
    type Push = OverlayPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        []
    }
}

/// The bindings of `render/paint.frag`.
#[derive(Debug, Clone, Copy)]
pub struct PaintFrag {
    /// Binding 0.
    pub base_color: vk_core::Resource,
    /// Binding 1.
    pub counts: vk_core::Resource,
}

impl vk_core::Bindings for PaintFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/paint.frag",
        code: include_bytes!("render/paint.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 116,
        workgroup: [1, 1, 1],
    };
    type Push = PaintPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.base_color, self.counts]
    }
}

/// The GLSL constant `COAT_LIT`.
pub const COAT_LIT: u32 = 0;

/// The GLSL constant `COAT_IDS`.
pub const COAT_IDS: u32 = 1;

/// The GLSL constant `COAT_DEPTH`.
pub const COAT_DEPTH: u32 = 2;

/// The GLSL constant `COAT_COUNT`.
pub const COAT_COUNT: u32 = 3;

/// The GLSL constant `COAT_LEVELS`.
pub const COAT_LEVELS: u32 = 4;

/// The bindings of `render/paint.vert`.
#[derive(Debug, Clone, Copy)]
pub struct PaintVert {
}

impl vk_core::Bindings for PaintVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/paint.vert",
        code: include_bytes!("render/paint.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[],
        push_size: 116,
        workgroup: [1, 1, 1],
    };
    type Push = PaintPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        []
    }
}

/// The bindings of `render/probe.vert`.
#[derive(Debug, Clone, Copy)]
pub struct ProbeVert {
}

impl vk_core::Bindings for ProbeVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/probe.vert",
        code: include_bytes!("render/probe.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[],
        push_size: 64,
        workgroup: [1, 1, 1],
    };
    type Push = ProbePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        []
    }
}

/// The bindings of `render/read_sample.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ReadSampleComp {
    /// Binding 0.
    pub color: vk_core::Resource,
    /// Binding 1.
    pub depth: vk_core::Resource,
    /// Binding 2.
    pub item: vk_core::Resource,
    /// Binding 3.
    pub colors: vk_core::Resource,
    /// Binding 4.
    pub depths: vk_core::Resource,
    /// Binding 5.
    pub items: vk_core::Resource,
}

impl vk_core::Bindings for ReadSampleComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/read_sample.comp",
        code: include_bytes!("render/read_sample.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE), (1, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE), (2, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 12,
        workgroup: [8, 8, 1],
    };
    type Push = ReadSamplePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.color, self.depth, self.item, self.colors, self.depths, self.items]
    }
}

/// The bindings of `render/screen.vert`.
#[derive(Debug, Clone, Copy)]
pub struct ScreenVert {
}

impl vk_core::Bindings for ScreenVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "render/screen.vert",
        code: include_bytes!("render/screen.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        []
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
        push_size: 112,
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
        push_size: 112,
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
        push_size: 112,
        workgroup: [1, 1, 1],
    };
    type Push = SurfacePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.base_color]
    }
}

/// The GLSL type `HeatPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct HeatPush {
    /// `ramp`, at byte 0.
    pub ramp: [u32; 5],
    /// `first`, at byte 20.
    pub first: u32,
    /// `width`, at byte 24.
    pub width: u32,
    /// `doublings_per_color`, at byte 28.
    pub doublings_per_color: f32,
}
const _: () = assert!(size_of::<HeatPush>() == 32);

pub use super::cull::Node;

/// The GLSL type `OutlinePush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct OutlinePush {
    /// `clip_from_box`, at byte 0.
    pub clip_from_box: [[f32; 4]; 4],
    /// `color`, at byte 64.
    pub color: [f32; 4],
    /// `pixel`, at byte 80.
    pub pixel: [f32; 2],
    /// `lift`, at byte 88.
    pub lift: f32,
}
const _: () = assert!(size_of::<OutlinePush>() == 92);

/// The GLSL type `OverlayPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct OverlayPush {
    /// `screen_points`, at byte 0.
    pub screen_points: [f32; 2],
}
const _: () = assert!(size_of::<OverlayPush>() == 8);

/// The GLSL type `PaintPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct PaintPush {
    /// `clip_from_world`, at byte 0.
    pub clip_from_world: [[f32; 4]; 4],
    /// `eye`, at byte 64.
    pub eye: [f32; 3],
    /// `alpha_cutoff`, at byte 76.
    pub alpha_cutoff: f32,
    /// `paint`, at byte 80.
    pub paint: [f32; 4],
    /// `distances`, at byte 96.
    pub distances: [f32; 2],
    /// `coat`, at byte 104.
    pub coat: u32,
    /// `width`, at byte 108.
    pub width: u32,
    /// `scene_vertices`, at byte 112.
    pub scene_vertices: u32,
}
const _: () = assert!(size_of::<PaintPush>() == 116);

/// The GLSL type `ProbePush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ProbePush {
    /// `clip_from_world`, at byte 0.
    pub clip_from_world: [[f32; 4]; 4],
}
const _: () = assert!(size_of::<ProbePush>() == 64);

/// The GLSL type `ReadSamplePush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ReadSamplePush {
    /// `width`, at byte 0.
    pub width: u32,
    /// `height`, at byte 4.
    pub height: u32,
    /// `index`, at byte 8.
    pub index: u32,
}
const _: () = assert!(size_of::<ReadSamplePush>() == 12);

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
    /// Padding.
    pub padding_100: [u32; 1],
    /// `snapping_steps`, at byte 104.
    pub snapping_steps: [f32; 2],
}
const _: () = assert!(size_of::<SurfacePush>() == 112);
