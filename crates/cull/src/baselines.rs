//! The two methods without an occlusion test.

use shaders::cull::{SelectFrustumComp, SlotsPush};
use vk_core::{Bindings, Buffer, Device, Pipeline, Use};

use crate::{
    Culler, Engine, Frame, Phase, Result, Stats, World,
    method_parts::{FrameRunner, Packer, Packing, PerWorld, Selection},
};

/// Draws every object: the ground truth for all other methods.
pub struct NoCuller {
    runner: FrameRunner,
}

impl NoCuller {
    /// A culler for this device.
    pub fn new(device: &Device) -> Result<Self> {
        Ok(Self { runner: FrameRunner::new(device, "none")? })
    }
}

impl Culler for NoCuller {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        // SAFETY: the caller's promises are the runner's.
        unsafe {
            self.runner.run(world, frame, engine, |pass| pass.stage("draw", |pass| pass.draw_all()))
        }
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }
}

/// Draws the objects whose boxes reach into the frustum, chosen and packed on the device.
pub struct FrustumCuller {
    runner: FrameRunner,
    select: Pipeline,
    packer: Packer,
    selected: PerWorld<Buffer>,
}

impl FrustumCuller {
    /// A culler for this device.
    pub fn new(device: &Device) -> Result<Self> {
        Self::with_packing(device, true)
    }

    /// With `pack` off, every object keeps its command, and a culled one has no instances.
    pub fn with_packing(device: &Device, pack: bool) -> Result<Self> {
        Ok(Self {
            runner: FrameRunner::new(device, "frustum")?,
            select: Pipeline::compute(device, SelectFrustumComp::SHADER, &[])?,
            packer: Packer::new(device, Packing { pack, readback: false }, 1)?,
            selected: PerWorld::default(),
        })
    }
}

impl Culler for FrustumCuller {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        let record = |pass: &mut crate::method_parts::Recording<'_>| {
            let selected = self.selected.get(pass, |pass| {
                pass.buffer::<u32>("objects in the frustum", pass.world.words())
            })?;
            let mut packer = self.packer.begin(pass)?;
            pass.stage("select", |pass| {
                let recorder = pass.recorder();
                recorder.fill(selected, 0);
                pass.end_setup();
                let bindings = SelectFrustumComp {
                    view: pass.view(),
                    records: pass.world.records(),
                    selected: (&*selected).into(),
                };
                let slots = pass.world.slots();
                recorder.dispatch(&self.select, &bindings, &SlotsPush { slots }, [slots, 1])?;
                recorder.barrier(&[Use::Compute], &[Use::Compute]);
                Ok(())
            })?;
            let list = pass.stage("pack", |pass| packer.pack(pass, Selection::all(selected)))?;
            pass.stage("draw", |pass| pass.draw(list, Phase::Occluders))
        };
        // SAFETY: the caller's promises are the runner's.
        unsafe { self.runner.run(world, frame, engine, record) }
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }
}
