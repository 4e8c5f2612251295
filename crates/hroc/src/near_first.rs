//! Tests and draws the nearer groups before the others.
//!
//! When the camera moves, gaps open between last frame's objects, and everything behind a gap would
//! pass one test. The nearer objects close most gaps before the rest is tested.

use cull::{
    Device, Phase, Result,
    method_parts::{FramePacker, PerWorld, Recording, Selection, Sets, Worklist},
};
use shaders::hroc::{MergeSetsComp, WordsPush};
use vk_core::{Bindings, Buffer, Pipeline};

use crate::object_test::{AFTER_TEST, FrameObjectTest};

pub(crate) struct NearFirst {
    merge: Pipeline,
    hits: PerWorld<Buffer>,
}

pub(crate) struct FrameNearFirst<'a> {
    merge: &'a Pipeline,
    hits: &'a Buffer,
}

impl NearFirst {
    pub(crate) fn new(device: &Device) -> Result<Self> {
        Ok(Self {
            merge: Pipeline::compute(device, MergeSetsComp::SHADER, &[])?,
            hits: PerWorld::default(),
        })
    }

    pub(crate) fn begin(&mut self, pass: &Recording<'_>) -> Result<FrameNearFirst<'_>> {
        let hits = self.hits.get(pass, |pass| {
            pass.buffer::<u32>("near objects that passed the test", pass.world.words())
        })?;
        pass.recorder().fill(hits, 0);
        Ok(FrameNearFirst { merge: &self.merge, hits })
    }
}

impl FrameNearFirst<'_> {
    /// The objects that it draws join the occluders.
    pub(crate) fn record(
        &self,
        pass: &mut Recording<'_>,
        near: &Worklist,
        test: FrameObjectTest<'_>,
        packer: &mut FramePacker<'_>,
        sets: &Sets,
    ) -> Result<()> {
        pass.stage("test groups", |pass| test.record(pass, near, self.hits))?;
        pass.recorder().barrier(AFTER_TEST.0, AFTER_TEST.1);
        let occludees = pass.stage("pack occludees", |pass| {
            let bindings =
                MergeSetsComp { source: self.hits.into(), target: (&sets.occluders).into() };
            let words = pass.world.words();
            pass.recorder().dispatch(self.merge, &bindings, &WordsPush { words }, [words, 1])?;
            packer.pack(pass, Selection::occluders(self.hits))
        })?;
        pass.stage("draw occludees", |pass| pass.draw(occludees, Phase::Occludees))
    }
}
