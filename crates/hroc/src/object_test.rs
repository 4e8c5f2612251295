//! Tests single objects' boxes: all of ROC's test, and a part of HROC's.

use std::mem::offset_of;

use cull::{
    Device, Result,
    method_parts::{ProxyPipeline, Recording, Worklist},
};
use shaders::hroc::{ObjectBoxFrag, ObjectBoxVert, SpotCheckComp, WorklistHead};
use vk_core::{Bindings, Buffer, Pipeline, Resource, Use};

/// What comes before a box test, and what the test does.
pub(crate) const BEFORE_TEST: (&[Use], &[Use]) =
    (&[Use::Compute], &[Use::Indirect, Use::Vertex, Use::Fragment]);
/// Packing reads the hits, and overwrites the commands that the occluders were drawn from.
pub(crate) const AFTER_TEST: (&[Use], &[Use]) =
    (&[Use::Fragment, Use::Compute, Use::Indirect], &[Use::Compute]);

/// What makes the test of a single object tighter or cheaper than the paper's.
#[derive(Clone, Copy)]
pub(crate) struct Refinements {
    pub(crate) oriented: bool,
    pub(crate) spot_check: bool,
}

impl Refinements {
    pub(crate) const ALL: Self = Self { oriented: true, spot_check: true };
}

pub(crate) struct ObjectTest {
    oriented: bool,
    spot_check: Option<Pipeline>,
    boxes: ProxyPipeline,
}

#[derive(Clone, Copy)]
pub(crate) struct FrameObjectTest<'a> {
    spot_check: Option<&'a Pipeline>,
    boxes: &'a Pipeline,
}

impl ObjectTest {
    pub(crate) fn new(device: &Device, refinements: Refinements) -> Result<Self> {
        let Refinements { oriented, spot_check } = refinements;
        let spot_check = spot_check
            .then(|| Pipeline::compute(device, SpotCheckComp::SHADER, &[oriented.into()]));
        let boxes =
            ProxyPipeline::new("object boxes", ObjectBoxVert::SHADER, Some(ObjectBoxFrag::SHADER));
        Ok(Self { oriented, spot_check: spot_check.transpose()?, boxes })
    }

    pub(crate) fn begin(&mut self, pass: &Recording<'_>) -> Result<FrameObjectTest<'_>> {
        let boxes = self.boxes.get(pass, &[self.oriented.into()])?;
        Ok(FrameObjectTest { spot_check: self.spot_check.as_ref(), boxes })
    }
}

impl FrameObjectTest<'_> {
    /// Adds to `hits` each object whose box shows, of a list that compute shaders have just filled.
    pub(crate) fn record(self, pass: &Recording<'_>, list: &Worklist, hits: &Buffer) -> Result<()> {
        self.prepare(pass, list, hits)?;
        pass.render_proxies(|_| self.draw(pass, list, None, hits))
    }

    /// The part of [`Self::record`] before [`Recording::render_proxies`].
    pub(crate) fn prepare(
        self,
        pass: &Recording<'_>,
        list: &Worklist,
        hits: &Buffer,
    ) -> Result<()> {
        if let Some(spot_check) = self.spot_check {
            pass.read_depth(&[Use::Compute], &[Use::Compute, Use::Indirect])?;
            let bindings = SpotCheckComp {
                view: pass.view(),
                listed: list.into(),
                shapes: pass.world.shapes(),
                hits: hits.into(),
                depth: Resource::Image(pass.frame.depth.view, Use::DepthRead),
            };
            pass.recorder().dispatch_indirect(spot_check, &bindings, &(), list.workgroups())?;
            pass.gauge("spotted", list.buffer(), offset_of!(WorklistHead, spotted) as u64);
        }
        pass.read_depth(BEFORE_TEST.0, BEFORE_TEST.1)
    }

    /// The part inside [`Recording::render_proxies`]. `count` is the list's length, if the host knows it.
    pub(crate) fn draw(
        self,
        pass: &Recording<'_>,
        list: &Worklist,
        count: Option<u32>,
        hits: &Buffer,
    ) -> Result<()> {
        let (recorder, view, shapes) = (pass.recorder(), pass.view(), pass.world.shapes());
        recorder.bind_pipeline(self.boxes);
        recorder.bind(self.boxes, &ObjectBoxVert { view, shapes, listed: list.into() }, &())?;
        recorder.bind(self.boxes, &ObjectBoxFrag { hits: hits.into() }, &())?;
        recorder.labelled("object boxes", || list.draw_boxes(recorder, count));
        pass.gauge("boxes", list.buffer(), 0);
        Ok(())
    }
}
