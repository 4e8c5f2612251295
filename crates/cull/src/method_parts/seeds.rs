//! Occluders for a frame whose history says little: a first one, or one after a cut or a quick turn.

use glam::{Mat4, Vec3};
use shaders::cull::{RankSizesComp, SeedOccludersComp, SeedPush, SizeRanks};
use vk_core::{Bindings, Buffer, Device, Pipeline, Use};

use super::{Recording, Sets, WorldAccess, recording::FrameView};
use crate::Result;

/// The cosine of a turn that leaves much of the screen without occluders.
const QUICK_TURN: f64 = 0.966;
/// A step of more typical object sizes than this may be a cut.
const LONG_STEP: f32 = 2.0;
/// But a step of this share of the distance to the whole world changes little.
const SMALL_FROM_AFAR: f32 = 0.1;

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
    by_size: bool,
    rank: Pipeline,
    seed: Pipeline,
}

impl Seeder {
    pub(super) fn new(device: &Device, seeding: Seeding) -> Result<Self> {
        let by_size = seeding == Seeding::LargeObjects;
        Ok(Self {
            by_size,
            rank: Pipeline::compute(device, RankSizesComp::SHADER, &[])?,
            seed: Pipeline::compute(device, SeedOccludersComp::SHADER, &[by_size.into()])?,
        })
    }

    /// The buffer of one view, which a frame that seeds fills with zeros first.
    pub(super) fn ranks(pass: &Recording<'_>) -> Result<Buffer> {
        pass.buffer::<SizeRanks>("sizes on screen", 1)
    }

    /// Whether it seeds after a cut, and not only in a first frame.
    pub(super) fn follows_cuts(&self) -> bool {
        self.by_size
    }

    /// Changes the history, after and before compute shaders. It borrows the room of the drawn list,
    /// which is still empty.
    pub(super) fn record(
        &self,
        pass: &Recording<'_>,
        ranks: &Buffer,
        sets: Sets<'_>,
    ) -> Result<()> {
        let (recorder, view, world) = (pass.recorder(), pass.view(), pass.world);
        let anchor = pass.projection.anchor();
        let (clip, eye) =
            pass.earlier.filter(|_| self.by_size).map_or((Mat4::ZERO, Vec3::ZERO), |earlier| {
                (earlier.clip_from(anchor), (earlier.anchor() - anchor).as_vec3())
            });
        let push = SeedPush {
            earlier_clip_from_local: clip.to_cols_array_2d(),
            earlier_eye: eye.into(),
            slots: world.slots(),
            first_item: sets.drawn_list.first,
        };
        let (records, places, (_, items)) =
            (world.records(), world.places(), sets.lists.bindings());
        let bindings = RankSizesComp { view, items, ranks: ranks.into(), records, places };
        recorder.dispatch(&self.rank, &bindings, &push, [push.slots, 1])?;
        recorder.barrier(&[Use::Compute], &[Use::Compute]);
        let bindings = SeedOccludersComp { items, ranks: ranks.into(), passed: sets.passed };
        recorder.dispatch(&self.seed, &bindings, &push, [world.words(), 1])?;
        recorder.barrier(&[Use::Compute], &[Use::Compute]);
        Ok(())
    }
}

/// Whether the last frame says little about a view. Seeding looks at every object, so it runs only then.
pub(super) fn has_changed_much(view: &FrameView, world: WorldAccess<'_>) -> bool {
    let (now, forest) = (&view.projection, world.forest());
    let (eye, bounds) = (now.anchor().as_vec3(), forest.rough_bounds());
    let distance = (bounds.min - eye).max(eye - bounds.max).max(Vec3::ZERO).length();
    let long_step = f64::from((LONG_STEP * forest.typical_size()).max(SMALL_FROM_AFAR * distance));
    view.earlier.as_ref().is_none_or(|earlier| {
        now.forward().dot(earlier.forward()) < QUICK_TURN
            || now.anchor().distance(earlier.anchor()) > long_step
    })
}
