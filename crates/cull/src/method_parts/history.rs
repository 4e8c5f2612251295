//! Temporal coherence: which objects a frame draws before it tests the others.

use shaders::cull::{ChooseOccludersComp, ChoosePush};
use vk_core::{Bindings, Buffer, Device, Pipeline, Use};

use super::{
    PerWorld, Recording,
    seeds::{Seeder, Seeding},
};
use crate::Result;

/// The sets of slots that pass from one frame to the next.
pub struct Sets {
    /// The objects that this frame draws first.
    pub occluders: Buffer,
    /// The objects that pass this frame's test. Without flags, they are the next occluders.
    pub hits: Buffer,
    /// A word for each `ObjectId`. With flags, the next occluders are the drawn objects whose word
    /// is not zero.
    pub flags: Buffer,
}

/// Chooses each frame's occluders.
pub struct History {
    choose: Pipeline,
    seeder: Seeder,
    flagged: bool,
    sets: PerWorld<Sets>,
}

impl History {
    /// `flagged` says whether [`Sets::flags`] or [`Sets::hits`] tells what showed.
    pub fn new(device: &Device, flagged: bool, seeding: Seeding) -> Result<Self> {
        let choose = Pipeline::compute(device, ChooseOccludersComp::SHADER, &[flagged.into()])?;
        Ok(Self {
            choose,
            seeder: Seeder::new(device, seeding)?,
            flagged,
            sets: PerWorld::default(),
        })
    }

    /// Ends the frame's setup, fills [`Sets::occluders`] and empties the other sets, ready for
    /// compute shaders.
    pub fn choose_occluders(&mut self, pass: &mut Recording<'_>) -> Result<&Sets> {
        let mut is_new = false;
        let sets = self.sets.get(pass, |pass| {
            is_new = true;
            Ok(Sets {
                occluders: pass.buffer::<u32>("occluders", pass.world.words())?,
                hits: pass.buffer::<u32>("objects that passed the test", pass.world.words())?,
                flags: pass.buffer::<u32>(
                    "objects that showed",
                    if self.flagged { pass.world.id_limit() } else { 0 },
                )?,
            })
        })?;
        if is_new {
            pass.earlier = None;
        }
        if pass.earlier.is_none() {
            [&sets.occluders, &sets.hits, &sets.flags]
                .into_iter()
                .for_each(|set| pass.recorder().fill(set, 0));
        }
        let seeder = self.seeder.begin(pass)?;
        pass.end_setup();
        pass.stage("choose occluders", |pass| {
            keep_what_showed(pass, &self.choose, sets)?;
            seeder.map_or(Ok(()), |seeder| seeder.record(pass, &sets.occluders))
        })?;
        Ok(sets)
    }
}

fn keep_what_showed(pass: &Recording<'_>, choose: &Pipeline, sets: &Sets) -> Result<()> {
    let (recorder, world) = (pass.recorder(), pass.world);
    let bindings = ChooseOccludersComp {
        view: pass.view(),
        records: world.records(),
        occluders: (&sets.occluders).into(),
        hits: (&sets.hits).into(),
        flags: (&sets.flags).into(),
    };
    let push = ChoosePush { words: world.words(), occluder_words: world.occluder_slots() / 32 };
    recorder.dispatch(choose, &bindings, &push, [push.words, 1])?;
    recorder.barrier(&[Use::Compute], &[Use::Compute]);
    Ok(())
}
