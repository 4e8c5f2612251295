//! Tests objects' projected boxes against a pyramid.

use cull::{
    Device, Result,
    method_parts::{PerWorld, Pyramid, Recording, Worklist},
};
use shaders::hiz::{ListInFrustumComp, ListPush, TestBoxesComp, TestPush};
use vk_core::{Bindings, Buffer, Pipeline, Use};

pub(crate) struct BoxTest {
    list: Pipeline,
    test: Pipeline,
    in_frustum: PerWorld<Worklist>,
}

/// A [`BoxTest`] during a frame.
pub(crate) struct FrameTest<'a> {
    list: &'a Pipeline,
    test: &'a Pipeline,
    in_frustum: &'a Worklist,
}

/// Which of the objects in the frustum are tested.
#[derive(Clone, Copy)]
pub(crate) enum Subjects<'a> {
    All,
    /// Those that may occlude.
    Occluding,
    /// Those that are not in this set.
    Without(&'a Buffer),
}

impl BoxTest {
    pub(crate) fn new(device: &Device, footprint: u32) -> Result<Self> {
        Ok(Self {
            list: Pipeline::compute(device, ListInFrustumComp::SHADER, &[])?,
            test: Pipeline::compute(device, TestBoxesComp::SHADER, &[footprint.clamp(2, 32)])?,
            in_frustum: PerWorld::default(),
        })
    }

    /// Call it before [`Recording::end_setup`].
    pub(crate) fn begin(&mut self, pass: &Recording<'_>) -> Result<FrameTest<'_>> {
        let in_frustum = self
            .in_frustum
            .get(pass, |pass| Worklist::new(pass, "objects in the frustum", pass.world.slots()))?;
        in_frustum.clear(pass.recorder());
        Ok(FrameTest { list: &self.list, test: &self.test, in_frustum })
    }
}

impl FrameTest<'_> {
    /// Lists the objects in the frustum, once for all of the frame's tests.
    pub(crate) fn list(&self, pass: &Recording<'_>) -> Result<()> {
        let (recorder, slots) = (pass.recorder(), pass.world.slots());
        let bindings = ListInFrustumComp {
            view: pass.view(),
            records: pass.world.records(),
            listed: self.in_frustum.into(),
        };
        recorder.dispatch(self.list, &bindings, &ListPush { slots }, [slots, 1])?;
        recorder.barrier(&[Use::Compute], &[Use::Indirect, Use::Compute]);
        Ok(())
    }

    /// Adds the subjects that the pyramid does not hide to `passed`, ready for packing.
    pub(crate) fn record(
        &self,
        pass: &Recording<'_>,
        pyramid: &Pyramid,
        subjects: Subjects<'_>,
        passed: &Buffer,
    ) -> Result<()> {
        let (recorder, world) = (pass.recorder(), pass.world);
        let (slots, skipped) = match subjects {
            Subjects::All => (world.slots(), None),
            Subjects::Occluding => (world.occluder_slots(), None),
            Subjects::Without(set) => (world.slots(), Some(set)),
        };
        let bindings = TestBoxesComp {
            view: pass.view(),
            records: world.records(),
            listed: self.in_frustum.into(),
            pyramid: (&pyramid.texels).into(),
            skipped: skipped.unwrap_or(passed).into(),
            passed: passed.into(),
        };
        let shape = bytemuck::cast(pyramid.shape(pass.frame.view.depth));
        let push = TestPush { shape, slots, skips: skipped.is_some().into() };
        recorder.dispatch_indirect(self.test, &bindings, &push, self.in_frustum.workgroups())?;
        pass.gauge("tests", self.in_frustum.buffer(), 0);
        // Packing also overwrites the commands that the last list was drawn from.
        recorder.barrier(&[Use::Compute, Use::Indirect], &[Use::Compute]);
        Ok(())
    }
}
