//! Occluders for a frame whose history says little: a first one, or one after a cut or a quick turn.

use glam::{Mat4, Vec3};
use shaders::cull::{RankSizesComp, SeedOccludersComp, SeedPush, SizeRanks};
use vk_core::{Bindings, Buffer, Device, Pipeline, Resource, Use};

use super::{Recording, WorldAccess, recording::FrameView};
use crate::Result;

/// The cosine of a turn that leaves much of the screen without occluders.
const QUICK_TURN: f64 = 0.966;
/// A step of more typical object sizes than this may be a cut.
const LONG_STEP: f64 = 2.0;

/// What is drawn first when the history says little.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Seeding {
    /// Everything in the frustum, in a first frame.
    Everything,
    /// The largest objects on screen that are newly so, in a first frame and after a cut or a quick
    /// turn.
    LargeObjects,
}

pub(super) struct Seeder {
    /// `None` if size does not matter.
    rank: Option<Pipeline>,
    seed: Pipeline,
}

impl Seeder {
    pub(super) fn new(device: &Device, seeding: Seeding) -> Result<Self> {
        let by_size = seeding == Seeding::LargeObjects;
        Ok(Self {
            rank: by_size
                .then(|| Pipeline::compute(device, RankSizesComp::SHADER, &[]))
                .transpose()?,
            seed: Pipeline::compute(device, SeedOccludersComp::SHADER, &[by_size.into()])?,
        })
    }

    /// The buffer of one view, which a frame that seeds fills with zeros first.
    pub(super) fn ranks(pass: &Recording<'_>) -> Result<Buffer> {
        pass.buffer::<SizeRanks>("sizes on screen", 1)
    }

    /// Whether it seeds after a cut, and not only in a first frame.
    pub(super) fn follows_cuts(&self) -> bool {
        self.rank.is_some()
    }

    /// Changes the history in `passed`, after and before compute shaders.
    pub(super) fn record(
        &self,
        pass: &Recording<'_>,
        ranks: &Buffer,
        passed: Resource,
    ) -> Result<()> {
        let (recorder, view, world) = (pass.recorder(), pass.view(), pass.world);
        let anchor = pass.projection.anchor();
        let (clip, eye) = pass.earlier.map_or((Mat4::ZERO, Vec3::ZERO), |earlier| {
            (earlier.clip_from(anchor), (earlier.anchor() - anchor).as_vec3())
        });
        let push = SeedPush {
            earlier_clip_from_local: clip.to_cols_array_2d(),
            earlier_eye: eye.into(),
            slots: world.slots(),
        };
        let (records, places) = (world.records(), world.places());
        let (ranks, threads) = (ranks.into(), [push.slots, 1]);
        if let Some(rank) = &self.rank {
            let bindings = RankSizesComp { view, records, ranks, places };
            recorder.dispatch(rank, &bindings, &push, threads)?;
            recorder.barrier(&[Use::Compute], &[Use::Compute]);
        }
        let bindings = SeedOccludersComp { view, records, ranks, passed, places };
        recorder.dispatch(&self.seed, &bindings, &push, threads)?;
        recorder.barrier(&[Use::Compute], &[Use::Compute]);
        Ok(())
    }
}

/// Whether the last frame says little about a view. Seeding looks at every object, so it runs only then.
pub(super) fn has_changed_much(view: &FrameView, world: WorldAccess<'_>) -> bool {
    let (now, long_step) = (&view.projection, LONG_STEP * f64::from(world.forest().typical_size()));
    view.earlier.as_ref().is_none_or(|earlier| {
        now.forward().dot(earlier.forward()) < QUICK_TURN
            || now.anchor().distance(earlier.anchor()) > long_step
    })
}
