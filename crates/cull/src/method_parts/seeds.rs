//! Occluders for a frame whose history says little: a first one, or one after a cut or a quick turn.

use glam::{Mat4, Vec3};
use shaders::cull::{RankSizesComp, SeedOccludersComp, SeedPush, SizeRanks};
use vk_core::{Bindings, Buffer, Device, Pipeline, Use};

use super::{PerWorld, Projection, Recording};
use crate::Result;

/// The cosine of a turn that leaves much of the screen without occluders.
const QUICK_TURN: f64 = 0.966;
/// A step of more typical object sizes than this may be a cut.
const LONG_STEP: f64 = 2.0;

/// What is drawn first when the history says little.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Seeding {
    /// Everything in the frustum, in a first frame, as the papers do.
    Everything,
    /// The largest objects on screen that are newly so, in a first frame and after a cut or a quick
    /// turn.
    LargeObjects,
}

pub(super) struct Seeder {
    /// `None` if size does not matter.
    rank: Option<Pipeline>,
    seed: Pipeline,
    ranks: PerWorld<Buffer>,
}

pub(super) struct FrameSeeder<'a> {
    rank: Option<&'a Pipeline>,
    seed: &'a Pipeline,
    ranks: &'a Buffer,
}

impl Seeder {
    pub(super) fn new(device: &Device, seeding: Seeding) -> Result<Self> {
        let by_size = seeding == Seeding::LargeObjects;
        Ok(Self {
            rank: by_size
                .then(|| Pipeline::compute(device, RankSizesComp::SHADER, &[]))
                .transpose()?,
            seed: Pipeline::compute(device, SeedOccludersComp::SHADER, &[by_size.into()])?,
            ranks: PerWorld::default(),
        })
    }

    /// Seeding looks at every object, so it runs only when the view has changed much.
    pub(super) fn begin(&mut self, pass: &Recording<'_>) -> Result<Option<FrameSeeder<'_>>> {
        let ranks = self.ranks.get(pass, |pass| pass.buffer::<SizeRanks>("sizes on screen", 1))?;
        let is_due = |earlier| self.rank.is_some() && has_changed_much(pass, earlier);
        if !pass.earlier.as_ref().is_none_or(is_due) {
            return Ok(None);
        }
        pass.recorder().fill(ranks, 0);
        Ok(Some(FrameSeeder { rank: self.rank.as_ref(), seed: &self.seed, ranks }))
    }
}

impl FrameSeeder<'_> {
    /// Adds to `occluders`, after and before compute shaders.
    pub(super) fn record(&self, pass: &Recording<'_>, occluders: &Buffer) -> Result<()> {
        let (recorder, view, records) = (pass.recorder(), pass.view(), pass.world.records());
        let anchor = pass.projection.anchor();
        let (clip, eye) = pass.earlier.as_ref().map_or((Mat4::ZERO, Vec3::ZERO), |earlier| {
            (earlier.clip_from(anchor), (earlier.anchor() - anchor).as_vec3())
        });
        let push = SeedPush {
            earlier_clip_from_local: clip.to_cols_array_2d(),
            earlier_eye: eye.into(),
            slots: pass.world.occluder_slots(),
        };
        let (ranks, threads) = (self.ranks.into(), [push.slots, 1]);
        if let Some(rank) = self.rank {
            recorder.dispatch(rank, &RankSizesComp { view, records, ranks }, &push, threads)?;
            recorder.barrier(&[Use::Compute], &[Use::Compute]);
        }
        let bindings = SeedOccludersComp { view, records, ranks, occluders: occluders.into() };
        recorder.dispatch(self.seed, &bindings, &push, threads)?;
        recorder.barrier(&[Use::Compute], &[Use::Compute]);
        Ok(())
    }
}

fn has_changed_much(pass: &Recording<'_>, earlier: &Projection) -> bool {
    let now = pass.projection;
    let long_step = LONG_STEP * f64::from(pass.world.state.placement.typical_size);
    now.forward().dot(earlier.forward()) < QUICK_TURN
        || now.anchor().distance(earlier.anchor()) > long_step
}
