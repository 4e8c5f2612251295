//! All of a culler's pipelines.

use vk_core::Device;

use super::{Habits, OcclusionTest, Start};
use crate::{
    Result,
    method_parts::{PerTarget, Target, levels::Levels, packer::Packer, seeds::Seeder},
};

pub(super) struct Tools<T: OcclusionTest> {
    pub(super) test: T,
    pub(super) habits: Habits,
    pub(super) pipelines: PerTarget<T::Pipelines>,
    pub(super) packer: Packer,
    pub(super) seeder: Option<Seeder>,
    pub(super) levels: Option<Levels>,
}

impl<T: OcclusionTest> Tools<T> {
    pub(super) fn new(device: &Device, test: T) -> Result<Self> {
        let habits = test.habits();
        let seeder = match habits.start {
            Start::History(seeding) => Some(Seeder::new(device, seeding)?),
            Start::Forecast | Start::Everything => None,
        };
        let mut tools = Self {
            test,
            habits,
            pipelines: PerTarget::default(),
            packer: Packer::new(device, habits.packing)?,
            seeder,
            levels: habits.lod.map(|rule| Levels::new(device, rule)).transpose()?,
        };
        // Another format shares these compute pipelines.
        tools.prepare(device, Target::usual(device))?;
        Ok(tools)
    }

    pub(super) fn prepare(&mut self, device: &Device, target: Target) -> Result<()> {
        self.pipelines.get(device, target, || self.test.compile(device, target)).map(drop)
    }
}
