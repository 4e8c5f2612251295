//! The batch occlusion test: section 3.3 of the paper.

use std::mem::offset_of;

use cull::{
    Device, Result,
    method_parts::{Recording, Sets, Target},
};
use shaders::hroc::{BoxesPush, CastRayFrag, GroupBoxVert, RayWork};
use vk_core::{Bindings, Buffer, Pipeline};

use crate::{Options, extraction::Groups};

/// Where rays count their steps: `RayWork`, then a word for each pixel.
pub(crate) struct RayCounts {
    pub(crate) buffer: Buffer,
    pub(crate) is_on: bool,
}

impl RayCounts {
    pub(crate) fn new(pass: &Recording<'_>, is_on: bool) -> Result<Self> {
        let pixels = if is_on { pass.frame.depth.size.iter().product() } else { 0 };
        let words = size_of::<RayWork>() as u32 / 4 + pixels;
        Ok(Self { buffer: pass.buffer::<u32>("ray steps", words)?, is_on })
    }

    pub(crate) fn clear(&self, pass: &Recording<'_>) {
        if self.is_on {
            pass.recorder().fill(&self.buffer, 0);
            pass.gauge("rays", &self.buffer, offset_of!(RayWork, rays) as u64);
            pass.gauge("ray_steps", &self.buffer, offset_of!(RayWork, steps) as u64);
        }
    }
}

pub(crate) struct Rays(Pipeline);

impl Rays {
    pub(crate) fn new(
        device: &Device,
        target: Target,
        options: &Options,
        counts: bool,
    ) -> Result<Self> {
        let cast = target.pick(CastRayFrag::SHADER, CastRayFrag::MULTISAMPLED);
        let constants = [options.oriented, options.clip_rays, counts].map(u32::from);
        let shaders = (GroupBoxVert::SHADER, Some(cast));
        target.box_pipeline(device, "group boxes and rays", shaders, &constants).map(Self)
    }

    /// Draws the groups' boxes, within [`crate::object_boxes::rasterize`]. `count` is their number, if
    /// the host knows it.
    pub(crate) fn draw(
        &self,
        pass: &Recording<'_>,
        sets: Sets<'_>,
        (groups, counts): (&Groups, &RayCounts),
        count: Option<u32>,
    ) -> Result<()> {
        let (recorder, view, nodes) = (pass.recorder(), pass.view(), pass.world.nodes());
        let (heads, items) = sets.lists.bindings();
        let rays = CastRayFrag {
            view,
            passed: sets.passed,
            nodes,
            shapes: pass.world.shapes(),
            stamps: (&groups.stamps).into(),
            work: (&counts.buffer).into(),
            depth: pass.depth(),
        };
        let push = BoxesPush { list: groups.inner.into(), stamp: groups.stamp };
        recorder.bind_pipeline(&self.0);
        recorder.bind(&self.0, &GroupBoxVert { view, heads, items, nodes }, &push)?;
        recorder.bind(&self.0, &rays, &push)?;
        let draw = || sets.lists.draw_boxes(recorder, groups.inner, count);
        recorder.labelled("group boxes and rays", draw);
        sets.lists.gauge(pass, "boxes", groups.inner);
        Ok(())
    }
}
