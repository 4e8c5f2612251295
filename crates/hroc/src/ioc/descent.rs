//! The walk down the levels: test a level's boxes, list the children of those that show, repeat.

use ash::vk;
use cull::{
    Device, Result,
    method_parts::{PerWorld, ProxyPipeline, Recording, Sets, Worklist},
};
use shaders::hroc::{
    IOC_THREADS_PER_NODE, IocBoxVert, IocDescendComp, IocLeavesComp, IocStartComp, IocStartPush,
    ObjectBoxFrag,
};
use vk_core::{Bindings, Buffer, Pipeline, Use};

use super::{IocOptions, first_level::first_level};
use crate::object_test::AFTER_TEST;

pub(super) struct Descent {
    options: IocOptions,
    pipelines: Pipelines,
    boxes: ProxyPipeline,
    lists: PerWorld<Lists>,
}

struct Pipelines {
    start: Pipeline,
    descend: Pipeline,
    leaves: Pipeline,
}

struct Lists {
    first_level: Buffer,
    first_nodes: u32,
    /// The levels take turns in these.
    levels: [Worklist; 2],
    /// The set of the nodes whose boxes showed.
    shown: Buffer,
    /// The objects that are left to be tested by their own boxes.
    objects: Worklist,
    count: Buffer,
}

/// A [`Descent`] during a frame.
pub(super) struct FrameDescent<'a> {
    levels: u32,
    pipelines: &'a Pipelines,
    boxes: &'a Pipeline,
    lists: &'a Lists,
}

impl Lists {
    fn new(pass: &Recording<'_>, options: &IocOptions) -> Result<Self> {
        let (device, tree) = (pass.recorder().device(), pass.world.tree());
        let (nodes, first) = (tree.nodes().len() as u32, first_level(tree, options));
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER;
        let first_level = Buffer::upload(device, "first level's nodes", &first, usage)?;
        pass.count_bytes(first_level.size());
        // The inner nodes of a level have two or more leaves each, and share none.
        let level = || Worklist::new(pass, "a level's nodes", nodes.div_ceil(4));
        Ok(Self {
            first_level,
            first_nodes: first.len() as u32,
            levels: [level()?, level()?],
            shown: pass.buffer::<u32>("nodes that passed the test", nodes.div_ceil(32))?,
            objects: Worklist::new(pass, "objects below visible nodes", pass.world.slots())?,
            count: Buffer::readback::<u32>(device, "a level's node count for the host", 1)?,
        })
    }
}

impl Descent {
    pub(super) fn new(device: &Device, options: IocOptions) -> Result<Self> {
        let pipelines = Pipelines {
            start: Pipeline::compute(device, IocStartComp::SHADER, &[])?,
            descend: Pipeline::compute(device, IocDescendComp::SHADER, &[])?,
            leaves: Pipeline::compute(
                device,
                IocLeavesComp::SHADER,
                &[options.test_objects.into()],
            )?,
        };
        let boxes =
            ProxyPipeline::new("node boxes", IocBoxVert::SHADER, Some(ObjectBoxFrag::SHADER));
        Ok(Self { options, pipelines, boxes, lists: PerWorld::default() })
    }

    /// The objects that the last frame tested by their own boxes.
    pub(super) fn last_objects(&self) -> Option<&Worklist> {
        self.lists.last().map(|lists| &lists.objects)
    }

    /// Call it before [`Recording::end_setup`].
    pub(super) fn begin(&mut self, pass: &Recording<'_>) -> Result<FrameDescent<'_>> {
        let (recorder, tree) = (pass.recorder(), pass.world.tree_id());
        let key = [tree as u32, (tree >> 32) as u32];
        let lists = self.lists.get_sized(pass, key, |pass| Lists::new(pass, &self.options))?;
        recorder.fill(&lists.shown, 0);
        lists.objects.clear(recorder);
        lists.levels[0].clear(recorder);
        let (levels, boxes) = (self.options.levels.max(1), self.boxes.get(pass, &[])?);
        Ok(FrameDescent { levels, pipelines: &self.pipelines, boxes, lists })
    }
}

impl FrameDescent<'_> {
    /// Returns the objects that are left to test. Those that need no test become hits.
    pub(super) fn record(&self, pass: &mut Recording<'_>, sets: &Sets) -> Result<&Worklist> {
        let [mut tested, mut next] = self.lists.levels.each_ref();
        self.list_first_level(pass, sets, tested)?;
        for levels_left in (0..self.levels).rev() {
            let count = pass.read_back(&[(tested.buffer(), 0, 1)], &self.lists.count)?[0];
            if count == 0 {
                break;
            }
            next.clear(pass.recorder());
            self.test_level(pass, tested, count)?;
            self.open_passed(pass, sets, (tested, count), (levels_left > 0).then_some(next))?;
            (tested, next) = (next, tested);
        }
        Ok(&self.lists.objects)
    }

    fn list_first_level(&self, pass: &Recording<'_>, sets: &Sets, level: &Worklist) -> Result<()> {
        let (world, lists) = (pass.world, self.lists);
        let bindings = IocStartComp {
            view: pass.view(),
            candidates: (&lists.objects).into(),
            hits: (&sets.hits).into(),
            nodes: world.nodes(),
            first_level: (&lists.first_level).into(),
            records: world.records(),
            next: level.into(),
            loose: world.loose(),
        };
        let push = IocStartPush { first_nodes: lists.first_nodes, words: world.words() };
        let threads = [push.first_nodes.max(push.words), 1];
        Ok(pass.recorder().dispatch(&self.pipelines.start, &bindings, &push, threads)?)
    }

    fn test_level(&self, pass: &Recording<'_>, level: &Worklist, count: u32) -> Result<()> {
        let boxes =
            IocBoxVert { view: pass.view(), listed: level.into(), nodes: pass.world.nodes() };
        pass.read_depth(&[Use::Compute, Use::CopyTo], &[Use::Vertex, Use::Fragment, Use::Compute])?;
        pass.render_proxies(|recorder| {
            recorder.bind_pipeline(self.boxes);
            recorder.bind(self.boxes, &boxes, &())?;
            recorder.bind(self.boxes, &ObjectBoxFrag { hits: (&self.lists.shown).into() }, &())?;
            recorder.labelled("node boxes", || level.draw_boxes(recorder, Some(count)));
            Ok::<_, cull::Error>(())
        })?;
        pass.recorder().barrier(AFTER_TEST.0, AFTER_TEST.1);
        pass.count("boxes", count.into());
        pass.count("groups", count.into());
        Ok(())
    }

    /// Lists the children of the nodes that passed in `next`, or without it takes their objects.
    fn open_passed(
        &self,
        pass: &Recording<'_>,
        sets: &Sets,
        (tested, count): (&Worklist, u32),
        next: Option<&Worklist>,
    ) -> Result<()> {
        let (recorder, view, nodes) = (pass.recorder(), pass.view(), pass.world.nodes());
        let (candidates, hits) = ((&self.lists.objects).into(), (&sets.hits).into());
        let (shown, tested) = ((&self.lists.shown).into(), tested.into());
        if let Some(next) = next.map(Into::into) {
            let bindings = IocDescendComp { view, candidates, hits, nodes, shown, tested, next };
            recorder.dispatch(&self.pipelines.descend, &bindings, &(), [2 * count, 1])?;
        } else {
            let bindings = IocLeavesComp { view, candidates, hits, nodes, shown, tested };
            let threads = [IOC_THREADS_PER_NODE * count, 1];
            recorder.dispatch(&self.pipelines.leaves, &bindings, &(), threads)?;
        }
        Ok(())
    }
}
