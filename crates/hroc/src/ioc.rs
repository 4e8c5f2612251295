//! Iterative raster occlusion culling, as Lee, Jung, Seok and Lee describe it in sections 2 and 5.1.

mod descent;
mod first_level;
mod options;

use cull::{
    Device, Result,
    method_parts::{
        Habits, Inspection, OcclusionTest, Packing, Parts, Recording, Round, Rounds, Seeding,
        Start, Target, Worklist, WorklistPlan,
    },
};
use descent::{Descent, Levels};
pub use options::IocOptions;
use vk_core::Buffer;

use crate::object_boxes::{BoxPipelines, ObjectBoxes, Refinements};

/// Raster occlusion culling, repeated down a range of the hierarchy's levels. It waits for the device
/// at each level, so it needs [`cull::Engine::submit`].
pub struct Ioc(Rounds<IterativeTest>);

impl Ioc {
    /// A culler for this device.
    pub fn new(device: &Device, options: IocOptions) -> Result<Self> {
        Rounds::new(device, "ioc", IterativeTest(options)).map(Self)
    }
}

cull::culler_by_rounds!(Ioc);

struct IterativeTest(IocOptions);

struct Memory {
    levels: Levels,
    /// The objects that no spot proves to show: in the test, and in the filter.
    doubtful: [Worklist; 2],
    witnesses: Buffer,
}

impl OcclusionTest for IterativeTest {
    type Pipelines = (Descent, BoxPipelines);
    type Memory = Memory;

    fn habits(&self) -> Habits {
        let packing = Packing { pack: self.0.pack, readback: false };
        Habits { waits: true, ..Habits::new(Start::History(Seeding::LargeObjects), packing) }
    }

    fn compile(&self, device: &Device, target: Target) -> Result<Self::Pipelines> {
        let boxes = BoxPipelines::new(device, target, Refinements::ALL)?;
        Ok((Descent::new(device, target, &self.0)?, boxes))
    }

    fn allocate(
        &self,
        pass: &Recording<'_>,
        lists: &mut WorklistPlan,
        _: Option<&Memory>,
    ) -> Result<Memory> {
        Ok(Memory {
            levels: Levels::new(pass, lists, &self.0)?,
            doubtful: [(); 2].map(|()| lists.add(pass.world.slots())),
            witnesses: Refinements::ALL.witnesses(pass)?,
        })
    }

    fn clear(&self, pass: &Recording<'_>, memory: &mut Memory, is_new: bool) -> Result<()> {
        if is_new {
            pass.recorder().fill(&memory.witnesses, 0);
        }
        memory.levels.clear(pass, &self.0)
    }

    fn test(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>, _: Round) -> Result<()> {
        let Memory { levels, doubtful, .. } = parts.memory;
        pass.stage("test levels", |pass| parts.pipelines.0.record(pass, parts.sets, levels))?;
        pass.stage("test objects", |pass| {
            object_boxes(parts).test(pass, levels.objects, doubtful[0])
        })
    }

    fn filter(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        object_boxes(parts).test(pass, parts.sets.drawn_list, parts.memory.doubtful[1])
    }

    fn inspection<'a>(&self, memory: &'a Memory) -> Inspection<'a> {
        Inspection { objects: vec![memory.levels.objects], ..Inspection::default() }
    }
}

fn object_boxes(
    Parts { pipelines, memory, sets, .. }: Parts<'_, IterativeTest>,
) -> ObjectBoxes<'_> {
    ObjectBoxes { pipelines: &pipelines.1, witnesses: &memory.witnesses, sets }
}
