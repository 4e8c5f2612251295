// Written by tools/shaders from shaders/hroc. Do not edit.
// Sources: 734311dba0675f48

/// The GLSL constant `STEPS_PER_LEAF`.
pub const STEPS_PER_LEAF: u32 = 3;

/// The bindings of `hroc/cast_ray.frag`.
#[derive(Debug, Clone, Copy)]
pub struct CastRayFrag {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub passed: vk_core::Resource,
    /// Binding 2.
    pub nodes: vk_core::Resource,
    /// Binding 3.
    pub shapes: vk_core::Resource,
    /// Binding 4.
    pub stamps: vk_core::Resource,
    /// Binding 5.
    pub work: vk_core::Resource,
    /// Binding 6.
    pub depth: vk_core::Resource,
}

impl vk_core::Bindings for CastRayFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/cast_ray.frag",
        code: include_bytes!("hroc/cast_ray.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE)],
        push_size: 12,
        workgroup: [1, 1, 1],
    };
    type Push = BoxesPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.passed, self.nodes, self.shapes, self.stamps, self.work, self.depth]
    }
}

impl CastRayFrag {
    /// The same shader for multisampled images.
    pub const MULTISAMPLED: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/cast_ray.frag, multisampled",
        code: include_bytes!("hroc/cast_ray.frag.multisampled.spv"),
        ..*<Self as vk_core::Bindings>::SHADER
    };
}

/// The GLSL constant `SMALL_GROUP`.
pub const SMALL_GROUP: u32 = 32;

/// The GLSL constant `LARGE_BUDGET`.
pub const LARGE_BUDGET: u32 = 256;

/// The GLSL constant `FIRST_BUDGET`.
pub const FIRST_BUDGET: u32 = 32;

/// The GLSL constant `SECOND_BUDGET`.
pub const SECOND_BUDGET: u32 = 64;

/// The GLSL constant `FOOTPRINT`.
pub const FOOTPRINT: u32 = 8;

/// The GLSL constant `PROBES`.
pub const PROBES: u32 = 4;

/// The GLSL constant `TAKES_ALL`.
pub const TAKES_ALL: u32 = 0;

/// The GLSL constant `TAKES_NEAR`.
pub const TAKES_NEAR: u32 = 1;

/// The GLSL constant `TAKES_NONE`.
pub const TAKES_NONE: u32 = 2;

/// The bindings of `hroc/collect_groups.comp`.
#[derive(Debug, Clone, Copy)]
pub struct CollectGroupsComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub passed: vk_core::Resource,
    /// Binding 4.
    pub nodes: vk_core::Resource,
    /// Binding 5.
    pub stamps: vk_core::Resource,
    /// Binding 6.
    pub roots: vk_core::Resource,
    /// Binding 7.
    pub pyramid: vk_core::Resource,
    /// Binding 8.
    pub depth: vk_core::Resource,
}

impl vk_core::Bindings for CollectGroupsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/collect_groups.comp",
        code: include_bytes!("hroc/collect_groups.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (7, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (8, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE)],
        push_size: 76,
        workgroup: [128, 1, 1],
    };
    type Push = CollectPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.passed, self.nodes, self.stamps, self.roots, self.pyramid, self.depth]
    }
}

impl CollectGroupsComp {
    /// The same shader for multisampled images.
    pub const MULTISAMPLED: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/collect_groups.comp, multisampled",
        code: include_bytes!("hroc/collect_groups.comp.multisampled.spv"),
        ..*<Self as vk_core::Bindings>::SHADER
    };
}

/// The bindings of `hroc/count_items.comp`.
#[derive(Debug, Clone, Copy)]
pub struct CountItemsComp {
    /// Binding 0.
    pub items: vk_core::Resource,
    /// Binding 1.
    pub flags: vk_core::Resource,
    /// Binding 2.
    pub counts: vk_core::Resource,
}

impl vk_core::Bindings for CountItemsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/count_items.comp",
        code: include_bytes!("hroc/count_items.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 24,
        workgroup: [8, 8, 1],
    };
    type Push = ScanPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.items, self.flags, self.counts]
    }
}

impl CountItemsComp {
    /// The same shader for multisampled images.
    pub const MULTISAMPLED: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/count_items.comp, multisampled",
        code: include_bytes!("hroc/count_items.comp.multisampled.spv"),
        ..*<Self as vk_core::Bindings>::SHADER
    };
}

/// The GLSL constant `FEW_TILES`.
pub const FEW_TILES: u32 = 32;

/// The GLSL constant `ONE_TILE_IN`.
pub const ONE_TILE_IN: u32 = 8;

/// The GLSL constant `MOST_STEPS`.
pub const MOST_STEPS: u32 = 2048;

/// The bindings of `hroc/find_tiles.comp`.
#[derive(Debug, Clone, Copy)]
pub struct FindTilesComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub passed: vk_core::Resource,
    /// Binding 4.
    pub shapes: vk_core::Resource,
    /// Binding 5.
    pub witnesses: vk_core::Resource,
    /// Binding 6.
    pub depth: vk_core::Resource,
    /// Binding 7.
    pub pyramid: vk_core::Resource,
}

impl vk_core::Bindings for FindTilesComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/find_tiles.comp",
        code: include_bytes!("hroc/find_tiles.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE), (7, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 60,
        workgroup: [128, 1, 1],
    };
    type Push = TilesPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.passed, self.shapes, self.witnesses, self.depth, self.pyramid]
    }
}

impl FindTilesComp {
    /// The same shader for multisampled images.
    pub const MULTISAMPLED: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/find_tiles.comp, multisampled",
        code: include_bytes!("hroc/find_tiles.comp.multisampled.spv"),
        ..*<Self as vk_core::Bindings>::SHADER
    };
}

/// The bindings of `hroc/group_box.vert`.
#[derive(Debug, Clone, Copy)]
pub struct GroupBoxVert {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub nodes: vk_core::Resource,
}

impl vk_core::Bindings for GroupBoxVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/group_box.vert",
        code: include_bytes!("hroc/group_box.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 12,
        workgroup: [1, 1, 1],
    };
    type Push = BoxesPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.nodes]
    }
}

/// The bindings of `hroc/ioc_box.frag`.
#[derive(Debug, Clone, Copy)]
pub struct IocBoxFrag {
    /// Binding 1.
    pub passed: vk_core::Resource,
}

impl vk_core::Bindings for IocBoxFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/ioc_box.frag",
        code: include_bytes!("hroc/ioc_box.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.passed]
    }
}

/// The bindings of `hroc/ioc_box.vert`.
#[derive(Debug, Clone, Copy)]
pub struct IocBoxVert {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub nodes: vk_core::Resource,
}

impl vk_core::Bindings for IocBoxVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/ioc_box.vert",
        code: include_bytes!("hroc/ioc_box.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 12,
        workgroup: [1, 1, 1],
    };
    type Push = BoxesPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.nodes]
    }
}

/// The bindings of `hroc/ioc_descend.comp`.
#[derive(Debug, Clone, Copy)]
pub struct IocDescendComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub passed: vk_core::Resource,
    /// Binding 4.
    pub nodes: vk_core::Resource,
    /// Binding 5.
    pub shown: vk_core::Resource,
}

impl vk_core::Bindings for IocDescendComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/ioc_descend.comp",
        code: include_bytes!("hroc/ioc_descend.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 28,
        workgroup: [128, 1, 1],
    };
    type Push = IocPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.passed, self.nodes, self.shown]
    }
}

/// The GLSL constant `IOC_THREADS_PER_NODE`.
pub const IOC_THREADS_PER_NODE: u32 = 8;

/// The bindings of `hroc/ioc_leaves.comp`.
#[derive(Debug, Clone, Copy)]
pub struct IocLeavesComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub passed: vk_core::Resource,
    /// Binding 4.
    pub nodes: vk_core::Resource,
    /// Binding 5.
    pub shown: vk_core::Resource,
}

impl vk_core::Bindings for IocLeavesComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/ioc_leaves.comp",
        code: include_bytes!("hroc/ioc_leaves.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 28,
        workgroup: [128, 1, 1],
    };
    type Push = IocPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.passed, self.nodes, self.shown]
    }
}

/// The bindings of `hroc/ioc_start.comp`.
#[derive(Debug, Clone, Copy)]
pub struct IocStartComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub passed: vk_core::Resource,
    /// Binding 4.
    pub nodes: vk_core::Resource,
    /// Binding 5.
    pub shown: vk_core::Resource,
    /// Binding 6.
    pub first_level: vk_core::Resource,
}

impl vk_core::Bindings for IocStartComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/ioc_start.comp",
        code: include_bytes!("hroc/ioc_start.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 28,
        workgroup: [128, 1, 1],
    };
    type Push = IocPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.passed, self.nodes, self.shown, self.first_level]
    }
}

/// The GLSL constant `SCAN_WIDTH`.
pub const SCAN_WIDTH: u32 = 8;

/// The GLSL constant `SCAN_HEIGHT`.
pub const SCAN_HEIGHT: u32 = 4;

/// The GLSL constant `GATHERS`.
pub const GATHERS: u32 = SCAN_WIDTH * SCAN_HEIGHT / 4;

/// The bindings of `hroc/keep_flagged.comp`.
#[derive(Debug, Clone, Copy)]
pub struct KeepFlaggedComp {
    /// Binding 0.
    pub records: vk_core::Resource,
    /// Binding 1.
    pub places: vk_core::Resource,
    /// Binding 2.
    pub drawn: vk_core::Resource,
    /// Binding 3.
    pub passed: vk_core::Resource,
    /// Binding 4.
    pub flags: vk_core::Resource,
}

impl vk_core::Bindings for KeepFlaggedComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/keep_flagged.comp",
        code: include_bytes!("hroc/keep_flagged.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = WordsPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.records, self.places, self.drawn, self.passed, self.flags]
    }
}

/// The bindings of `hroc/mark_ancestors.comp`.
#[derive(Debug, Clone, Copy)]
pub struct MarkAncestorsComp {
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
    /// Binding 4.
    pub nodes: vk_core::Resource,
    /// Binding 5.
    pub stamps: vk_core::Resource,
}

impl vk_core::Bindings for MarkAncestorsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/mark_ancestors.comp",
        code: include_bytes!("hroc/mark_ancestors.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 20,
        workgroup: [128, 1, 1],
    };
    type Push = MarkPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.heads, self.items, self.records, self.nodes, self.stamps]
    }
}

/// The bindings of `hroc/object_box.frag`.
#[derive(Debug, Clone, Copy)]
pub struct ObjectBoxFrag {
    /// Binding 1.
    pub passed: vk_core::Resource,
    /// Binding 2.
    pub witnesses: vk_core::Resource,
}

impl vk_core::Bindings for ObjectBoxFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/object_box.frag",
        code: include_bytes!("hroc/object_box.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.passed, self.witnesses]
    }
}

/// The bindings of `hroc/object_box.vert`.
#[derive(Debug, Clone, Copy)]
pub struct ObjectBoxVert {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub shapes: vk_core::Resource,
}

impl vk_core::Bindings for ObjectBoxVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/object_box.vert",
        code: include_bytes!("hroc/object_box.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 12,
        workgroup: [1, 1, 1],
    };
    type Push = BoxesPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.shapes]
    }
}

/// The bindings of `hroc/scan_items.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ScanItemsComp {
    /// Binding 0.
    pub items: vk_core::Resource,
    /// Binding 1.
    pub flags: vk_core::Resource,
}

impl vk_core::Bindings for ScanItemsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/scan_items.comp",
        code: include_bytes!("hroc/scan_items.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 24,
        workgroup: [8, 8, 1],
    };
    type Push = ScanPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.items, self.flags]
    }
}

impl ScanItemsComp {
    /// The same shader for multisampled images.
    pub const MULTISAMPLED: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/scan_items.comp, multisampled",
        code: include_bytes!("hroc/scan_items.comp.multisampled.spv"),
        ..*<Self as vk_core::Bindings>::SHADER
    };
}

/// The bindings of `hroc/spot_check.comp`.
#[derive(Debug, Clone, Copy)]
pub struct SpotCheckComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub passed: vk_core::Resource,
    /// Binding 4.
    pub shapes: vk_core::Resource,
    /// Binding 5.
    pub witnesses: vk_core::Resource,
    /// Binding 6.
    pub depth: vk_core::Resource,
}

impl vk_core::Bindings for SpotCheckComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/spot_check.comp",
        code: include_bytes!("hroc/spot_check.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE)],
        push_size: 20,
        workgroup: [128, 1, 1],
    };
    type Push = SpotPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.passed, self.shapes, self.witnesses, self.depth]
    }
}

impl SpotCheckComp {
    /// The same shader for multisampled images.
    pub const MULTISAMPLED: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/spot_check.comp, multisampled",
        code: include_bytes!("hroc/spot_check.comp.multisampled.spv"),
        ..*<Self as vk_core::Bindings>::SHADER
    };
}

/// The bindings of `hroc/test_tiles.comp`.
#[derive(Debug, Clone, Copy)]
pub struct TestTilesComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub passed: vk_core::Resource,
    /// Binding 4.
    pub shapes: vk_core::Resource,
    /// Binding 5.
    pub witnesses: vk_core::Resource,
    /// Binding 6.
    pub depth: vk_core::Resource,
}

impl vk_core::Bindings for TestTilesComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/test_tiles.comp",
        code: include_bytes!("hroc/test_tiles.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE)],
        push_size: 60,
        workgroup: [128, 1, 1],
    };
    type Push = TilesPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.passed, self.shapes, self.witnesses, self.depth]
    }
}

impl TestTilesComp {
    /// The same shader for multisampled images.
    pub const MULTISAMPLED: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/test_tiles.comp, multisampled",
        code: include_bytes!("hroc/test_tiles.comp.multisampled.spv"),
        ..*<Self as vk_core::Bindings>::SHADER
    };
}

/// The GLSL constant `TILE_WORDS`.
pub const TILE_WORDS: u32 = 3;

/// The GLSL type `BoxesPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct BoxesPush {
    /// `list`, at byte 0.
    pub list: [u32; 2],
    /// `stamp`, at byte 8.
    pub stamp: u32,
}
const _: () = assert!(size_of::<BoxesPush>() == 12);

/// The GLSL type `CollectPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct CollectPush {
    /// `shape`, at byte 0.
    pub shape: PyramidShape,
    /// `starts`, at byte 32.
    pub starts: [u32; 2],
    /// `singles`, at byte 40.
    pub singles: [u32; 2],
    /// `others`, at byte 48.
    pub others: [u32; 2],
    /// `root_count`, at byte 56.
    pub root_count: u32,
    /// `stamp`, at byte 60.
    pub stamp: u32,
    /// `takes`, at byte 64.
    pub takes: u32,
    /// `occluder_tally`, at byte 68.
    pub occluder_tally: u32,
    /// `pixels_per_object`, at byte 72.
    pub pixels_per_object: f32,
}
const _: () = assert!(size_of::<CollectPush>() == 76);

pub use super::cull::Command;

/// The GLSL type `IocPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct IocPush {
    /// `tested`, at byte 0.
    pub tested: [u32; 2],
    /// `next`, at byte 8.
    pub next: [u32; 2],
    /// `objects`, at byte 16.
    pub objects: [u32; 2],
    /// `first_nodes`, at byte 24.
    pub first_nodes: u32,
}
const _: () = assert!(size_of::<IocPush>() == 28);

pub use super::cull::LevelTotals;

pub use super::cull::ListHead;

/// The GLSL type `MarkPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct MarkPush {
    /// `occluders`, at byte 0.
    pub occluders: [u32; 2],
    /// `siblings`, at byte 8.
    pub siblings: [u32; 2],
    /// `stamp`, at byte 16.
    pub stamp: u32,
}
const _: () = assert!(size_of::<MarkPush>() == 20);

pub use super::cull::Node;

pub use super::cull::PyramidShape;

/// The GLSL type `RayWork`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct RayWork {
    /// `rays`, at byte 0.
    pub rays: u32,
    /// `steps`, at byte 4.
    pub steps: u32,
}
const _: () = assert!(size_of::<RayWork>() == 8);

pub use super::cull::Record;

/// The GLSL type `ScanPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ScanPush {
    /// `size`, at byte 0.
    pub size: [u32; 2],
    /// `offset`, at byte 8.
    pub offset: [u32; 2],
    /// `objects`, at byte 16.
    pub objects: u32,
    /// `samples`, at byte 20.
    pub samples: i32,
}
const _: () = assert!(size_of::<ScanPush>() == 24);

pub use super::cull::Shape;

/// The GLSL type `SpotPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct SpotPush {
    /// `tried`, at byte 0.
    pub tried: [u32; 2],
    /// `doubtful`, at byte 8.
    pub doubtful: [u32; 2],
    /// `most_spots`, at byte 16.
    pub most_spots: f32,
}
const _: () = assert!(size_of::<SpotPush>() == 20);

/// The GLSL type `TilesPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct TilesPush {
    /// `shape`, at byte 0.
    pub shape: PyramidShape,
    /// `tried`, at byte 32.
    pub tried: [u32; 2],
    /// `tiles`, at byte 40.
    pub tiles: [u32; 2],
    /// `rasterized`, at byte 48.
    pub rasterized: [u32; 2],
    /// `tile_room`, at byte 56.
    pub tile_room: u32,
}
const _: () = assert!(size_of::<TilesPush>() == 60);

pub use super::cull::ViewBlock;

pub use super::cull::ViewBuffer;

pub use super::cull::WordPlace;

pub use super::cull::WordsPush;
