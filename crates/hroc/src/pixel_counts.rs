//! Occluder filtering that also counts each object's visible pixels, for the ratio rule.

use cull::{
    Device, Error, Result,
    kit::{FrameLevels, Pass, Sets},
};
use shaders::hroc::{CountItemsComp, CountPush, SCAN_HEIGHT, SCAN_WIDTH};
use vk_core::{Bindings, Pipeline, Use};

use crate::filter::FrameFilter;

pub(crate) struct PixelCounts(Pipeline);

impl PixelCounts {
    pub(crate) fn new(device: &Device) -> Result<Self> {
        Ok(Self(Pipeline::compute(device, CountItemsComp::SHADER, &[])?))
    }

    /// Takes the place of [`FrameFilter::record`].
    pub(crate) fn record(
        &self,
        pass: &Pass<'_>,
        filter: &FrameFilter<'_>,
        sets: &Sets,
        levels: FrameLevels<'_>,
    ) -> Result<()> {
        let FrameFilter::Items { range, items, .. } = *filter else {
            return Err(Error::BadFrame("levels of detail need the filter `Items`"));
        };
        let (recorder, size) = (pass.recorder(), pass.frame.depth.size);
        let bindings =
            CountItemsComp { items, flags: (&sets.flags).into(), counts: levels.counts() };
        let push = CountPush { size, objects: pass.world.id_limit() };
        let tiles = [size[0].div_ceil(SCAN_WIDTH), size[1].div_ceil(SCAN_HEIGHT)];
        recorder.transition(range, Use::ColorTarget, Use::ComputeSampled);
        recorder.dispatch(&self.0, &bindings, &push, tiles)?;
        recorder.transition(range, Use::ComputeSampled, Use::ColorTarget);
        Ok(())
    }
}
