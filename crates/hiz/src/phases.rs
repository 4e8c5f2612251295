//! The two phases of drawing, which both methods share. They differ in what they draw first.

use cull::{
    Device, Phase, Result,
    kit::{FramePacker, History, Packer, Packing, Pass, Seeding, Selection, Sets},
};
use vk_core::Use;

use crate::{
    Options,
    box_test::{BoxTest, FrameTest, Subjects},
    pyramid::{Pyramid, PyramidBuilder},
};

pub(crate) struct Phases {
    history: History,
    packer: Packer,
    test: BoxTest,
    builder: PyramidBuilder,
}

/// [`Phases`] during a frame.
pub(crate) struct FramePhases<'a> {
    pub(crate) sets: &'a Sets,
    pub(crate) test: FrameTest<'a>,
    pub(crate) builder: &'a PyramidBuilder,
    packer: FramePacker<'a>,
}

impl Phases {
    pub(crate) fn new(device: &Device, options: &Options) -> Result<Self> {
        Ok(Self {
            history: History::new(device, false, Seeding::LargeObjects)?,
            packer: Packer::new(device, Packing { pack: options.pack, readback: false }, 2)?,
            test: BoxTest::new(device, options.footprint)?,
            builder: PyramidBuilder::new(device, options.texel_size_on(device))?,
        })
    }

    /// A pyramid for this frame's size, counted as the culler's memory.
    pub(crate) fn new_pyramid(&self, pass: &Pass<'_>, name: &str) -> Result<Pyramid> {
        let pyramid = self.builder.allocate(name, pass.frame.depth.size)?;
        pass.count_bytes(pyramid.texels.size());
        Ok(pyramid)
    }

    /// Ends the frame's setup, takes last frame's hits as occluders, and lists what is to be tested.
    pub(crate) fn begin(&mut self, pass: &mut Pass<'_>) -> Result<FramePhases<'_>> {
        let packer = self.packer.begin(pass)?;
        let test = self.test.begin(pass)?;
        let sets = self.history.choose_occluders(pass)?;
        pass.stage("list objects", |pass| test.list(pass))?;
        Ok(FramePhases { sets, test, builder: &self.builder, packer })
    }
}

impl FramePhases<'_> {
    /// Draws the occluders, builds `pyramid` from their depth, makes hits of the subjects that it
    /// does not hide, and draws the hits that were not drawn yet.
    pub(crate) fn draw(
        &mut self,
        pass: &mut Pass<'_>,
        pyramid: &Pyramid,
        subjects: Subjects<'_>,
    ) -> Result<()> {
        let Sets { occluders, hits, .. } = self.sets;
        let first = Selection::occluders(occluders);
        let list = pass.stage("pack occluders", |pass| self.packer.pack(pass, first))?;
        pass.stage("draw occluders", |pass| pass.draw(list, Phase::Occluders))?;

        pass.stage("build pyramid", |pass| {
            self.reduce_depth(pass, pyramid)?;
            Ok(self.builder.coarsen(pass.recorder(), pyramid)?)
        })?;
        pass.stage("test objects", |pass| self.test.record(pass, pyramid, subjects, hits))?;

        let second = Selection::all(hits).without(occluders);
        let list = pass.stage("pack occludees", |pass| self.packer.pack(pass, second))?;
        pass.stage("draw occludees", |pass| pass.draw(list, Phase::Occludees))
    }

    /// Writes level 0 from the depth drawn so far, once earlier shaders are done with the pyramid.
    pub(crate) fn reduce_depth(&self, pass: &Pass<'_>, pyramid: &Pyramid) -> Result<()> {
        let frame = pass.frame;
        pass.read_depth(&[Use::Compute], &[Use::Compute])?;
        pass.count("depth_reads", frame.depth.size.map(u64::from).iter().product());
        Ok(self.builder.reduce(pass.recorder(), frame.depth.view, frame.view.depth, pyramid)?)
    }
}
