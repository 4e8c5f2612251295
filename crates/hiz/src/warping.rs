//! Warping-based occlusion culling, as Lee, Jung, Seok and Lee describe it in sections 2 and 5.1 of
//! "Hierarchical Raster Occlusion Culling".

use cull::{
    Culler, Device, Engine, Frame, Result, Stats, World,
    method_parts::{FrameRunner, PerWorld, Projection, Pyramid, Recording},
};
use glam::DMat4;

use crate::{Options, box_test::Subjects, phases::Phases, warp::Warp};

/// Warping-based occlusion culling, for one view: it draws what last frame's depth, warped to this
/// view, does not hide. A second test, against the depth just drawn, finds what the warp wrongly hid.
pub struct Woc {
    runner: FrameRunner,
    stages: Stages,
}

struct Stages {
    phases: Phases,
    warp: Warp,
    pyramids: PerWorld<Pyramids>,
}

struct Pyramids {
    /// Between frames, its level 0 is the last frame's final depth.
    drawn: Pyramid,
    warped: Pyramid,
}

/// What last frame's depth says about this frame.
#[derive(Clone, Copy)]
enum Forecast {
    Nothing,
    /// The view is the same. Even a warp's rounding could hide one of two objects that tie in depth,
    /// and so change the order in which they are drawn.
    Unchanged,
    /// From last frame's clip space to this frame's.
    Moved(DMat4),
}

impl Forecast {
    fn new(earlier: &Projection, now: &Projection) -> Self {
        let [from, to] = [earlier, now].map(|view| view.clip_from(now.anchor()).as_dmat4());
        if earlier.block().depth_sign != now.block().depth_sign {
            Self::Nothing
        } else if from == to {
            Self::Unchanged
        } else {
            Self::Moved(to * from.inverse_or_zero())
        }
    }
}

impl Woc {
    /// Creates the pipelines. Buffers come with the first frame.
    pub fn new(device: &Device, options: Options) -> Result<Self> {
        let stages = Stages {
            phases: Phases::new(device, &options)?,
            warp: Warp::new(device)?,
            pyramids: PerWorld::default(),
        };
        Ok(Self { runner: FrameRunner::new(device, "woc")?, stages })
    }
}

impl Stages {
    fn record(&mut self, pass: &mut Recording<'_>) -> Result<()> {
        let mut is_new = false;
        let pyramids = &*self.pyramids.get_sized(pass, pass.frame.depth.size, |pass| {
            is_new = true;
            Ok(Pyramids {
                drawn: self.phases.builder.for_frame(pass, "depth pyramid")?,
                warped: self.phases.builder.for_frame(pass, "warped depth pyramid")?,
            })
        })?;
        if is_new {
            // Without a depth to warp, large objects are the first occluders.
            pass.earlier = None;
        }
        let earlier = pass.earlier.as_ref();
        let forecast = earlier.map_or(Forecast::Nothing, |it| Forecast::new(it, pass.projection));
        if let Forecast::Moved(_) = forecast {
            Warp::clear(pass.recorder(), &pyramids.warped);
        }
        let mut phases = self.phases.begin(pass)?;
        let occluders = &phases.sets.occluders;

        // Draw first what the forecast does not hide.
        let expected = match forecast {
            Forecast::Nothing => None,
            Forecast::Unchanged => Some(&pyramids.drawn),
            Forecast::Moved(motion) => {
                let (both, mode) = ([&pyramids.drawn, &pyramids.warped], pass.frame.view.depth);
                pass.stage("warp depth", |pass| {
                    Ok(self.warp.record(pass.recorder(), both, motion, mode)?)
                })?;
                Some(&pyramids.warped)
            }
        };
        if let Some(pyramid) = expected {
            pass.stage("test against the warp", |pass| {
                phases.builder.coarsen(pass.recorder(), pyramid)?;
                phases.test.record(pass, pyramid, Subjects::Occluding, occluders)
            })?;
        }

        // Test the others against the real depth, and keep the final depth for the next frame.
        phases.draw(pass, &pyramids.drawn, Subjects::Without(occluders))?;
        pass.stage("keep depth", |pass| phases.builder.reduce_frame(pass, &pyramids.drawn))
    }
}

impl Culler for Woc {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        // SAFETY: the caller's promises are the runner's.
        unsafe { self.runner.run(world, frame, engine, |pass| self.stages.record(pass)) }
    }

    fn reset(&mut self) {
        self.runner.reset();
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }
}
