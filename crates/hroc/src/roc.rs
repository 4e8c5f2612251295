//! Raster occlusion culling, as Lee, Jung, Seok and Lee describe it in section 2.

use cull::{
    Culler, Device, Engine, Frame, Phase, Result, Stats, World,
    method_parts::{
        FrameRunner, History, Inspection, Packer, Packing, PerWorld, Recording, Seeding, Selection,
        Worklist,
    },
};
use shaders::hroc::{ListAllComp, ListAllPush};
use vk_core::{Bindings, Pipeline};

use crate::object_test::{AFTER_TEST, ObjectTest, Refinements};

/// Raster occlusion culling without a hierarchy: the box of every object in the frustum is tested
/// against last frame's visible objects, in every frame.
pub struct Roc {
    runner: FrameRunner,
    stages: Stages,
}

struct Stages {
    history: History,
    packer: Packer,
    list: Pipeline,
    test: ObjectTest,
    candidates: PerWorld<Worklist>,
}

impl Roc {
    /// A culler for this device.
    pub fn new(device: &Device) -> Result<Self> {
        Self::with_packing(device, true)
    }

    /// With `pack` off, every object keeps its command, and a culled one has no instances.
    pub fn with_packing(device: &Device, pack: bool) -> Result<Self> {
        let stages = Stages {
            history: History::new(device, false, Seeding::LargeObjects)?,
            packer: Packer::new(device, Packing { pack, readback: false }, 2)?,
            list: Pipeline::compute(device, ListAllComp::SHADER, &[])?,
            test: ObjectTest::new(device, Refinements::ALL)?,
            candidates: PerWorld::default(),
        };
        Ok(Self { runner: FrameRunner::new(device, "roc")?, stages })
    }
}

impl Stages {
    fn record(&mut self, pass: &mut Recording<'_>) -> Result<()> {
        let slots = pass.world.slots();
        let mut packer = self.packer.begin(pass)?;
        let test = self.test.begin(pass)?;
        let candidates = &*self
            .candidates
            .get(pass, |pass| Worklist::new(pass, "objects in the frustum", slots))?;
        candidates.clear(pass.recorder());

        // Draw the objects whose boxes showed last frame.
        let sets = self.history.choose_occluders(pass)?;
        let occluders = pass.stage("pack occluders", |pass| {
            packer.pack(pass, Selection::occluders(&sets.occluders))
        })?;
        pass.stage("draw occluders", |pass| pass.draw(occluders, Phase::Occluders))?;

        // Test every box in the frustum, the occluders' too.
        pass.stage("list objects", |pass| {
            let (view, records) = (pass.view(), pass.world.records());
            let bindings = ListAllComp {
                view,
                candidates: candidates.into(),
                hits: (&sets.hits).into(),
                records,
            };
            // Packing the occluders has not touched the hits, which this may set.
            Ok(pass.recorder().dispatch(
                &self.list,
                &bindings,
                &ListAllPush { slots },
                [slots, 1],
            )?)
        })?;
        pass.stage("test objects", |pass| test.record(pass, candidates, &sets.hits))?;
        pass.recorder().barrier(AFTER_TEST.0, AFTER_TEST.1);

        // Draw those that show and were not drawn yet.
        let hits = Selection::all(&sets.hits).without(&sets.occluders);
        let occludees = pass.stage("pack occludees", |pass| packer.pack(pass, hits))?;
        pass.stage("draw occludees", |pass| pass.draw(occludees, Phase::Occludees))
    }
}

impl Culler for Roc {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        // SAFETY: the caller's promises are the runner's.
        unsafe { self.runner.run(world, frame, engine, |pass| self.stages.record(pass)) }
    }

    fn reset(&mut self) {
        self.runner.reset();
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }

    fn inspection(&self) -> Inspection<'_> {
        Inspection { objects: self.stages.candidates.last(), ..Inspection::default() }
    }
}
