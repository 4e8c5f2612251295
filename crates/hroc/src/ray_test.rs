//! The batch occlusion test: section 3.3 of the paper.

use std::mem::offset_of;

use cull::{
    Device, Result,
    method_parts::{PerWorld, ProxyPipeline, Recording, Sets},
};
use shaders::hroc::{CastPush, CastToDepthFrag, CastToFarFrag, GroupBoxVert, RayWork};
use vk_core::{Bindings, Buffer, Pipeline, Resource, Use};

use crate::{
    Options,
    extraction::Groups,
    object_test::{AFTER_TEST, FrameObjectTest},
    retest::{FrameRetest, Retest},
};

pub(crate) struct RayTest {
    pub(crate) count_work: bool,
    clip_rays: bool,
    groups: ProxyPipeline,
    /// Where the numbers of groups are read back to, if they are.
    counts: Option<Buffer>,
    work: PerWorld<Buffer>,
    retest: Option<Retest>,
}

pub(crate) struct FrameTest<'a> {
    clip_rays: bool,
    groups: &'a Pipeline,
    counts: Option<&'a Buffer>,
    work: &'a Buffer,
    retest: Option<FrameRetest<'a>>,
}

impl RayTest {
    pub(crate) fn new(device: &Device, options: &Options) -> Result<Self> {
        let cast = if options.clip_rays { CastToDepthFrag::SHADER } else { CastToFarFrag::SHADER };
        let counts = options
            .readback
            .then(|| Buffer::readback::<u32>(device, "group counts for the host", 2));
        Ok(Self {
            count_work: false,
            clip_rays: options.clip_rays,
            groups: ProxyPipeline::new("group boxes and rays", GroupBoxVert::SHADER, Some(cast)),
            counts: counts.transpose()?,
            work: PerWorld::default(),
            retest: options.oriented.then(|| Retest::new(device)).transpose()?,
        })
    }

    pub(crate) fn work(&self) -> Option<&Buffer> {
        self.work.last().filter(|_| self.count_work)
    }

    pub(crate) fn begin(&mut self, pass: &Recording<'_>) -> Result<FrameTest<'_>> {
        let size = if self.count_work { pass.frame.depth.size } else { [0; 2] };
        let words = size_of::<RayWork>() as u32 / 4 + size[0] * size[1];
        let work =
            self.work.get_sized(pass, size, |pass| pass.buffer::<u32>("ray steps", words))?;
        if self.count_work {
            pass.recorder().fill(work, 0);
            pass.gauge("rays", work, offset_of!(RayWork, rays) as u64);
            pass.gauge("ray_steps", work, offset_of!(RayWork, steps) as u64);
        }
        Ok(FrameTest {
            clip_rays: self.clip_rays,
            groups: self.groups.get(pass, &[self.count_work.into()])?,
            counts: self.counts.as_ref(),
            work,
            retest: self.retest.as_mut().map(|retest| retest.begin(pass)).transpose()?,
        })
    }
}

impl FrameTest<'_> {
    pub(crate) fn record(
        &self,
        pass: &mut Recording<'_>,
        groups: &Groups,
        objects: FrameObjectTest<'_>,
        sets: &Sets,
    ) -> Result<()> {
        let heads = [(groups.single.buffer(), 0, 1), (groups.inner.buffer(), 0, 1)];
        let counts = self.counts.map(|counts| pass.read_back(&heads, counts)).transpose()?;
        objects.prepare(pass, &groups.single, &sets.hits)?;
        pass.render_proxies(|recorder| {
            objects.draw(pass, &groups.single, counts.map(|it| it[0]), &sets.hits)?;
            self.bind_rays(pass, groups, sets)?;
            recorder.labelled("group boxes and rays", || {
                groups.inner.draw_boxes(recorder, counts.map(|it| it[1]))
            });
            Ok::<_, cull::Error>(())
        })?;
        pass.gauge("boxes", groups.inner.buffer(), 0);
        pass.recorder().barrier(AFTER_TEST.0, AFTER_TEST.1);
        let Some(retest) = &self.retest else { return Ok(()) };
        pass.stage("retest hits", |pass| retest.record(pass, objects, sets))
    }

    fn bind_rays(&self, pass: &Recording<'_>, groups: &Groups, sets: &Sets) -> Result<()> {
        let (recorder, view, nodes) = (pass.recorder(), pass.view(), pass.world.nodes());
        let hits = self.retest.as_ref().map_or(&sets.hits, |retest| retest.ray_hits);
        let (stamps, hits, work) = ((&groups.stamps).into(), hits.into(), self.work.into());
        let push = CastPush { stamp: groups.stamp };
        recorder.bind_pipeline(self.groups);
        recorder.bind(
            self.groups,
            &GroupBoxVert { view, nodes, listed: (&groups.inner).into() },
            &(),
        )?;
        if self.clip_rays {
            let depth = Resource::Image(pass.frame.depth.view, Use::DepthRead);
            recorder.bind(
                self.groups,
                &CastToDepthFrag { view, nodes, stamps, hits, work, depth },
                &push,
            )?;
        } else {
            recorder.bind(
                self.groups,
                &CastToFarFrag { view, nodes, stamps, hits, work },
                &push,
            )?;
        }
        Ok(())
    }
}
