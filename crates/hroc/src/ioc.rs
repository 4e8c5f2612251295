//! Iterative raster occlusion culling, as Lee, Jung, Seok and Lee describe it in sections 2 and 5.1.

mod descent;
mod first_level;
mod options;

use cull::{
    Device, Result,
    method_parts::{
        Habits, Inspection, OcclusionTest, Packing, Parts, Recording, Round, Rounds, Seeding,
        Start, Target, WorklistPlan,
    },
};
use descent::{Descent, Levels};
pub use options::IocOptions;

use crate::{
    Options,
    object_boxes::{BoxMemory, BoxPipelines, ObjectBoxes, Refinements},
};

/// Raster occlusion culling, repeated down a range of the hierarchy's levels. It waits for the device
/// at each level, so it needs [`cull::Engine::submit`].
pub struct Ioc(Rounds<IterativeTest>);

impl Ioc {
    /// A culler for this device.
    pub fn new(device: &Device, options: IocOptions) -> Result<Self> {
        let refinements = Options::default().refinements_on(device);
        Rounds::new(device, "ioc", IterativeTest { options, refinements }).map(Self)
    }
}

cull::culler_by_rounds!(Ioc);

struct IterativeTest {
    options: IocOptions,
    refinements: Refinements,
}

struct Memory {
    levels: Levels,
    boxes: BoxMemory,
}

impl OcclusionTest for IterativeTest {
    type Pipelines = (Descent, BoxPipelines);
    type Memory = Memory;

    fn habits(&self) -> Habits {
        let packing = Packing { pack: self.options.pack, readback: false };
        Habits { waits: true, ..Habits::new(Start::History(Seeding::LargeObjects), packing) }
    }

    fn compile(&self, device: &Device, target: Target) -> Result<Self::Pipelines> {
        let boxes = BoxPipelines::new(device, target, self.refinements)?;
        Ok((Descent::new(device, target, &self.options)?, boxes))
    }

    fn allocate(
        &self,
        pass: &Recording<'_>,
        lists: &mut WorklistPlan,
        _: Option<&Memory>,
    ) -> Result<Memory> {
        Ok(Memory {
            levels: Levels::new(pass, lists, &self.options)?,
            boxes: BoxMemory::new(pass, lists, self.refinements)?,
        })
    }

    fn clear(&self, pass: &Recording<'_>, memory: &mut Memory, is_new: bool) -> Result<()> {
        memory.boxes.clear(pass, is_new);
        memory.levels.clear(pass, &self.options)
    }

    fn test(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>, round: Round) -> Result<()> {
        let levels = &parts.memory.levels;
        pass.stage("test levels", |pass| parts.pipelines.0.record(pass, parts.sets, levels))?;
        object_boxes(parts, Some(round)).test_as_stage(pass, levels.objects)
    }

    fn filter(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        object_boxes(parts, None).test(pass, parts.sets.drawn_list)
    }

    fn inspection<'a>(&self, memory: &'a Memory) -> Inspection<'a> {
        Inspection { objects: vec![memory.levels.objects], ..Inspection::default() }
    }
}

fn object_boxes(parts: Parts<'_, IterativeTest>, round: Option<Round>) -> ObjectBoxes<'_> {
    ObjectBoxes::new((&parts.pipelines.1, &parts.memory.boxes), parts.sets, round)
}
