// Written by tools/shaders from shaders/cull. Do not edit.
// Sources: eea9934e2f3bc798

/// The GLSL constant `WHOLE_SCREEN`.
pub const WHOLE_SCREEN: u32 = 1024;

/// The GLSL constant `STARTS_AFRESH`.
pub const STARTS_AFRESH: u32 = 1;

/// The GLSL constant `JOINS_LIST`.
pub const JOINS_LIST: u32 = 2;

/// The GLSL constant `TAKES_BLENDED`.
pub const TAKES_BLENDED: u32 = 4;

/// The GLSL constant `KEEPS_TAKEN`.
pub const KEEPS_TAKEN: u32 = 8;

/// The GLSL constant `KEEPS_OTHERS`.
pub const KEEPS_OTHERS: u32 = 16;

/// The GLSL constant `LISTS_DRAWN`.
pub const LISTS_DRAWN: u32 = 32;

/// The bindings of `cull/admit.comp`.
#[derive(Debug, Clone, Copy)]
pub struct AdmitComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
    /// Binding 4.
    pub commands: vk_core::Resource,
    /// Binding 5.
    pub places: vk_core::Resource,
    /// Binding 6.
    pub passed: vk_core::Resource,
    /// Binding 7.
    pub drawn: vk_core::Resource,
    /// Binding 8.
    pub listed: vk_core::Resource,
    /// Binding 9.
    pub sums: vk_core::Resource,
}

impl vk_core::Bindings for AdmitComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/admit.comp",
        code: include_bytes!("cull/admit.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (7, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (8, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (9, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 32,
        workgroup: [128, 1, 1],
    };
    type Push = AdmitPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.records, self.commands, self.places, self.passed, self.drawn, self.listed, self.sums]
    }
}

/// The bindings of `cull/bits_by_id.comp`.
#[derive(Debug, Clone, Copy)]
pub struct BitsByIdComp {
    /// Binding 0.
    pub records: vk_core::Resource,
    /// Binding 1.
    pub passed: vk_core::Resource,
    /// Binding 2.
    pub bits: vk_core::Resource,
}

impl vk_core::Bindings for BitsByIdComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/bits_by_id.comp",
        code: include_bytes!("cull/bits_by_id.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = WordsPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.records, self.passed, self.bits]
    }
}

/// The bindings of `cull/choose_levels.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ChooseLevelsComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub listed: vk_core::Resource,
    /// Binding 2.
    pub places: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
    /// Binding 4.
    pub shapes: vk_core::Resource,
    /// Binding 5.
    pub commands: vk_core::Resource,
    /// Binding 6.
    pub levels: vk_core::Resource,
    /// Binding 7.
    pub choices: vk_core::Resource,
    /// Binding 8.
    pub counts: vk_core::Resource,
    /// Binding 9.
    pub chosen: vk_core::Resource,
    /// Binding 10.
    pub heads: vk_core::Resource,
}

impl vk_core::Bindings for ChooseLevelsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/choose_levels.comp",
        code: include_bytes!("cull/choose_levels.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (7, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (8, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (9, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (10, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 36,
        workgroup: [128, 1, 1],
    };
    type Push = LevelsPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.listed, self.places, self.records, self.shapes, self.commands, self.levels, self.choices, self.counts, self.chosen, self.heads]
    }
}

/// The bindings of `cull/coarsen.comp`.
#[derive(Debug, Clone, Copy)]
pub struct CoarsenComp {
    /// Binding 0.
    pub pyramid: vk_core::Resource,
}

impl vk_core::Bindings for CoarsenComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/coarsen.comp",
        code: include_bytes!("cull/coarsen.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 36,
        workgroup: [8, 8, 1],
    };
    type Push = CoarsenPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.pyramid]
    }
}

/// The bindings of `cull/list_in_frustum.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ListInFrustumComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub heads: vk_core::Resource,
    /// Binding 2.
    pub items: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
    /// Binding 4.
    pub drawn: vk_core::Resource,
}

impl vk_core::Bindings for ListInFrustumComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/list_in_frustum.comp",
        code: include_bytes!("cull/list_in_frustum.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 24,
        workgroup: [128, 1, 1],
    };
    type Push = FrustumPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.heads, self.items, self.records, self.drawn]
    }
}

/// The bindings of `cull/nothing.vert`.
#[derive(Debug, Clone, Copy)]
pub struct NothingVert {
}

impl vk_core::Bindings for NothingVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/nothing.vert",
        code: include_bytes!("cull/nothing.vert.spv"),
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

/// The bindings of `cull/pack_ids.comp`.
#[derive(Debug, Clone, Copy)]
pub struct PackIdsComp {
    /// Binding 0.
    pub listed: vk_core::Resource,
    /// Binding 1.
    pub sums: vk_core::Resource,
    /// Binding 2.
    pub records: vk_core::Resource,
    /// Binding 3.
    pub ids: vk_core::Resource,
}

impl vk_core::Bindings for PackIdsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/pack_ids.comp",
        code: include_bytes!("cull/pack_ids.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 20,
        workgroup: [128, 1, 1],
    };
    type Push = RanksPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.listed, self.sums, self.records, self.ids]
    }
}

/// The bindings of `cull/pack_scatter.comp`.
#[derive(Debug, Clone, Copy)]
pub struct PackScatterComp {
    /// Binding 0.
    pub listed: vk_core::Resource,
    /// Binding 1.
    pub sums: vk_core::Resource,
    /// Binding 2.
    pub commands: vk_core::Resource,
    /// Binding 3.
    pub places: vk_core::Resource,
    /// Binding 4.
    pub draws: vk_core::Resource,
}

impl vk_core::Bindings for PackScatterComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/pack_scatter.comp",
        code: include_bytes!("cull/pack_scatter.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 20,
        workgroup: [128, 1, 1],
    };
    type Push = RanksPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.listed, self.sums, self.commands, self.places, self.draws]
    }
}

/// The bindings of `cull/pack_sparse.comp`.
#[derive(Debug, Clone, Copy)]
pub struct PackSparseComp {
    /// Binding 0.
    pub listed: vk_core::Resource,
    /// Binding 1.
    pub commands: vk_core::Resource,
    /// Binding 2.
    pub draws: vk_core::Resource,
}

impl vk_core::Bindings for PackSparseComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/pack_sparse.comp",
        code: include_bytes!("cull/pack_sparse.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = SlotsPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.listed, self.commands, self.draws]
    }
}

/// The bindings of `cull/patch.comp`.
#[derive(Debug, Clone, Copy)]
pub struct PatchComp {
    /// Binding 0.
    pub nodes: vk_core::Resource,
    /// Binding 1.
    pub waits: vk_core::Resource,
    /// Binding 2.
    pub stale_leaves: vk_core::Resource,
    /// Binding 3.
    pub moves: vk_core::Resource,
    /// Binding 4.
    pub patches: vk_core::Resource,
    /// Binding 5.
    pub relinks: vk_core::Resource,
    /// Binding 6.
    pub records: vk_core::Resource,
    /// Binding 7.
    pub shapes: vk_core::Resource,
    /// Binding 8.
    pub commands: vk_core::Resource,
    /// Binding 9.
    pub slots: vk_core::Resource,
}

impl vk_core::Bindings for PatchComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/patch.comp",
        code: include_bytes!("cull/patch.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (7, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (8, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (9, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 16,
        workgroup: [128, 1, 1],
    };
    type Push = PatchPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.nodes, self.waits, self.stale_leaves, self.moves, self.patches, self.relinks, self.records, self.shapes, self.commands, self.slots]
    }
}

/// The GLSL constant `PROXY_CORNERS`.
pub const PROXY_CORNERS: u32 = 7;

/// The GLSL constant `FAR`.
pub const FAR: u32 = 0x3f800000;

/// The bindings of `cull/rank_sizes.comp`.
#[derive(Debug, Clone, Copy)]
pub struct RankSizesComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub items: vk_core::Resource,
    /// Binding 2.
    pub ranks: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
    /// Binding 4.
    pub places: vk_core::Resource,
}

impl vk_core::Bindings for RankSizesComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/rank_sizes.comp",
        code: include_bytes!("cull/rank_sizes.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 84,
        workgroup: [128, 1, 1],
    };
    type Push = SeedPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.items, self.ranks, self.records, self.places]
    }
}

/// The bindings of `cull/read_bounds.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ReadBoundsComp {
    /// Binding 0.
    pub nodes: vk_core::Resource,
    /// Binding 1.
    pub waits: vk_core::Resource,
    /// Binding 2.
    pub stale_leaves: vk_core::Resource,
    /// Binding 3.
    pub source: vk_core::Resource,
    /// Binding 4.
    pub slots: vk_core::Resource,
    /// Binding 5.
    pub records: vk_core::Resource,
    /// Binding 6.
    pub shapes: vk_core::Resource,
    /// Binding 7.
    pub samples: vk_core::Resource,
}

impl vk_core::Bindings for ReadBoundsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/read_bounds.comp",
        code: include_bytes!("cull/read_bounds.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (7, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 36,
        workgroup: [128, 1, 1],
    };
    type Push = ReadBoundsPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.nodes, self.waits, self.stale_leaves, self.source, self.slots, self.records, self.shapes, self.samples]
    }
}

/// The bindings of `cull/reduce_depth.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ReduceDepthComp {
    /// Binding 0.
    pub depth: vk_core::Resource,
    /// Binding 1.
    pub pyramid: vk_core::Resource,
    /// Binding 2.
    pub gate: vk_core::Resource,
}

impl vk_core::Bindings for ReduceDepthComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/reduce_depth.comp",
        code: include_bytes!("cull/reduce_depth.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::COMBINED_IMAGE_SAMPLER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 60,
        workgroup: [16, 8, 1],
    };
    type Push = ReducePush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.depth, self.pyramid, self.gate]
    }
}

impl ReduceDepthComp {
    /// The same shader for multisampled images.
    pub const MULTISAMPLED: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/reduce_depth.comp, multisampled",
        code: include_bytes!("cull/reduce_depth.comp.multisampled.spv"),
        ..*<Self as vk_core::Bindings>::SHADER
    };
}

/// The bindings of `cull/refit.comp`.
#[derive(Debug, Clone, Copy)]
pub struct RefitComp {
    /// Binding 0.
    pub nodes: vk_core::Resource,
    /// Binding 1.
    pub waits: vk_core::Resource,
    /// Binding 2.
    pub stale_leaves: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
}

impl vk_core::Bindings for RefitComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/refit.comp",
        code: include_bytes!("cull/refit.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = RefitPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.nodes, self.waits, self.stale_leaves, self.records]
    }
}

/// The bindings of `cull/seed_occluders.comp`.
#[derive(Debug, Clone, Copy)]
pub struct SeedOccludersComp {
    /// Binding 1.
    pub items: vk_core::Resource,
    /// Binding 2.
    pub ranks: vk_core::Resource,
    /// Binding 3.
    pub passed: vk_core::Resource,
}

impl vk_core::Bindings for SeedOccludersComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/seed_occluders.comp",
        code: include_bytes!("cull/seed_occluders.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 84,
        workgroup: [128, 1, 1],
    };
    type Push = SeedPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.items, self.ranks, self.passed]
    }
}

/// The GLSL constant `SIZE_RANKS`.
pub const SIZE_RANKS: u32 = 64;

/// The GLSL constant `NOT_NEWLY_SEEN`.
pub const NOT_NEWLY_SEEN: u32 = 0xffffffff;

/// The bindings of `cull/select_frustum.comp`.
#[derive(Debug, Clone, Copy)]
pub struct SelectFrustumComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub records: vk_core::Resource,
    /// Binding 2.
    pub selected: vk_core::Resource,
}

impl vk_core::Bindings for SelectFrustumComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "cull/select_frustum.comp",
        code: include_bytes!("cull/select_frustum.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = SlotsPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.records, self.selected]
    }
}

/// The GLSL constant `RUN_BITS`.
pub const RUN_BITS: u32 = 5;

/// The GLSL constant `WORKGROUP`.
pub const WORKGROUP: u32 = 128;

/// The GLSL constant `BOXES_PER_INSTANCE`.
pub const BOXES_PER_INSTANCE: u32 = 64;

/// The GLSL constant `TOUCHES_NEAR`.
pub const TOUCHES_NEAR: u32 = 0x80000000;

/// The GLSL constant `NO_OBJECT`.
pub const NO_OBJECT: u32 = 0xffffffff;

/// The GLSL constant `NO_NODE`.
pub const NO_NODE: u32 = 0xffffffff;

/// The GLSL constant `LEAF`.
pub const LEAF: u32 = 0x80000000;

/// The GLSL constant `VACANT_LEAF`.
pub const VACANT_LEAF: u32 = 0xffffffff;

/// The GLSL constant `MAX_GROUP_LEAVES`.
pub const MAX_GROUP_LEAVES: u32 = 4096;

/// The GLSL type `AdmitPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct AdmitPush {
    /// `drawn_list`, at byte 0.
    pub drawn_list: [u32; 2],
    /// `words`, at byte 8.
    pub words: u32,
    /// `rules`, at byte 12.
    pub rules: u32,
    /// `tally`, at byte 16.
    pub tally: u32,
    /// `at`, at byte 20.
    pub at: SumPlaces,
}
const _: () = assert!(size_of::<AdmitPush>() == 32);

/// The GLSL type `Choice`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Choice {
    /// `frame`, at byte 0.
    pub frame: u32,
    /// `projected`, at byte 4.
    pub projected: f32,
    /// `simplified`, at byte 8.
    pub simplified: u32,
    /// `switch_visible`, at byte 12.
    pub switch_visible: f32,
    /// `switch_projected`, at byte 16.
    pub switch_projected: f32,
}
const _: () = assert!(size_of::<Choice>() == 20);

/// The GLSL type `CoarsenPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct CoarsenPush {
    /// `shape`, at byte 0.
    pub shape: PyramidShape,
    /// `source`, at byte 32.
    pub source: u32,
}
const _: () = assert!(size_of::<CoarsenPush>() == 36);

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

/// The GLSL type `FrustumPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct FrustumPush {
    /// `near`, at byte 0.
    pub near: [u32; 2],
    /// `others`, at byte 8.
    pub others: [u32; 2],
    /// `slots`, at byte 16.
    pub slots: u32,
    /// `occluder_tally`, at byte 20.
    pub occluder_tally: u32,
}
const _: () = assert!(size_of::<FrustumPush>() == 24);

/// The GLSL type `IdsHead`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct IdsHead {
    /// `workgroups`, at byte 0.
    pub workgroups: [u32; 3],
    /// `count`, at byte 12.
    pub count: u32,
}
const _: () = assert!(size_of::<IdsHead>() == 16);

/// The GLSL type `LevelTotals`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct LevelTotals {
    /// `simplified`, at byte 0.
    pub simplified: u32,
    /// `visible_pixels`, at byte 4.
    pub visible_pixels: u32,
    /// `projected_pixels`, at byte 8.
    pub projected_pixels: u32,
}
const _: () = assert!(size_of::<LevelTotals>() == 12);

/// The GLSL type `LevelsPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct LevelsPush {
    /// `words`, at byte 0.
    pub words: u32,
    /// `frame`, at byte 4.
    pub frame: u32,
    /// `ratio`, at byte 8.
    pub ratio: f32,
    /// `barely_visible`, at byte 12.
    pub barely_visible: f32,
    /// `max_visible`, at byte 16.
    pub max_visible: f32,
    /// `whole_from`, at byte 20.
    pub whole_from: f32,
    /// `stale_size`, at byte 24.
    pub stale_size: f32,
    /// `level_count`, at byte 28.
    pub level_count: u32,
    /// `tally`, at byte 32.
    pub tally: u32,
}
const _: () = assert!(size_of::<LevelsPush>() == 36);

/// The GLSL type `ListHead`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ListHead {
    /// `count`, at byte 0.
    pub count: u32,
    /// `workgroups`, at byte 4.
    pub workgroups: [u32; 3],
    /// `draw`, at byte 16.
    pub draw: Command,
    /// `sums`, at byte 36.
    pub sums: [u32; 3],
}
const _: () = assert!(size_of::<ListHead>() == 48);

/// The GLSL type `LowerLevel`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct LowerLevel {
    /// `command`, at byte 0.
    pub command: Command,
    /// `coverage`, at byte 20.
    pub coverage: f32,
}
const _: () = assert!(size_of::<LowerLevel>() == 24);

/// The GLSL type `Move`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Move {
    /// `low`, at byte 0.
    pub low: [f32; 3],
    /// `slot`, at byte 12.
    pub slot: u32,
    /// `high`, at byte 16.
    pub high: [f32; 3],
    /// `leaf`, at byte 28.
    pub leaf: u32,
}
const _: () = assert!(size_of::<Move>() == 32);

/// The GLSL type `Node`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Node {
    /// `low`, at byte 0.
    pub low: [f32; 3],
    /// `parent`, at byte 12.
    pub parent: u32,
    /// `high`, at byte 16.
    pub high: [f32; 3],
    /// `link`, at byte 28.
    pub link: u32,
}
const _: () = assert!(size_of::<Node>() == 32);

/// The GLSL type `Patch`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Patch {
    /// `record`, at byte 0.
    pub record: Record,
    /// `shape`, at byte 32.
    pub shape: Shape,
    /// `command`, at byte 80.
    pub command: Command,
    /// `slot`, at byte 100.
    pub slot: u32,
    /// `home_leaf`, at byte 104.
    pub home_leaf: u32,
    /// Padding.
    pub padding_108: [u32; 1],
}
const _: () = assert!(size_of::<Patch>() == 112);

/// The GLSL type `PatchPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct PatchPush {
    /// `move_count`, at byte 0.
    pub move_count: u32,
    /// `patch_count`, at byte 4.
    pub patch_count: u32,
    /// `first_thread`, at byte 8.
    pub first_thread: u32,
    /// `end`, at byte 12.
    pub end: u32,
}
const _: () = assert!(size_of::<PatchPush>() == 16);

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

/// The GLSL type `RanksPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct RanksPush {
    /// `words`, at byte 0.
    pub words: u32,
    /// `ids_per_workgroup`, at byte 4.
    pub ids_per_workgroup: u32,
    /// `at`, at byte 8.
    pub at: SumPlaces,
}
const _: () = assert!(size_of::<RanksPush>() == 20);

/// The GLSL type `ReadBoundsPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ReadBoundsPush {
    /// `first_object`, at byte 0.
    pub first_object: u32,
    /// `count`, at byte 4.
    pub count: u32,
    /// `first_low`, at byte 8.
    pub first_low: u32,
    /// `first_high`, at byte 12.
    pub first_high: u32,
    /// `stride`, at byte 16.
    pub stride: u32,
    /// `first_place`, at byte 20.
    pub first_place: u32,
    /// `marks_all`, at byte 24.
    pub marks_all: u32,
    /// `first_sampled`, at byte 28.
    pub first_sampled: u32,
    /// `sample_count`, at byte 32.
    pub sample_count: u32,
}
const _: () = assert!(size_of::<ReadBoundsPush>() == 36);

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

/// The GLSL type `ReducePush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ReducePush {
    /// `shape`, at byte 0.
    pub shape: PyramidShape,
    /// `size`, at byte 32.
    pub size: [u32; 2],
    /// `offset`, at byte 40.
    pub offset: [u32; 2],
    /// `samples`, at byte 48.
    pub samples: i32,
    /// `gate_word`, at byte 52.
    pub gate_word: u32,
    /// `least`, at byte 56.
    pub least: u32,
}
const _: () = assert!(size_of::<ReducePush>() == 60);

/// The GLSL type `RefitPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct RefitPush {
    /// `count`, at byte 0.
    pub count: u32,
}
const _: () = assert!(size_of::<RefitPush>() == 4);

/// The GLSL type `Relink`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Relink {
    /// `leaf`, at byte 0.
    pub leaf: u32,
    /// `link`, at byte 4.
    pub link: u32,
}
const _: () = assert!(size_of::<Relink>() == 8);

/// The GLSL type `Sample`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Sample {
    /// `low`, at byte 0.
    pub low: [f32; 3],
    /// Padding.
    pub padding_12: [u32; 1],
    /// `high`, at byte 16.
    pub high: [f32; 3],
    /// Padding.
    pub padding_28: [u32; 1],
}
const _: () = assert!(size_of::<Sample>() == 32);

/// The GLSL type `SeedPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct SeedPush {
    /// `earlier_clip_from_local`, at byte 0.
    pub earlier_clip_from_local: [[f32; 4]; 4],
    /// `earlier_eye`, at byte 64.
    pub earlier_eye: [f32; 3],
    /// `slots`, at byte 76.
    pub slots: u32,
    /// `first_item`, at byte 80.
    pub first_item: u32,
}
const _: () = assert!(size_of::<SeedPush>() == 84);

/// The GLSL type `Shape`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Shape {
    /// `rotation`, at byte 0.
    pub rotation: [f32; 4],
    /// `center`, at byte 16.
    pub center: [f32; 3],
    /// Padding.
    pub padding_28: [u32; 1],
    /// `half_size`, at byte 32.
    pub half_size: [f32; 3],
    /// Padding.
    pub padding_44: [u32; 1],
}
const _: () = assert!(size_of::<Shape>() == 48);

/// The GLSL type `SizeRanks`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct SizeRanks {
    /// `counts`, at byte 0.
    pub counts: [u32; 64],
}
const _: () = assert!(size_of::<SizeRanks>() == 256);

/// The GLSL type `SlotsPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct SlotsPush {
    /// `slots`, at byte 0.
    pub slots: u32,
}
const _: () = assert!(size_of::<SlotsPush>() == 4);

/// The GLSL type `SumPlaces`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct SumPlaces {
    /// `batches`, at byte 0.
    pub batches: u32,
    /// `short_runs`, at byte 4.
    pub short_runs: u32,
    /// `long_runs`, at byte 8.
    pub long_runs: u32,
}
const _: () = assert!(size_of::<SumPlaces>() == 12);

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
    /// `offset`, at byte 360.
    pub offset: [f32; 2],
    /// `depth_bias`, at byte 368.
    pub depth_bias: f32,
    /// `depth_step`, at byte 372.
    pub depth_step: f32,
    /// `mirrored`, at byte 376.
    pub mirrored: u32,
    /// `samples`, at byte 380.
    pub samples: u32,
    /// `sample_reach`, at byte 384.
    pub sample_reach: f32,
    /// `sample_padding_per_w`, at byte 388.
    pub sample_padding_per_w: f32,
    /// `sample_depth_bias`, at byte 392.
    pub sample_depth_bias: f32,
    /// Padding.
    pub padding_396: [u32; 1],
}
const _: () = assert!(size_of::<ViewBlock>() == 400);

/// The GLSL type `ViewBuffer`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ViewBuffer {
    /// `view`, at byte 0.
    pub view: ViewBlock,
}
const _: () = assert!(size_of::<ViewBuffer>() == 400);

/// The GLSL type `WordPlace`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct WordPlace {
    /// `batch`, at byte 0.
    pub batch: u32,
    /// `first_word_of_batch`, at byte 4.
    pub first_word_of_batch: u32,
    /// `blended`, at byte 8.
    pub blended: u32,
}
const _: () = assert!(size_of::<WordPlace>() == 12);

/// The GLSL type `WordsPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct WordsPush {
    /// `words`, at byte 0.
    pub words: u32,
}
const _: () = assert!(size_of::<WordsPush>() == 4);
