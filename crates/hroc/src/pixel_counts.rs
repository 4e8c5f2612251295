//! Occluder filtering that also counts each object's visible pixels, for the ratio rule.

use cull::{
    Device, Error, Result,
    method_parts::{FrameLevels, Recording, Sets},
};
use shaders::hroc::{CountItemsComp, CountPush};
use vk_core::{Bindings, Pipeline};

use crate::filter::{FrameFilter, scan_items};

pub(crate) struct PixelCounts(Pipeline);

impl PixelCounts {
    pub(crate) fn new(device: &Device) -> Result<Self> {
        Ok(Self(Pipeline::compute(device, CountItemsComp::SHADER, &[])?))
    }

    /// Takes the place of [`FrameFilter::record`].
    pub(crate) fn record(
        &self,
        pass: &Recording<'_>,
        filter: &FrameFilter<'_>,
        sets: &Sets,
        levels: FrameLevels<'_>,
    ) -> Result<()> {
        let FrameFilter::Items { range, items, .. } = *filter else {
            return Err(Error::BadFrame("levels of detail need the filter `Items`"));
        };
        let bindings =
            CountItemsComp { items, flags: (&sets.flags).into(), counts: levels.counts() };
        let push = CountPush { size: pass.frame.depth.size, objects: pass.world.id_limit() };
        scan_items(pass, range, &self.0, &bindings, &push)
    }
}
