//! Iterative raster occlusion culling, as Lee, Jung, Seok and Lee describe it in sections 2 and 5.1.

mod descent;
mod first_level;
mod options;

use cull::{
    Culler, Device, Engine, Frame, Phase, Result, Stats, World,
    method_parts::{
        FrameRunner, History, Inspection, Packer, Packing, Recording, Seeding, Selection,
    },
};
use descent::Descent;
pub use options::IocOptions;

use crate::object_test::{AFTER_TEST, ObjectTest, Refinements};

/// Raster occlusion culling, repeated down a range of the hierarchy's levels. It waits for the device
/// at each level, so it needs [`Engine::submit`].
pub struct Ioc {
    runner: FrameRunner,
    stages: Stages,
}

struct Stages {
    history: History,
    packer: Packer,
    descent: Descent,
    test: ObjectTest,
}

impl Ioc {
    /// A culler for this device.
    pub fn new(device: &Device, options: IocOptions) -> Result<Self> {
        let stages = Stages {
            history: History::new(device, false, Seeding::LargeObjects)?,
            packer: Packer::new(device, Packing { pack: options.pack, readback: false }, 2)?,
            descent: Descent::new(device, options)?,
            test: ObjectTest::new(device, Refinements::ALL)?,
        };
        Ok(Self { runner: FrameRunner::new(device, "ioc")?, stages })
    }
}

impl Stages {
    fn record(&mut self, pass: &mut Recording<'_>) -> Result<()> {
        let mut packer = self.packer.begin(pass)?;
        let test = self.test.begin(pass)?;
        let descent = self.descent.begin(pass)?;

        // Draw last frame's hits.
        let sets = self.history.choose_occluders(pass)?;
        let first = Selection::occluders(&sets.occluders);
        let list = pass.stage("pack occluders", |pass| packer.pack(pass, first))?;
        pass.stage("draw occluders", |pass| pass.draw(list, Phase::Occluders))?;

        // Test level after level, and then the objects that are left.
        let objects = pass.stage("test levels", |pass| descent.record(pass, sets))?;
        pass.stage("test objects", |pass| test.record(pass, objects, &sets.hits))?;
        pass.recorder().barrier(AFTER_TEST.0, AFTER_TEST.1);

        // Draw the hits that were not drawn yet.
        let second = Selection::all(&sets.hits).without(&sets.occluders);
        let list = pass.stage("pack occludees", |pass| packer.pack(pass, second))?;
        pass.stage("draw occludees", |pass| pass.draw(list, Phase::Occludees))
    }
}

impl Culler for Ioc {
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
        Inspection { objects: self.stages.descent.last_objects(), ..Inspection::default() }
    }
}
