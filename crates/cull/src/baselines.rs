//! The two methods without an occlusion test.

use shaders::cull::{SelectFrustumComp, SlotsPush};
use vk_core::{Bindings, Device, Pipeline};

use crate::{
    Result,
    method_parts::{
        COMPUTE, Habits, OcclusionTest, Packing, Parts, Recording, Round, Rounds, Start, Target,
        WorklistPlan,
    },
};

/// Draws every object: the ground truth for all other methods.
pub struct NoCuller(Rounds<Selection>);

impl NoCuller {
    /// A culler for this device.
    pub fn new(device: &Device) -> Result<Self> {
        Rounds::new(device, "none", Selection { start: Start::Everything, pack: true }).map(Self)
    }
}

/// Draws the objects whose boxes reach into the frustum, chosen and packed on the device.
pub struct FrustumCuller(Rounds<Selection>);

impl FrustumCuller {
    /// A culler for this device.
    pub fn new(device: &Device) -> Result<Self> {
        Self::with_packing(device, true)
    }

    /// With `pack` off, every object keeps its command, and a culled one has no instances.
    pub fn with_packing(device: &Device, pack: bool) -> Result<Self> {
        Rounds::new(device, "frustum", Selection { start: Start::Forecast, pack }).map(Self)
    }
}

crate::culler_by_rounds!(NoCuller, FrustumCuller);

struct Selection {
    start: Start,
    pack: bool,
}

impl OcclusionTest for Selection {
    type Pipelines = Pipeline;
    type Memory = ();

    fn habits(&self) -> Habits {
        Habits::new(self.start, Packing { pack: self.pack, readback: false })
    }

    fn compile(&self, device: &Device, _: Target) -> Result<Pipeline> {
        let culls = self.start != Start::Everything;
        Ok(Pipeline::compute(device, SelectFrustumComp::SHADER, &[culls.into()])?)
    }

    fn allocate(&self, _: &Recording<'_>, _: &mut WorklistPlan, _: Option<&()>) -> Result<()> {
        Ok(())
    }

    fn forecast(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        pass.stage("select", |pass| {
            let (view, records, slots) = (pass.view(), pass.world.records(), pass.world.slots());
            let bindings = SelectFrustumComp { view, records, selected: parts.sets.passed };
            pass.recorder().dispatch(
                parts.pipelines,
                &bindings,
                &SlotsPush { slots },
                [slots, 1],
            )?;
            pass.recorder().barrier(COMPUTE, COMPUTE);
            Ok(())
        })
    }

    fn test(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>, _: Round) -> Result<()> {
        self.forecast(pass, parts)
    }

    fn filter(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        pass.recorder().barrier(COMPUTE, COMPUTE);
        self.forecast(pass, parts)
    }
}
