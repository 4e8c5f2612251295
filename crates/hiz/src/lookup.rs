//! Tests objects' projected boxes against a pyramid: what both methods share.

use cull::{
    Device, Result,
    method_parts::{
        COMPUTE, FrustumLister, Pyramid, PyramidBuilder, Recording, Sets, Target, Worklist,
    },
};
use shaders::hiz::{TestBoxesComp, TestPush};
use vk_core::{Bindings, Pipeline};

use crate::Options;

/// Which objects of a list are tested.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subjects {
    All,
    NotDrawn,
}

pub(crate) struct Lookup {
    pub(crate) lister: FrustumLister,
    pub(crate) builder: PyramidBuilder,
    test: Pipeline,
}

impl Lookup {
    pub(crate) fn new(device: &Device, target: Target, options: &Options) -> Result<Self> {
        let constants = [options.oriented.into(), options.footprint.clamp(2, 32)];
        Ok(Self {
            lister: FrustumLister::new(device)?,
            builder: PyramidBuilder::new(device, target, options.texel_size_on(device))?,
            test: Pipeline::compute(device, TestBoxesComp::SHADER, &constants)?,
        })
    }

    /// Builds the pyramid from the depth drawn so far, and tests against it.
    pub(crate) fn build_and_test(
        &self,
        pass: &mut Recording<'_>,
        (sets, pyramid): (Sets<'_>, &Pyramid),
        list: Worklist,
        subjects: Subjects,
    ) -> Result<()> {
        self.builder.build(pass, pyramid)?;
        pass.stage("test objects", |pass| self.test(pass, (sets, pyramid), list, subjects))
    }

    /// Passes the subjects that the pyramid does not hide.
    pub(crate) fn test(
        &self,
        pass: &Recording<'_>,
        (sets, pyramid): (Sets<'_>, &Pyramid),
        list: Worklist,
        subjects: Subjects,
    ) -> Result<()> {
        let (recorder, (heads, items)) = (pass.recorder(), sets.lists.bindings());
        let bindings = TestBoxesComp {
            view: pass.view(),
            heads,
            items,
            records: pass.world.records(),
            shapes: pass.world.shapes(),
            pyramid: (&pyramid.texels).into(),
            drawn: sets.drawn,
            passed: sets.passed,
        };
        let push = TestPush {
            shape: pyramid.shape(pass.frame.view.depth),
            list: list.into(),
            without_drawn: if subjects == Subjects::NotDrawn { u32::MAX } else { 0 },
        };
        sets.lists.dispatch(recorder, list, (&self.test, &bindings, &push))?;
        sets.lists.gauge(pass, "tests", list);
        recorder.barrier(COMPUTE, COMPUTE);
        Ok(())
    }
}
