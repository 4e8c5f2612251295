//! Bottom-up extraction of occludee groups: section 3.2 of the paper.

#[cfg(test)]
mod tests;

use bytemuck::Zeroable;
use cull::{
    Device, Result,
    method_parts::{
        COMPUTE, Pyramid, Recording, Round, Sets, Target, Worklist, WorklistPlan, WorldSize,
    },
};
use shaders::hroc::{
    CollectGroupsComp, CollectPush, MarkAncestorsComp, MarkPush, TAKES_ALL, TAKES_NEAR, TAKES_NONE,
};
use vk_core::{Bindings, Buffer, Pipeline};

use crate::Options;

/// One view's groups.
pub(crate) struct Groups {
    /// The nodes above several objects.
    pub(crate) inner: Worklist,
    /// The slots of groups of one object, which need no ray.
    pub(crate) single: Worklist,
    /// More such slots, which are near enough to be tested and drawn first.
    pub(crate) near: Worklist,
    /// A node is visible, or visited, if its word equals `stamp`. So no frame has to clear them.
    pub(crate) stamps: Buffer,
    pub(crate) stamp: u32,
    siblings: Worklist,
    /// The nodes that the first pass leaves to the second.
    put_off: Worklist,
}

impl Groups {
    pub(crate) fn new(pass: &Recording<'_>, lists: &mut WorklistPlan) -> Result<Self> {
        let WorldSize { slots, nodes, .. } = WorldSize::of(pass.world);
        // The subtrees of a list are disjoint, and one that is no leaf has three nodes or more.
        let subtrees = nodes / 3;
        Ok(Self {
            inner: lists.add(subtrees),
            single: lists.add(slots),
            near: lists.add(slots),
            stamps: pass.buffer::<u32>("node stamps", nodes)?,
            stamp: u32::MAX,
            siblings: lists.add_after_roots(nodes / 2),
            put_off: lists.add(slots + subtrees),
        })
    }

    pub(crate) fn clear(&mut self, pass: &Recording<'_>, is_new: bool) {
        self.stamp = self.stamp.checked_add(1).filter(|_| !is_new).unwrap_or_else(|| {
            pass.recorder().fill(&self.stamps, 0);
            1
        });
    }
}

pub(crate) struct Extraction {
    mark: Pipeline,
    collect: Pipeline,
    split: bool,
    split_pixels: u32,
}

impl Extraction {
    pub(crate) fn new(device: &Device, target: Target, options: &Options) -> Result<Self> {
        let collect = target.pick(CollectGroupsComp::SHADER, CollectGroupsComp::MULTISAMPLED);
        let constants = [options.split, options.coarse_depth_on(device)].map(u32::from);
        Ok(Self {
            mark: Pipeline::compute(device, MarkAncestorsComp::SHADER, &[])?,
            collect: Pipeline::compute(device, collect, &constants)?,
            split: options.split,
            split_pixels: options.split_pixels_on(device),
        })
    }

    /// Marks the occluders' ancestors. It reads no depth, so a GPU can run it while it still draws.
    pub(crate) fn mark(&self, pass: &Recording<'_>, sets: Sets<'_>, groups: &Groups) -> Result<()> {
        let (recorder, world, (heads, items)) =
            (pass.recorder(), pass.world, sets.lists.bindings());
        let (records, nodes, stamps) = (world.records(), world.nodes(), (&groups.stamps).into());
        let push = MarkPush {
            occluders: sets.drawn_list.into(),
            siblings: groups.siblings.into(),
            stamp: groups.stamp,
        };
        let bindings = MarkAncestorsComp { heads, items, records, nodes, stamps };
        sets.lists.dispatch(recorder, sets.drawn_list, (&self.mark, &bindings, &push))?;
        Ok(())
    }

    /// Lists the groups that a round tests, once the depth and the marks can be read.
    pub(crate) fn collect(
        &self,
        pass: &Recording<'_>,
        sets: Sets<'_>,
        (groups, coarse): (&Groups, Option<&Pyramid>),
        round: Round,
    ) -> Result<()> {
        let (recorder, world, (heads, items)) =
            (pass.recorder(), pass.world, sets.lists.bindings());
        let bindings = CollectGroupsComp {
            view: pass.view(),
            heads,
            items,
            passed: sets.passed,
            nodes: world.nodes(),
            stamps: (&groups.stamps).into(),
            roots: world.roots(),
            // Without a pyramid the shader reads none, but some buffer must be bound.
            pyramid: coarse.map_or(world.nodes(), |it| (&it.texels).into()),
            depth: pass.depth(),
        };
        let run = |takes, [starts, singles, others]: [Worklist; 3], root_count| {
            let push = CollectPush {
                shape: coarse.map_or(Zeroable::zeroed(), |it| it.shape(pass.frame.view.depth)),
                starts: starts.into(),
                singles: singles.into(),
                others: others.into(),
                root_count,
                stamp: groups.stamp,
                takes,
                occluder_tally: sets.occluder_tally,
                pixels_per_object: self.split_pixels as f32,
            };
            sets.lists.dispatch(recorder, starts, (&self.collect, &bindings, &push))
        };
        let Groups { inner, single, near, siblings, put_off, .. } = *groups;
        if round == Round::Near {
            sets.lists.gauge(pass, "groups", near);
            return run(TAKES_NEAR, [siblings, near, put_off], world.root_count());
        }
        [inner, single].into_iter().for_each(|list| sets.lists.gauge(pass, "groups", list));
        if sets.near_tally.is_none() {
            if !self.split {
                return run(TAKES_ALL, [siblings, single, inner], world.root_count());
            }
            run(TAKES_NONE, [siblings, near, put_off], world.root_count())?;
            recorder.barrier(COMPUTE, COMPUTE);
        }
        run(TAKES_ALL, [put_off, single, inner], 0)
    }
}
