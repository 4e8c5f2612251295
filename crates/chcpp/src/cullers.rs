//! The public cullers: each a traversal on the same machinery.

use cull::{
    Culler, Device, Engine, Frame, Result, Stats, World,
    method_parts::{FrameRunner, Recording, Target},
};
use vk_core::ash::vk;

use crate::{
    Calibration, Options,
    chc::ChcTraversal,
    device::{Queries, StandIns, calibrate},
    nohc::NohcTraversal,
    stop_and_wait::StopAndWaitTraversal,
};

/// CHC++, after Mattausch, Bittner and Wimmer, "CHC++: Coherent Hierarchical Culling Revisited".
/// With [`Options::chc`] it is the original CHC.
pub struct Chcpp {
    runner: FrameRunner,
    queries: Queries,
    method: ChcTraversal,
}

impl Chcpp {
    /// A culler for this device.
    pub fn new(device: &Device, options: Options) -> Result<Self> {
        let (runner, method) = (FrameRunner::new(device, "chcpp")?, ChcTraversal::new(options));
        Ok(Self { runner, queries: Queries::new(), method })
    }
}

/// Tests every node that it reaches and waits for the result. It draws little, and stalls for each
/// query.
pub struct StopAndWait {
    runner: FrameRunner,
    queries: Queries,
    method: StopAndWaitTraversal,
}

impl StopAndWait {
    /// A culler for this device.
    pub fn new(device: &Device) -> Result<Self> {
        let runner = FrameRunner::new(device, "stop-and-wait")?;
        Ok(Self { runner, queries: Queries::new(), method: StopAndWaitTraversal })
    }
}

/// NOHC, after Guthe, Balázs and Klein, "Near Optimal Hierarchical Culling". It issues only the
/// queries that a model of the device expects to pay.
pub struct Nohc {
    runner: FrameRunner,
    queries: Queries,
    method: Calibrated,
}

struct Calibrated {
    traversal: Option<NohcTraversal>,
    stand_ins: Option<StandIns>,
    reports: bool,
}

impl Nohc {
    /// A culler that calibrates itself in its first frame, which takes longer for it.
    pub fn new(device: &Device) -> Result<Self> {
        let method = Calibrated { traversal: None, stand_ins: None, reports: false };
        Ok(Self { runner: FrameRunner::new(device, "nohc")?, queries: Queries::new(), method })
    }

    /// A culler with times that were saved, or measured on the engine's own materials.
    pub fn with_calibration(device: &Device, calibration: Calibration) -> Result<Self> {
        let mut culler = Self::new(device)?;
        culler.method.traversal = Some(NohcTraversal::new(calibration));
        Ok(culler)
    }

    /// The times in use; `None` until they have been measured.
    pub fn calibration(&self) -> Option<Calibration> {
        self.method.traversal.as_ref().map(NohcTraversal::calibration)
    }

    /// Sets whether each frame's [`Stats`] carry the calibration, as counters in picoseconds.
    pub fn report_calibration(&mut self, on: bool) {
        self.method.reports = on;
    }
}

fn record_calibrated(
    queries: &mut Queries,
    method: &mut Calibrated,
    pass: &mut Recording<'_>,
) -> Result<()> {
    let traversal = match &mut method.traversal {
        Some(traversal) => traversal,
        none => {
            let times = pass.stage("calibrate", |pass| calibrate(pass, &mut method.stand_ins))?;
            none.insert(NohcTraversal::new(times))
        }
    };
    if method.reports {
        for (name, nanoseconds) in traversal.calibration().counters() {
            pass.count(name, (nanoseconds * 1e3) as u64);
        }
    }
    queries.record(traversal, pass)
}

macro_rules! culler {
    ($culler:ty, $record:expr) => {
        impl Culler for $culler {
            unsafe fn cull(
                &mut self,
                world: &World,
                frame: &Frame,
                engine: &mut dyn Engine,
            ) -> Result<()> {
                let record =
                    |pass: &mut Recording<'_>| $record(&mut self.queries, &mut self.method, pass);
                // SAFETY: the caller's promises are the runner's.
                unsafe { self.runner.run(world, frame, engine, record) }
            }

            fn prepare(&mut self, format: vk::Format, samples: vk::SampleCountFlags) -> Result<()> {
                self.queries.prepare(self.runner.device(), Target { format, samples })
            }

            fn reset(&mut self) {
                self.runner.reset();
            }

            fn stats(&self, slot: usize) -> Stats {
                self.runner.stats(slot)
            }
        }
    };
}

culler!(Chcpp, Queries::record);
culler!(StopAndWait, Queries::record);
culler!(Nohc, record_calibrated);
