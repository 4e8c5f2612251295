// Written by tools/shaders from shaders/hroc. Do not edit.
// Sources: 5e21d5be81b0ec9b

/// The bindings of `hroc/cast_to_depth.frag`.
#[derive(Debug, Clone, Copy)]
pub struct CastToDepthFrag {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub nodes: vk_core::Resource,
    /// Binding 2.
    pub stamps: vk_core::Resource,
    /// Binding 3.
    pub hits: vk_core::Resource,
    /// Binding 4.
    pub work: vk_core::Resource,
    /// Binding 5.
    pub depth: vk_core::Resource,
}

impl vk_core::Bindings for CastToDepthFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/cast_to_depth.frag",
        code: include_bytes!("hroc/cast_to_depth.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE)],
        push_size: 4,
        workgroup: [1, 1, 1],
    };
    type Push = CastPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.nodes, self.stamps, self.hits, self.work, self.depth]
    }
}

/// The bindings of `hroc/cast_to_far.frag`.
#[derive(Debug, Clone, Copy)]
pub struct CastToFarFrag {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub nodes: vk_core::Resource,
    /// Binding 2.
    pub stamps: vk_core::Resource,
    /// Binding 3.
    pub hits: vk_core::Resource,
    /// Binding 4.
    pub work: vk_core::Resource,
}

impl vk_core::Bindings for CastToFarFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/cast_to_far.frag",
        code: include_bytes!("hroc/cast_to_far.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [1, 1, 1],
    };
    type Push = CastPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.nodes, self.stamps, self.hits, self.work]
    }
}

/// The GLSL constant `SPLIT_BUDGET`.
pub const SPLIT_BUDGET: u32 = 256;

/// The GLSL constant `SMALL_GROUP`.
pub const SMALL_GROUP: u32 = 32;

/// The GLSL constant `FOOTPRINT`.
pub const FOOTPRINT: u32 = 8;

/// The GLSL constant `PROBES`.
pub const PROBES: u32 = 4;

/// The bindings of `hroc/collect_groups.comp`.
#[derive(Debug, Clone, Copy)]
pub struct CollectGroupsComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub candidates: vk_core::Resource,
    /// Binding 2.
    pub hits: vk_core::Resource,
    /// Binding 3.
    pub nodes: vk_core::Resource,
    /// Binding 4.
    pub stamps: vk_core::Resource,
    /// Binding 5.
    pub roots: vk_core::Resource,
    /// Binding 6.
    pub siblings: vk_core::Resource,
    /// Binding 7.
    pub groups: vk_core::Resource,
    /// Binding 8.
    pub distances: vk_core::Resource,
    /// Binding 9.
    pub near: vk_core::Resource,
    /// Binding 10.
    pub depth: vk_core::Resource,
    /// Binding 11.
    pub pyramid: vk_core::Resource,
}

impl vk_core::Bindings for CollectGroupsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/collect_groups.comp",
        code: include_bytes!("hroc/collect_groups.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (7, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (8, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (9, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (10, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE), (11, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 48,
        workgroup: [128, 1, 1],
    };
    type Push = CollectPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.candidates, self.hits, self.nodes, self.stamps, self.roots, self.siblings, self.groups, self.distances, self.near, self.depth, self.pyramid]
    }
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
        push_size: 12,
        workgroup: [8, 8, 1],
    };
    type Push = CountPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.items, self.flags, self.counts]
    }
}

/// The bindings of `hroc/group_box.vert`.
#[derive(Debug, Clone, Copy)]
pub struct GroupBoxVert {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub listed: vk_core::Resource,
    /// Binding 2.
    pub nodes: vk_core::Resource,
}

impl vk_core::Bindings for GroupBoxVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/group_box.vert",
        code: include_bytes!("hroc/group_box.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.listed, self.nodes]
    }
}

/// The bindings of `hroc/ioc_box.vert`.
#[derive(Debug, Clone, Copy)]
pub struct IocBoxVert {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub listed: vk_core::Resource,
    /// Binding 2.
    pub nodes: vk_core::Resource,
}

impl vk_core::Bindings for IocBoxVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/ioc_box.vert",
        code: include_bytes!("hroc/ioc_box.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.listed, self.nodes]
    }
}

/// The bindings of `hroc/ioc_descend.comp`.
#[derive(Debug, Clone, Copy)]
pub struct IocDescendComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub candidates: vk_core::Resource,
    /// Binding 2.
    pub hits: vk_core::Resource,
    /// Binding 3.
    pub nodes: vk_core::Resource,
    /// Binding 4.
    pub shown: vk_core::Resource,
    /// Binding 5.
    pub tested: vk_core::Resource,
    /// Binding 6.
    pub next: vk_core::Resource,
}

impl vk_core::Bindings for IocDescendComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/ioc_descend.comp",
        code: include_bytes!("hroc/ioc_descend.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [128, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.candidates, self.hits, self.nodes, self.shown, self.tested, self.next]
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
    pub candidates: vk_core::Resource,
    /// Binding 2.
    pub hits: vk_core::Resource,
    /// Binding 3.
    pub nodes: vk_core::Resource,
    /// Binding 4.
    pub shown: vk_core::Resource,
    /// Binding 5.
    pub tested: vk_core::Resource,
}

impl vk_core::Bindings for IocLeavesComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/ioc_leaves.comp",
        code: include_bytes!("hroc/ioc_leaves.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [128, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.candidates, self.hits, self.nodes, self.shown, self.tested]
    }
}

/// The bindings of `hroc/ioc_start.comp`.
#[derive(Debug, Clone, Copy)]
pub struct IocStartComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub candidates: vk_core::Resource,
    /// Binding 2.
    pub hits: vk_core::Resource,
    /// Binding 3.
    pub nodes: vk_core::Resource,
    /// Binding 4.
    pub first_level: vk_core::Resource,
    /// Binding 5.
    pub records: vk_core::Resource,
    /// Binding 6.
    pub next: vk_core::Resource,
    /// Binding 7.
    pub loose: vk_core::Resource,
}

impl vk_core::Bindings for IocStartComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/ioc_start.comp",
        code: include_bytes!("hroc/ioc_start.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (7, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 8,
        workgroup: [128, 1, 1],
    };
    type Push = IocStartPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.candidates, self.hits, self.nodes, self.first_level, self.records, self.next, self.loose]
    }
}

/// The GLSL constant `SCAN_WIDTH`.
pub const SCAN_WIDTH: u32 = 8;

/// The GLSL constant `SCAN_HEIGHT`.
pub const SCAN_HEIGHT: u32 = 4;

/// The GLSL constant `GATHERS`.
pub const GATHERS: u32 = SCAN_WIDTH * SCAN_HEIGHT / 4;

/// The bindings of `hroc/list_all.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ListAllComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub candidates: vk_core::Resource,
    /// Binding 2.
    pub hits: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
}

impl vk_core::Bindings for ListAllComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/list_all.comp",
        code: include_bytes!("hroc/list_all.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = ListAllPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.candidates, self.hits, self.records]
    }
}

/// The bindings of `hroc/list_drawn.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ListDrawnComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub candidates: vk_core::Resource,
    /// Binding 2.
    pub hits: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
    /// Binding 4.
    pub occluders: vk_core::Resource,
}

impl vk_core::Bindings for ListDrawnComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/list_drawn.comp",
        code: include_bytes!("hroc/list_drawn.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = WordsPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.candidates, self.hits, self.records, self.occluders]
    }
}

/// The bindings of `hroc/list_set.comp`.
#[derive(Debug, Clone, Copy)]
pub struct ListSetComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub candidates: vk_core::Resource,
    /// Binding 2.
    pub hits: vk_core::Resource,
    /// Binding 3.
    pub records: vk_core::Resource,
    /// Binding 4.
    pub members: vk_core::Resource,
    /// Binding 5.
    pub occluders: vk_core::Resource,
}

impl vk_core::Bindings for ListSetComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/list_set.comp",
        code: include_bytes!("hroc/list_set.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = WordsPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.candidates, self.hits, self.records, self.members, self.occluders]
    }
}

/// The bindings of `hroc/mark_ancestors.comp`.
#[derive(Debug, Clone, Copy)]
pub struct MarkAncestorsComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub records: vk_core::Resource,
    /// Binding 2.
    pub nodes: vk_core::Resource,
    /// Binding 3.
    pub stamps: vk_core::Resource,
    /// Binding 4.
    pub siblings: vk_core::Resource,
    /// Binding 5.
    pub occluders: vk_core::Resource,
    /// Binding 6.
    pub distances: vk_core::Resource,
}

impl vk_core::Bindings for MarkAncestorsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/mark_ancestors.comp",
        code: include_bytes!("hroc/mark_ancestors.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (5, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (6, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 8,
        workgroup: [128, 1, 1],
    };
    type Push = MarkPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.records, self.nodes, self.stamps, self.siblings, self.occluders, self.distances]
    }
}

/// The bindings of `hroc/merge_sets.comp`.
#[derive(Debug, Clone, Copy)]
pub struct MergeSetsComp {
    /// Binding 0.
    pub source: vk_core::Resource,
    /// Binding 1.
    pub target: vk_core::Resource,
}

impl vk_core::Bindings for MergeSetsComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/merge_sets.comp",
        code: include_bytes!("hroc/merge_sets.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 4,
        workgroup: [128, 1, 1],
    };
    type Push = WordsPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.source, self.target]
    }
}

/// The bindings of `hroc/object_box.frag`.
#[derive(Debug, Clone, Copy)]
pub struct ObjectBoxFrag {
    /// Binding 0.
    pub hits: vk_core::Resource,
}

impl vk_core::Bindings for ObjectBoxFrag {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/object_box.frag",
        code: include_bytes!("hroc/object_box.frag.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::FRAGMENT,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.hits]
    }
}

/// The bindings of `hroc/object_box.vert`.
#[derive(Debug, Clone, Copy)]
pub struct ObjectBoxVert {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub listed: vk_core::Resource,
    /// Binding 2.
    pub shapes: vk_core::Resource,
}

impl vk_core::Bindings for ObjectBoxVert {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/object_box.vert",
        code: include_bytes!("hroc/object_box.vert.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::VERTEX,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [1, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.listed, self.shapes]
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
        push_size: 4,
        workgroup: [8, 8, 1],
    };
    type Push = ScanPush;

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.items, self.flags]
    }
}

/// The GLSL constant `SPOTS`.
pub const SPOTS: u32 = 9;

/// The bindings of `hroc/spot_check.comp`.
#[derive(Debug, Clone, Copy)]
pub struct SpotCheckComp {
    /// Binding 0.
    pub view: vk_core::Resource,
    /// Binding 1.
    pub listed: vk_core::Resource,
    /// Binding 2.
    pub shapes: vk_core::Resource,
    /// Binding 3.
    pub hits: vk_core::Resource,
    /// Binding 4.
    pub depth: vk_core::Resource,
}

impl vk_core::Bindings for SpotCheckComp {
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {
        name: "hroc/spot_check.comp",
        code: include_bytes!("hroc/spot_check.comp.spv"),
        stage: vk_core::ash::vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk_core::ash::vk::DescriptorType::UNIFORM_BUFFER), (1, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (2, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (3, vk_core::ash::vk::DescriptorType::STORAGE_BUFFER), (4, vk_core::ash::vk::DescriptorType::SAMPLED_IMAGE)],
        push_size: 0,
        workgroup: [128, 1, 1],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {
        [self.view, self.listed, self.shapes, self.hits, self.depth]
    }
}

/// The GLSL type `CastPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct CastPush {
    /// `stamp`, at byte 0.
    pub stamp: u32,
}
const _: () = assert!(size_of::<CastPush>() == 4);

/// The GLSL type `CollectPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct CollectPush {
    /// `shape`, at byte 0.
    pub shape: PyramidShape,
    /// `stamp`, at byte 32.
    pub stamp: u32,
    /// `share_per_object`, at byte 36.
    pub share_per_object: f32,
    /// `near_slots`, at byte 40.
    pub near_slots: u32,
    /// `near_ranks`, at byte 44.
    pub near_ranks: f32,
}
const _: () = assert!(size_of::<CollectPush>() == 48);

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

/// The GLSL type `CountPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct CountPush {
    /// `size`, at byte 0.
    pub size: [u32; 2],
    /// `objects`, at byte 8.
    pub objects: u32,
}
const _: () = assert!(size_of::<CountPush>() == 12);

/// The GLSL type `Distances`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Distances {
    /// `count`, at byte 0.
    pub count: u32,
    /// `sum`, at byte 4.
    pub sum: u32,
}
const _: () = assert!(size_of::<Distances>() == 8);

/// The GLSL type `IocStartPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct IocStartPush {
    /// `first_nodes`, at byte 0.
    pub first_nodes: u32,
    /// `words`, at byte 4.
    pub words: u32,
}
const _: () = assert!(size_of::<IocStartPush>() == 8);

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

/// The GLSL type `ListAllPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ListAllPush {
    /// `slots`, at byte 0.
    pub slots: u32,
}
const _: () = assert!(size_of::<ListAllPush>() == 4);

/// The GLSL type `MarkPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct MarkPush {
    /// `words`, at byte 0.
    pub words: u32,
    /// `stamp`, at byte 4.
    pub stamp: u32,
}
const _: () = assert!(size_of::<MarkPush>() == 8);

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

/// The GLSL type `ScanPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct ScanPush {
    /// `objects`, at byte 0.
    pub objects: u32,
}
const _: () = assert!(size_of::<ScanPush>() == 4);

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

/// The GLSL type `WordsPush`.
#[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct WordsPush {
    /// `words`, at byte 0.
    pub words: u32,
}
const _: () = assert!(size_of::<WordsPush>() == 4);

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
