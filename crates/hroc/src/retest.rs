//! Rays know only axis-aligned boxes. This tests what they hit again, by its oriented box.

use cull::{
    Device, Result,
    method_parts::{PerWorld, Recording, Sets, Worklist},
};
use shaders::hroc::{ListSetComp, WordsPush};
use vk_core::{Bindings, Buffer, Pipeline};

use crate::object_test::{AFTER_TEST, FrameObjectTest};

pub(crate) struct Retest {
    list: Pipeline,
    buffers: PerWorld<(Buffer, Worklist)>,
}

pub(crate) struct FrameRetest<'a> {
    list: &'a Pipeline,
    /// The set of the objects that rays hit.
    pub(crate) ray_hits: &'a Buffer,
    listed: &'a Worklist,
}

impl Retest {
    pub(crate) fn new(device: &Device) -> Result<Self> {
        Ok(Self {
            list: Pipeline::compute(device, ListSetComp::SHADER, &[])?,
            buffers: PerWorld::default(),
        })
    }

    pub(crate) fn begin(&mut self, pass: &Recording<'_>) -> Result<FrameRetest<'_>> {
        let (ray_hits, listed) = self.buffers.get(pass, |pass| {
            let set = pass.buffer::<u32>("objects that rays hit", pass.world.words())?;
            Ok((set, Worklist::new(pass, "objects to test again", pass.world.slots())?))
        })?;
        pass.recorder().fill(ray_hits, 0);
        listed.clear(pass.recorder());
        Ok(FrameRetest { list: &self.list, ray_hits, listed })
    }
}

impl FrameRetest<'_> {
    pub(crate) fn record(
        &self,
        pass: &Recording<'_>,
        test: FrameObjectTest<'_>,
        sets: &Sets,
    ) -> Result<()> {
        let bindings = ListSetComp {
            view: pass.view(),
            candidates: self.listed.into(),
            hits: (&sets.hits).into(),
            records: pass.world.records(),
            members: self.ray_hits.into(),
            occluders: (&sets.occluders).into(),
        };
        let words = pass.world.words();
        pass.recorder().dispatch(self.list, &bindings, &WordsPush { words }, [words, 1])?;
        test.record(pass, self.listed, &sets.hits)?;
        pass.recorder().barrier(AFTER_TEST.0, AFTER_TEST.1);
        Ok(())
    }
}
