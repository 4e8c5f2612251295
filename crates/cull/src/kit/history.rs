//! Temporal coherence: which objects a frame draws before it tests the others.

use glam::Mat4;
use shaders::cull::{ChooseOccludersComp, ChoosePush, SeedOccludersComp, SeedPush};
use vk_core::{Bindings, Buffer, Device, Pipeline, Use};

use super::{Pass, PerWorld};
use crate::Result;

/// The share of the screen from which an object is drawn untested after a cut.
const LARGE_ON_SCREEN: f32 = 0.002;
/// The cosine of a turn that leaves much of the screen without occluders.
const QUICK_TURN: f64 = 0.966;
/// A step of more typical object sizes than this may be a cut.
const LONG_STEP: f64 = 2.0;

/// What is drawn first when the history says little.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Seeding {
    /// Everything in the frustum, in a first frame, as the papers do.
    Everything,
    /// What has newly become large on screen, in a first frame and after a cut or a quick turn.
    LargeObjects,
}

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
    chooser: Chooser,
    flagged: bool,
    sets: PerWorld<Sets>,
}

struct Chooser {
    choose: Pipeline,
    seed: Pipeline,
    seeding: Seeding,
}

impl History {
    /// `flagged` says whether [`Sets::flags`] or [`Sets::hits`] tells what showed.
    pub fn new(device: &Device, flagged: bool, seeding: Seeding) -> Result<Self> {
        let choose = Pipeline::compute(device, ChooseOccludersComp::SHADER, &[flagged.into()])?;
        let seed = Pipeline::compute(device, SeedOccludersComp::SHADER, &[])?;
        Ok(Self { chooser: Chooser { choose, seed, seeding }, flagged, sets: PerWorld::default() })
    }

    /// Ends the frame's setup, fills [`Sets::occluders`] and empties the other sets, ready for
    /// compute shaders.
    pub fn choose_occluders(&mut self, pass: &mut Pass<'_>) -> Result<&Sets> {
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
        pass.end_setup();
        pass.stage("choose occluders", |pass| self.chooser.record(pass, sets))?;
        Ok(sets)
    }
}

impl Chooser {
    fn record(&self, pass: &Pass<'_>, sets: &Sets) -> Result<()> {
        let (recorder, world) = (pass.recorder(), pass.world);
        let (view, records, occluders) = (pass.view(), world.records(), (&sets.occluders).into());
        let bindings = ChooseOccludersComp {
            view,
            records,
            occluders,
            hits: (&sets.hits).into(),
            flags: (&sets.flags).into(),
        };
        let (words, slots) = (world.words(), world.occluder_slots());
        let occluder_words = slots / 32;
        recorder.dispatch(
            &self.choose,
            &bindings,
            &ChoosePush { words, occluder_words },
            [words, 1],
        )?;
        recorder.barrier(&[Use::Compute], &[Use::Compute]);

        if let Some((earlier, least_screen_share)) = self.seeds(pass) {
            let push = SeedPush {
                earlier_clip_from_local: earlier.to_cols_array_2d(),
                slots,
                least_screen_share,
            };
            recorder.dispatch(
                &self.seed,
                &SeedOccludersComp { view, records, occluders },
                &push,
                [slots, 1],
            )?;
            recorder.barrier(&[Use::Compute], &[Use::Compute]);
        }
        Ok(())
    }

    /// Seeding looks at every object, so it runs only when the view has changed much.
    fn seeds(&self, pass: &Pass<'_>) -> Option<(Mat4, f32)> {
        let now = pass.projection;
        match (self.seeding, &pass.earlier) {
            (Seeding::Everything, None) => Some((Mat4::ZERO, 0.0)),
            (Seeding::Everything, Some(_)) => None,
            (Seeding::LargeObjects, None) => Some((Mat4::ZERO, LARGE_ON_SCREEN)),
            (Seeding::LargeObjects, Some(earlier)) => {
                let long_step = LONG_STEP * f64::from(pass.world.state.placement.typical_size);
                let changed = now.forward().dot(earlier.forward()) < QUICK_TURN
                    || now.anchor().distance(earlier.anchor()) > long_step;
                changed.then(|| (earlier.clip_from(now.anchor()), LARGE_ON_SCREEN))
            }
        }
    }
}
