//! Two-phase culling, after Haar and Aaltonen, "GPU-Driven Rendering Pipelines".

use cull::{
    Culler, Device, Engine, Frame, Result, Stats, World,
    method_parts::{FrameRunner, PerWorld, Pyramid, Recording},
};

use crate::{Options, box_test::Subjects, phases::Phases};

/// Two-phase Hi-Z culling, for one view: it draws what passed last frame's test, builds a pyramid
/// of that depth, tests every object in the frustum, and draws those that are new.
pub struct Hiz {
    runner: FrameRunner,
    phases: Phases,
    pyramid: PerWorld<Pyramid>,
}

impl Hiz {
    /// Creates the pipelines. Buffers come with the first frame.
    pub fn new(device: &Device, options: Options) -> Result<Self> {
        Ok(Self {
            runner: FrameRunner::new(device, "hiz")?,
            phases: Phases::new(device, &options)?,
            pyramid: PerWorld::default(),
        })
    }
}

impl Culler for Hiz {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        let record = |pass: &mut Recording<'_>| {
            let pyramid = self.pyramid.get_sized(pass, frame.depth.size, |pass| {
                self.phases.builder.for_frame(pass, "depth pyramid")
            })?;
            // The occluders are tested too, so that the hidden ones leave the history.
            self.phases.begin(pass)?.draw(pass, pyramid, Subjects::All)
        };
        // SAFETY: the caller's promises are the runner's.
        unsafe { self.runner.run(world, frame, engine, record) }
    }

    fn reset(&mut self) {
        self.runner.reset();
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }
}
