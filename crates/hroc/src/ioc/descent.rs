//! The walk down the levels: test a level's boxes, list the children of those that show, repeat.

use ash::vk;
use cull::{
    Device, Result,
    method_parts::{ALL_USES, Recording, Sets, Target, Worklist, WorklistPlan, WorldSize},
};
use shaders::hroc::{
    BoxesPush, IOC_THREADS_PER_NODE, IocBoxFrag, IocBoxVert, IocDescendComp, IocLeavesComp,
    IocPush, IocStartComp,
};
use vk_core::{Bindings, Buffer, Pipeline, Use};

use super::{IocOptions, first_level::first_level};
use crate::object_boxes::rasterize;

/// The nodes at which the descent starts, in one shape of the forest.
struct FirstLevel {
    shape_id: u64,
    nodes: Buffer,
    count: u32,
}

impl FirstLevel {
    fn new(pass: &Recording<'_>, options: &IocOptions) -> Result<Self> {
        let (first, usage) =
            (first_level(pass.world.forest(), options), vk::BufferUsageFlags::STORAGE_BUFFER);
        let nodes = Buffer::upload(pass.device(), "first level's nodes", &first, usage)?;
        Ok(Self { shape_id: pass.world.forest().shape_id(), nodes, count: first.len() as u32 })
    }
}

/// One view's memory.
pub(super) struct Levels {
    first: FirstLevel,
    /// The levels take turns in these.
    lists: [Worklist; 2],
    /// The set of the nodes whose boxes showed.
    shown: Buffer,
    /// The objects that are left to be tested by their own boxes.
    pub(super) objects: Worklist,
    count: Buffer,
}

impl Levels {
    pub(super) fn new(
        pass: &Recording<'_>,
        lists: &mut WorklistPlan,
        options: &IocOptions,
    ) -> Result<Self> {
        let WorldSize { slots, nodes, .. } = WorldSize::of(pass.world);
        Ok(Self {
            first: FirstLevel::new(pass, options)?,
            // The inner nodes of a level have two or more leaves each, and share none.
            lists: [(); 2].map(|()| lists.add(nodes.div_ceil(3))),
            shown: pass.buffer::<u32>("nodes that passed the test", nodes.div_ceil(32))?,
            objects: lists.add(slots),
            count: Buffer::readback::<u32>(pass.device(), "a level's node count for the host", 1)?,
        })
    }

    pub(super) fn clear(&mut self, pass: &Recording<'_>, options: &IocOptions) -> Result<()> {
        if self.first.shape_id != pass.world.forest().shape_id() {
            pass.retire(std::mem::replace(&mut self.first, FirstLevel::new(pass, options)?));
        }
        pass.count_bytes(self.first.nodes.size());
        pass.recorder().fill(&self.shown, 0);
        Ok(())
    }
}

pub(super) struct Descent {
    levels: u32,
    start: Pipeline,
    descend: Pipeline,
    leaves: Pipeline,
    boxes: Pipeline,
}

impl Descent {
    pub(super) fn new(device: &Device, target: Target, options: &IocOptions) -> Result<Self> {
        let shaders = (IocBoxVert::SHADER, Some(IocBoxFrag::SHADER));
        Ok(Self {
            levels: options.levels.max(1),
            start: Pipeline::compute(device, IocStartComp::SHADER, &[])?,
            descend: Pipeline::compute(device, IocDescendComp::SHADER, &[])?,
            leaves: Pipeline::compute(
                device,
                IocLeavesComp::SHADER,
                &[options.test_objects.into()],
            )?,
            boxes: target.box_pipeline(device, "node boxes", shaders, &[])?,
        })
    }

    /// Lists the objects that are left to test. Those that need no test pass.
    pub(super) fn record(
        &self,
        pass: &mut Recording<'_>,
        sets: Sets<'_>,
        levels: &Levels,
    ) -> Result<()> {
        let (view, nodes, passed) = (pass.view(), pass.world.nodes(), sets.passed);
        let ((heads, items), shown) = (sets.lists.bindings(), (&levels.shown).into());
        let push = |tested: Worklist, next: Worklist| IocPush {
            tested: tested.into(),
            next: next.into(),
            objects: levels.objects.into(),
            first_nodes: levels.first.count,
        };
        let [mut tested, mut next] = levels.lists;
        let first_level = (&levels.first.nodes).into();
        let start = IocStartComp { view, heads, items, passed, nodes, shown, first_level };
        pass.recorder().dispatch(
            &self.start,
            &start,
            &push(next, tested),
            [levels.first.count, 1],
        )?;

        for levels_left in (0..self.levels).rev() {
            let head = (&sets.lists.heads, tested.head_offset(), 1);
            let count = pass.read_back(&[head], &levels.count)?[0];
            if count == 0 {
                break;
            }
            let (recorder, push) = (pass.recorder(), push(tested, next));
            recorder.barrier(ALL_USES, &[Use::CopyTo]);
            sets.lists.clear(recorder, next);
            recorder.barrier(&[Use::CopyTo], ALL_USES);
            self.test_level(pass, (sets, levels), tested, count)?;
            if levels_left > 0 {
                let bindings = IocDescendComp { view, heads, items, passed, nodes, shown };
                recorder.dispatch(&self.descend, &bindings, &push, [2 * count, 1])?;
            } else {
                let bindings = IocLeavesComp { view, heads, items, passed, nodes, shown };
                let threads = [IOC_THREADS_PER_NODE * count, 1];
                recorder.dispatch(&self.leaves, &bindings, &push, threads)?;
            }
            (tested, next) = (next, tested);
        }
        Ok(())
    }

    fn test_level(
        &self,
        pass: &Recording<'_>,
        (sets, levels): (Sets<'_>, &Levels),
        level: Worklist,
        count: u32,
    ) -> Result<()> {
        let (recorder, (heads, items)) = (pass.recorder(), sets.lists.bindings());
        let boxes = IocBoxVert { view: pass.view(), heads, items, nodes: pass.world.nodes() };
        pass.count("boxes", count.into());
        pass.count("groups", count.into());
        rasterize(pass, || {
            recorder.bind_pipeline(&self.boxes);
            recorder.bind(&self.boxes, &boxes, &BoxesPush { list: level.into(), stamp: 0 })?;
            recorder.bind(&self.boxes, &IocBoxFrag { passed: (&levels.shown).into() }, &())?;
            recorder.labelled("node boxes", || sets.lists.draw_boxes(recorder, level, Some(count)));
            Ok(())
        })
    }
}
