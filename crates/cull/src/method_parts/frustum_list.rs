//! The candidates of the methods without a hierarchy: every object in the frustum.

use shaders::cull::{FrustumPush, ListInFrustumComp};
use vk_core::{Bindings, Device, Pipeline};

use super::{Recording, Round, Sets, Worklist, WorklistPlan};
use crate::Result;

/// The objects in one view's frustum, by the round that tests them.
#[derive(Clone, Copy)]
pub struct FrustumLists {
    /// The near ones that are not drawn yet, in a frame with a near round.
    pub near: Worklist,
    /// All others, the occluders too.
    pub others: Worklist,
}

impl FrustumLists {
    /// Makes room for both.
    pub fn new(pass: &Recording<'_>, plan: &mut WorklistPlan) -> Self {
        Self { near: plan.add(pass.world.slots()), others: plan.add(pass.world.slots()) }
    }

    /// The list that a round tests.
    pub fn of(&self, round: Round) -> Worklist {
        if round == Round::Near { self.near } else { self.others }
    }
}

/// Fills [`FrustumLists`].
pub struct FrustumLister([Pipeline; 2]);

impl FrustumLister {
    /// Creates the pipelines.
    pub fn new(device: &Device) -> Result<Self> {
        let compile = |near| Pipeline::compute(device, ListInFrustumComp::SHADER, &[near]);
        Ok(Self([compile(0)?, compile(1)?]))
    }

    /// Lists the objects. It reads no depth, so a GPU can run it while it still draws the occluders.
    pub fn record(&self, pass: &mut Recording<'_>, sets: Sets<'_>, to: FrustumLists) -> Result<()> {
        pass.stage("list objects", |pass| {
            let ((heads, items), world) = (sets.lists.bindings(), pass.world);
            let (view, records, drawn) = (pass.view(), world.records(), sets.drawn);
            let push = FrustumPush {
                near: to.near.into(),
                others: to.others.into(),
                slots: world.slots(),
                occluder_tally: sets.occluder_tally,
            };
            let bindings = ListInFrustumComp { view, heads, items, records, drawn };
            let pipeline = &self.0[usize::from(sets.near_tally.is_some())];
            Ok(pass.recorder().dispatch(pipeline, &bindings, &push, [push.slots, 1])?)
        })
    }
}
