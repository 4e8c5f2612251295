//! The two phases of drawing, which both methods share. They differ in what they draw first.

use cull::{
    Device, Phase, Result,
    method_parts::{
        FramePacker, History, Packer, Packing, Pyramid, PyramidBuilder, Recording, Seeding,
        Selection, Sets,
    },
};

use crate::{
    Options,
    box_test::{BoxTest, FrameTest, Subjects},
};

pub(crate) struct Phases {
    history: History,
    packer: Packer,
    test: BoxTest,
    pub(crate) builder: PyramidBuilder,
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

    /// Ends the frame's setup, takes last frame's hits as occluders, and lists what is to be tested.
    pub(crate) fn begin(&mut self, pass: &mut Recording<'_>) -> Result<FramePhases<'_>> {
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
        pass: &mut Recording<'_>,
        pyramid: &Pyramid,
        subjects: Subjects<'_>,
    ) -> Result<()> {
        let Sets { occluders, hits, .. } = self.sets;
        let first = Selection::occluders(occluders);
        let list = pass.stage("pack occluders", |pass| self.packer.pack(pass, first))?;
        pass.stage("draw occluders", |pass| pass.draw(list, Phase::Occluders))?;

        pass.stage("build pyramid", |pass| {
            self.builder.reduce_frame(pass, pyramid)?;
            Ok(self.builder.coarsen(pass.recorder(), pyramid)?)
        })?;
        pass.stage("test objects", |pass| self.test.record(pass, pyramid, subjects, hits))?;

        let second = Selection::all(hits).without(occluders);
        let list = pass.stage("pack occludees", |pass| self.packer.pack(pass, second))?;
        pass.stage("draw occludees", |pass| pass.draw(list, Phase::Occludees))
    }
}
