//! One frame of HROC. `cull`'s `Rounds` draws the occluders and packs what passes here.

use cull::{
    Device, Result,
    method_parts::{
        Habits, Inspection, OcclusionTest, Parts, Recording, Round, Rounds, Sets, Target,
        WorklistPlan,
    },
};
use vk_core::Buffer;

use crate::{
    Filter, Options,
    extraction::{Extraction, Groups},
    filter::FlagFilter,
    object_boxes::{BoxMemory, BoxPipelines, ObjectBoxes, Refinements, rasterize},
    rays::{RayCounts, Rays},
};

/// Hierarchical Raster Occlusion Culling, with the history of one view.
pub struct Hroc(Rounds<HierarchicalTest>);

impl Hroc {
    /// Creates the pipelines for the usual depth format. Buffers come with the first frame.
    pub fn new(device: &Device, options: Options) -> Result<Self> {
        let options = if options.lod.is_some() { options.filter(Filter::Items) } else { options };
        let (is_software, refinements) =
            (options.tuning.is_software(device), options.refinements_on(device));
        let test = HierarchicalTest { options, refinements, is_software, counts_rays: false };
        Rounds::new(device, "hroc", test).map(Self)
    }
}

cull::culler_by_rounds!(Hroc);

struct HierarchicalTest {
    options: Options,
    refinements: Refinements,
    is_software: bool,
    counts_rays: bool,
}

impl HierarchicalTest {
    /// Whether single groups are sifted before the rasterizer. Most of those are hidden, except after
    /// a cut or behind a new gap, where a software driver would shade hundreds of boxes.
    fn sifts_groups(&self, sets: Sets<'_>) -> bool {
        let Refinements { spot_check, coarse_depth, .. } = self.refinements;
        coarse_depth || (spot_check && (sets.follows_cut || self.is_software))
    }
}

struct Pipelines {
    extraction: Extraction,
    boxes: BoxPipelines,
    rays: Rays,
    filter: Option<FlagFilter>,
}

struct Memory {
    groups: Groups,
    boxes: BoxMemory,
    ray_counts: RayCounts,
    /// Where the numbers of groups are read back to, if they are.
    group_counts: Option<Buffer>,
}

impl OcclusionTest for HierarchicalTest {
    type Pipelines = Pipelines;
    type Memory = Memory;

    fn habits(&self) -> Habits {
        self.options.habits()
    }

    fn compile(&self, device: &Device, target: Target) -> Result<Pipelines> {
        let options = &self.options;
        Ok(Pipelines {
            extraction: Extraction::new(device, target, options)?,
            boxes: BoxPipelines::new(device, target, self.refinements)?,
            rays: Rays::new(device, target, options, self.counts_rays)?,
            filter: FlagFilter::new(device, target, options)?,
        })
    }

    fn allocate(
        &self,
        pass: &Recording<'_>,
        lists: &mut WorklistPlan,
        _: Option<&Memory>,
    ) -> Result<Memory> {
        let (options, device) = (&self.options, pass.device());
        let group_counts = || Buffer::readback::<u32>(device, "group counts for the host", 2);
        Ok(Memory {
            groups: Groups::new(pass, lists)?,
            boxes: BoxMemory::new(pass, lists, self.refinements)?,
            ray_counts: RayCounts::new(pass, self.counts_rays)?,
            group_counts: options.readback.then(group_counts).transpose()?,
        })
    }

    fn clear(&self, pass: &Recording<'_>, memory: &mut Memory, is_new: bool) -> Result<()> {
        memory.groups.clear(pass, is_new);
        memory.ray_counts.clear(pass);
        memory.boxes.clear(pass, is_new);
        Ok(())
    }

    fn test(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>, round: Round) -> Result<()> {
        let Parts { pipelines, memory, sets, .. } = parts;
        let (groups, coarse_depth) = (&memory.groups, memory.boxes.pyramid());
        let boxes = object_boxes(parts, Some(round));

        // Mark the occluders' ancestors. The frontier below those is the groups.
        if sets.is_first_test(round) {
            pass.stage("extract groups", |pass| pipelines.extraction.mark(pass, sets, groups))?;
        }
        boxes.prepare_depth(pass)?;
        pass.stage("extract groups", |pass| {
            pipelines.extraction.collect(pass, sets, (groups, coarse_depth), round)
        })?;

        // Rasterize their boxes.
        match round {
            Round::Near => pass.stage("test groups", |pass| match self.sifts_groups(sets) {
                true => boxes.test(pass, groups.near),
                false => rasterize(pass, || boxes.draw(pass, groups.near, None)),
            }),
            _ => test_all_groups(pass, parts, self.sifts_groups(sets)),
        }
    }

    fn filter(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        let Parts { pipelines, sets, is_last_view, .. } = parts;
        let Some(filter) = &pipelines.filter else {
            return object_boxes(parts, None).test(pass, sets.drawn_list);
        };
        filter.scan(pass, sets)?;
        if is_last_view { filter.keep_flagged(pass, sets) } else { Ok(()) }
    }

    fn inspect(&mut self, on: bool) -> bool {
        std::mem::replace(&mut self.counts_rays, on) != on
    }

    fn inspection<'a>(&self, memory: &'a Memory) -> Inspection<'a> {
        let (groups, counts) = (&memory.groups, &memory.ray_counts);
        Inspection {
            lists: None,
            groups: vec![groups.inner],
            objects: vec![groups.single, groups.near],
            ray_steps: counts.is_on.then_some(&counts.buffer),
        }
    }
}

/// One pass tests the single objects, casts rays through the other groups, and finds which occluders
/// still show.
fn test_all_groups(
    pass: &mut Recording<'_>,
    parts: Parts<'_, HierarchicalTest>,
    sifts_groups: bool,
) -> Result<()> {
    let Parts { pipelines, memory, sets, .. } = parts;
    let (boxes, groups) = (object_boxes(parts, Some(Round::Last)), &memory.groups);
    if !sets.filters {
        pass.stage("filter occluders", |pass| boxes.sift(pass, sets.drawn_list))?;
    }
    pass.stage("test groups", |pass| {
        if sifts_groups {
            boxes.sift(pass, groups.single)?;
        }
        let left = boxes.left_to_rasterize(pass)?;
        let heads =
            [groups.single, groups.inner].map(|it| (&sets.lists.heads, it.head_offset(), 1));
        let counts = memory.group_counts.as_ref().map(|counts| pass.read_back(&heads, counts));
        let counts = counts.transpose()?;
        rasterize(pass, || {
            if sifts_groups || !sets.filters {
                boxes.draw(pass, left, None)?;
            }
            if !sifts_groups {
                boxes.draw(pass, groups.single, counts.map(|it| it[0]))?;
            }
            pipelines.rays.draw(pass, sets, (groups, &memory.ray_counts), counts.map(|it| it[1]))
        })
    })
}

fn object_boxes(parts: Parts<'_, HierarchicalTest>, round: Option<Round>) -> ObjectBoxes<'_> {
    ObjectBoxes::new((&parts.pipelines.boxes, &parts.memory.boxes), parts.sets, round)
}
