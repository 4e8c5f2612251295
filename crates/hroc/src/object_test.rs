//! Rasterizes single objects' boxes: all of ROC's test, and a part of HROC's.

use cull::{
    Result,
    kit::{Pass, ProxyPipeline, Worklist},
};
use shaders::hroc::{ObjectBoxFrag, ObjectBoxVert};
use vk_core::{Bindings, Buffer, Pipeline, Use};

/// What comes before a box test, and what the test does.
pub(crate) const BEFORE_TEST: (&[Use], &[Use]) =
    (&[Use::Compute], &[Use::Indirect, Use::Vertex, Use::Fragment]);
/// Packing reads the hits, and overwrites the commands that the occluders were drawn from.
pub(crate) const AFTER_TEST: (&[Use], &[Use]) =
    (&[Use::Fragment, Use::Compute, Use::Indirect], &[Use::Compute]);

pub(crate) fn object_boxes() -> ProxyPipeline {
    ProxyPipeline::new("object boxes", ObjectBoxVert::SHADER, Some(ObjectBoxFrag::SHADER))
}

/// Inside [`Pass::render_proxies`]: adds each listed object whose box shows to `hits`.
pub(crate) fn draw_object_boxes(
    pass: &Pass<'_>,
    pipeline: &Pipeline,
    list: &Worklist,
    count: Option<u32>,
    hits: &Buffer,
) -> Result<()> {
    let recorder = pass.recorder();
    recorder.bind_pipeline(pipeline);
    recorder.bind(
        pipeline,
        &ObjectBoxVert { view: pass.view(), shapes: pass.world.shapes(), listed: list.into() },
        &(),
    )?;
    recorder.bind(pipeline, &ObjectBoxFrag { hits: hits.into() }, &())?;
    recorder.labelled("object boxes", || list.draw_boxes(recorder, count));
    pass.gauge("boxes", list.buffer(), 0);
    Ok(())
}

/// A whole pass of [`draw_object_boxes`], on a list that compute shaders have just filled.
pub(crate) fn test_objects(
    pass: &Pass<'_>,
    pipeline: &Pipeline,
    list: &Worklist,
    hits: &Buffer,
) -> Result<()> {
    pass.read_depth(BEFORE_TEST.0, BEFORE_TEST.1)?;
    pass.render_proxies(|_| draw_object_boxes(pass, pipeline, list, None, hits))
}
