//! Bottom-up extraction of occludee groups: section 3.2 of the paper.

use bytemuck::Zeroable;
use cull::{
    Device, Result,
    method_parts::{PerWorld, Pyramid, Recording, Sets, Worklist},
};
use shaders::hroc::{
    CollectGroupsComp, CollectPush, Distances, ListSetComp, MarkAncestorsComp, MarkPush, WordsPush,
};
use vk_core::{Bindings, Buffer, DeviceKind, Pipeline, Resource, Use};

use crate::Options;

/// How far beyond the occluders' mean distance an object is near; four ranks double a distance.
const NEAR_RANKS: f32 = 4.0;

/// One frame's groups.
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
    distances: Buffer,
}

struct Passes {
    mark: Pipeline,
    collect: Pipeline,
    list_loose: Pipeline,
    split_pixels: u32,
    near_first: bool,
}

pub(crate) struct Extraction {
    passes: Passes,
    groups: PerWorld<Groups>,
}

pub(crate) struct FrameExtraction<'a> {
    passes: &'a Passes,
    groups: &'a Groups,
}

impl Passes {
    /// Blended objects are drawn last, so they are never near.
    fn near_slots(&self, pass: &Recording<'_>) -> u32 {
        if self.near_first { pass.world.occluder_slots() } else { 0 }
    }
}

impl Extraction {
    pub(crate) fn new(device: &Device, options: &Options) -> Result<Self> {
        // Next to a box, a ray costs a software driver far more than it costs a GPU.
        let default_pixels = if device.kind() == DeviceKind::Cpu { 16 } else { 64 };
        let passes = Passes {
            mark: Pipeline::compute(device, MarkAncestorsComp::SHADER, &[])?,
            collect: Pipeline::compute(
                device,
                CollectGroupsComp::SHADER,
                &[options.split.into(), options.coarse_depth_on(device).into()],
            )?,
            list_loose: Pipeline::compute(device, ListSetComp::SHADER, &[])?,
            split_pixels: options.split_pixels.unwrap_or(default_pixels),
            near_first: options.near_first,
        };
        Ok(Self { passes, groups: PerWorld::default() })
    }

    pub(crate) fn last(&self) -> Option<&Groups> {
        self.groups.last()
    }

    pub(crate) fn begin(&mut self, pass: &Recording<'_>) -> Result<FrameExtraction<'_>> {
        let slots = pass.world.slots();
        let near_slots = self.passes.near_slots(pass);
        let groups = self.groups.get(pass, |pass| {
            Ok(Groups {
                inner: Worklist::new(pass, "groups", slots / 2)?,
                single: Worklist::new(pass, "groups of one object", slots)?,
                stamps: pass.buffer::<u32>("node stamps", 2 * slots)?,
                near: Worklist::new(pass, "near groups of one object", near_slots)?,
                distances: pass.buffer::<Distances>("distances of the occluders", 1)?,
                stamp: u32::MAX,
                siblings: Worklist::new(pass, "siblings of visible nodes", 2 * slots)?,
            })
        })?;
        let next_stamp = groups.stamp.checked_add(1).filter(|_| pass.earlier.is_some());
        groups.stamp = next_stamp.unwrap_or_else(|| {
            pass.recorder().fill(&groups.stamps, 0);
            1
        });
        pass.recorder().fill(&groups.distances, 0);
        groups.near.clear(pass.recorder());
        groups.inner.clear(pass.recorder());
        groups.single.clear(pass.recorder());
        groups.siblings.clear_after(pass.recorder(), pass.world.root_count());
        Ok(FrameExtraction { passes: &self.passes, groups })
    }
}

impl<'a> FrameExtraction<'a> {
    pub(crate) fn record(
        &self,
        pass: &Recording<'_>,
        sets: &Sets,
        coarse: Option<&Pyramid>,
    ) -> Result<&'a Groups> {
        let Self { passes, groups } = *self;
        let (recorder, world, stamp) = (pass.recorder(), pass.world, groups.stamp);
        let (view, nodes, records) = (pass.view(), world.nodes(), world.records());
        let (occluders, hits) = ((&sets.occluders).into(), (&sets.hits).into());
        let (stamps, candidates) = ((&groups.stamps).into(), (&groups.single).into());
        let (words, distances) = (world.words(), (&groups.distances).into());

        // Marking reads no depth, so a GPU can run it while it still draws the occluders.
        let bindings = MarkAncestorsComp {
            view,
            distances,
            occluders,
            records,
            nodes,
            stamps,
            siblings: (&groups.siblings).into(),
        };
        recorder.dispatch(&passes.mark, &bindings, &MarkPush { words, stamp }, [words, 1])?;
        // Objects that the tree does not hold are groups of their own.
        if !world.loose_slots().is_empty() {
            let bindings =
                ListSetComp { view, candidates, hits, records, members: world.loose(), occluders };
            recorder.dispatch(&passes.list_loose, &bindings, &WordsPush { words }, [words, 1])?;
        }
        pass.read_depth(&[Use::Compute], &[Use::Compute, Use::Indirect])?;

        let [width, height] = pass.frame.depth.size;
        let share_per_object = passes.split_pixels as f32 / (width as f32 * height as f32);
        let push = CollectPush {
            shape: coarse
                .map_or(Zeroable::zeroed(), |it| bytemuck::cast(it.shape(pass.frame.view.depth))),
            stamp,
            share_per_object,
            near_slots: passes.near_slots(pass),
            near_ranks: NEAR_RANKS,
        };
        let bindings = CollectGroupsComp {
            view,
            candidates,
            hits,
            nodes,
            stamps,
            depth: Resource::Image(pass.frame.depth.view, Use::DepthRead),
            roots: world.roots().into(),
            siblings: (&groups.siblings).into(),
            groups: (&groups.inner).into(),
            distances,
            near: (&groups.near).into(),
            // Without a pyramid the shader reads none, but some buffer must be bound.
            pyramid: coarse.map_or(nodes, |it| (&it.texels).into()),
        };
        recorder.dispatch_indirect(
            &passes.collect,
            &bindings,
            &push,
            groups.siblings.workgroups(),
        )?;
        for list in [&groups.inner, &groups.single, &groups.near] {
            pass.gauge("groups", list.buffer(), 0);
        }
        Ok(groups)
    }
}
