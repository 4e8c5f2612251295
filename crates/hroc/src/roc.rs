//! Raster occlusion culling, as Lee, Jung, Seok and Lee describe it in section 2.

use cull::{
    Device, Result,
    method_parts::{
        FrustumLister, FrustumLists, Habits, Inspection, OcclusionTest, Parts, Recording, Round,
        Rounds, Target, WorklistPlan,
    },
};

use crate::{
    Filter, Options,
    object_boxes::{BoxMemory, BoxPipelines, ObjectBoxes, Refinements},
};

/// Raster occlusion culling without a hierarchy: the box of every object in the frustum is tested
/// against last frame's visible objects, in every frame.
pub struct Roc(Rounds<FlatTest>);

impl Roc {
    /// A culler for this device.
    pub fn new(device: &Device) -> Result<Self> {
        Self::with_packing(device, true)
    }

    /// With `pack` off, every object keeps its command, and a culled one has no instances.
    pub fn with_packing(device: &Device, pack: bool) -> Result<Self> {
        Self::with_options(device, Options::default().pack(pack))
    }

    /// Takes those of HROC's options that need no hierarchy: `pack`, `oriented`, `spot_check`,
    /// `coarse_depth`, `near_first`, `seed_occluders` and `tuning`. [`Options::paper`] gives the method
    /// as published.
    pub fn with_options(device: &Device, options: Options) -> Result<Self> {
        let options = options.filter(Filter::Bounds).readback(false).lod(None);
        let habits = Habits { lists_occluders: false, ..options.habits() };
        let refinements = options.refinements_on(device);
        Rounds::new(device, "roc", FlatTest { habits, refinements }).map(Self)
    }
}

cull::culler_by_rounds!(Roc);

struct FlatTest {
    habits: Habits,
    refinements: Refinements,
}

struct Memory {
    candidates: FrustumLists,
    boxes: BoxMemory,
}

impl OcclusionTest for FlatTest {
    type Pipelines = (FrustumLister, BoxPipelines);
    type Memory = Memory;

    fn habits(&self) -> Habits {
        self.habits
    }

    fn compile(&self, device: &Device, target: Target) -> Result<Self::Pipelines> {
        Ok((FrustumLister::new(device)?, BoxPipelines::new(device, target, self.refinements)?))
    }

    fn allocate(
        &self,
        pass: &Recording<'_>,
        lists: &mut WorklistPlan,
        _: Option<&Memory>,
    ) -> Result<Memory> {
        Ok(Memory {
            candidates: FrustumLists::new(pass, lists),
            boxes: BoxMemory::new(pass, lists, self.refinements)?,
        })
    }

    fn clear(&self, pass: &Recording<'_>, memory: &mut Memory, is_new: bool) -> Result<()> {
        memory.boxes.clear(pass, is_new);
        Ok(())
    }

    fn test(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>, round: Round) -> Result<()> {
        let (candidates, boxes) = (parts.memory.candidates, object_boxes(parts, Some(round)));
        if parts.sets.is_first_test(round) {
            parts.pipelines.0.record(pass, parts.sets, candidates)?;
        }
        boxes.test_as_stage(pass, candidates.of(round))
    }

    fn filter(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        object_boxes(parts, None).test(pass, parts.sets.drawn_list)
    }

    fn inspection<'a>(&self, Memory { candidates, .. }: &'a Memory) -> Inspection<'a> {
        Inspection { objects: vec![candidates.near, candidates.others], ..Inspection::default() }
    }
}

fn object_boxes(parts: Parts<'_, FlatTest>, round: Option<Round>) -> ObjectBoxes<'_> {
    ObjectBoxes::new((&parts.pipelines.1, &parts.memory.boxes), parts.sets, round)
}
