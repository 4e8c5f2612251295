//! Tests single objects' boxes: all of ROC's test, and a part of HROC's.

use cull::{
    Device, Result,
    method_parts::{COMPUTE, RASTER, Recording, Sets, Target, Worklist},
};
use shaders::hroc::{BoxesPush, ObjectBoxFrag, ObjectBoxVert, SpotCheckComp, SpotPush};
use vk_core::{Bindings, Buffer, Pipeline};

/// An occluder most likely still shows, so even a tiny one is worth its witness and its centre.
const LEAST_SPOTS: f32 = 2.0;

/// What makes the test of a single object tighter or cheaper than the paper's.
#[derive(Clone, Copy)]
pub(crate) struct Refinements {
    pub(crate) oriented: bool,
    pub(crate) spot_check: bool,
}

impl Refinements {
    pub(crate) const ALL: Self = Self { oriented: true, spot_check: true };

    /// The witnesses of one view, which a new one fills with zeros; see `witness.glsl`.
    pub(crate) fn witnesses(self, pass: &Recording<'_>) -> Result<Buffer> {
        pass.buffer::<u32>("witnesses", if self.spot_check { pass.world.slots() } else { 0 })
    }
}

pub(crate) struct BoxPipelines {
    spots: Pipeline,
    boxes: Pipeline,
}

impl BoxPipelines {
    pub(crate) fn new(device: &Device, target: Target, refinements: Refinements) -> Result<Self> {
        let constants = [refinements.oriented.into(), refinements.spot_check.into()];
        let spots = target.pick(SpotCheckComp::SHADER, SpotCheckComp::MULTISAMPLED);
        let shaders = (ObjectBoxVert::SHADER, Some(ObjectBoxFrag::SHADER));
        Ok(Self {
            spots: Pipeline::compute(device, spots, &constants)?,
            boxes: target.box_pipeline(device, "object boxes", shaders, &constants)?,
        })
    }
}

/// The test in one view. It adds to the objects that passed.
#[derive(Clone, Copy)]
pub(crate) struct ObjectBoxes<'a> {
    pub(crate) pipelines: &'a BoxPipelines,
    pub(crate) witnesses: &'a Buffer,
    pub(crate) sets: Sets<'a>,
}

impl ObjectBoxes<'_> {
    /// Tests a list that compute shaders have filled. `doubtful` is an empty list as long.
    pub(crate) fn test(
        self,
        pass: &Recording<'_>,
        list: Worklist,
        doubtful: Worklist,
    ) -> Result<()> {
        self.sift(pass, list, doubtful)?;
        rasterize(pass, || self.draw(pass, doubtful, None))
    }

    /// Passes the objects that plainly show, and appends the others to `doubtful`.
    pub(crate) fn sift(
        self,
        pass: &Recording<'_>,
        list: Worklist,
        doubtful: Worklist,
    ) -> Result<()> {
        pass.read_depth(COMPUTE, COMPUTE)?;
        let (heads, items) = self.sets.lists.bindings();
        let bindings = SpotCheckComp {
            view: pass.view(),
            heads,
            items,
            passed: self.sets.passed,
            shapes: pass.world.shapes(),
            witnesses: self.witnesses.into(),
            depth: pass.depth(),
        };
        let push =
            SpotPush { tried: list.into(), rasterized: doubtful.into(), least_spots: LEAST_SPOTS };
        self.sets.lists.dispatch(pass.recorder(), list, (&self.pipelines.spots, &bindings, &push))
    }

    /// Draws boxes that do not touch the near plane, within [`rasterize`]. `count` is the list's
    /// length, if the host knows it.
    pub(crate) fn draw(
        self,
        pass: &Recording<'_>,
        list: Worklist,
        count: Option<u32>,
    ) -> Result<()> {
        let (recorder, boxes, lists) = (pass.recorder(), &self.pipelines.boxes, self.sets.lists);
        let (view, shapes, (heads, items)) = (pass.view(), pass.world.shapes(), lists.bindings());
        let (passed, witnesses) = (self.sets.passed, self.witnesses.into());
        let push = BoxesPush { list: list.into(), stamp: 0 };
        recorder.bind_pipeline(boxes);
        recorder.bind(boxes, &ObjectBoxVert { view, heads, items, shapes }, &push)?;
        recorder.bind(boxes, &ObjectBoxFrag { passed, witnesses }, &())?;
        recorder.labelled("object boxes", || lists.draw_boxes(recorder, list, count));
        lists.gauge(pass, "boxes", list);
        Ok(())
    }
}

/// One pass of boxes, after and before compute shaders.
pub(crate) fn rasterize(pass: &Recording<'_>, draw: impl FnOnce() -> Result<()>) -> Result<()> {
    pass.read_depth(COMPUTE, RASTER)?;
    pass.render_proxies(|_| draw())?;
    pass.recorder().barrier(&[RASTER, COMPUTE].concat(), COMPUTE);
    Ok(())
}
