//! The Occlusion Ratio Algorithm, and the basic system that its paper builds it on.

mod counts;
mod frame;
mod order;

use counts::Counts;
use cull::{
    Culler, Device, DeviceError, Engine, Frame, RatioRule, Result, Stats, World,
    method_parts::{FrameRunner, PerWorld, Recording},
};
use frame::{OraFrame, Seen};
use order::DepthOrder;

/// The settings of an [`Ora`].
///
/// ```
/// let ora_50 = chcpp::OraOptions::default().retest(0.5);
/// assert_eq!(ora_50.rule.ratio, 0.3);
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct OraOptions {
    /// When an object is simplified. A ratio of 0 gives the paper's basic system.
    pub rule: RatioRule,
    /// The share of the hidden objects that a frame tests, from 0.1 to 1. Below 1, objects appear
    /// late.
    pub retest: f32,
}

impl Default for OraOptions {
    fn default() -> Self {
        Self { rule: RatioRule::default(), retest: 1.0 }
    }
}

impl OraOptions {
    /// Sets [`OraOptions::rule`](#structfield.rule).
    pub fn rule(self, rule: RatioRule) -> Self {
        Self { rule, ..self }
    }

    /// Sets [`OraOptions::retest`](#structfield.retest).
    pub fn retest(self, retest: f32) -> Self {
        Self { retest, ..self }
    }
}

/// A lossy method. It counts each object's visible pixels with a query on its simplified level, and
/// draws that level where the object matters little; see [`World::set_simplified`].
///
/// The engine must implement [`Engine::probe`] and [`Engine::submit`].
pub struct Ora {
    runner: FrameRunner,
    method: Method,
}

struct Method {
    options: OraOptions,
    counts: Counts,
    history: PerWorld<History>,
}

#[derive(Default)]
struct History {
    frames: u64,
    order: DepthOrder,
    /// For each slot.
    seen: Vec<Seen>,
}

impl Ora {
    /// A culler for a device with `occlusionQueryPrecise`.
    pub fn new(device: &Device, options: OraOptions) -> Result<Self> {
        if !device.features().occlusion_query_precise {
            let missing = "occlusionQueryPrecise".into();
            return Err(DeviceError::Unsupported { device: device.name(), missing }.into());
        }
        let method = Method { options, counts: Counts::default(), history: PerWorld::default() };
        Ok(Self { runner: FrameRunner::new(device, "ora")?, method })
    }
}

impl Method {
    fn record(&mut self, pass: &mut Recording<'_>) -> Result<()> {
        let history = self.history.get(pass, |_| Ok(History::default()))?;
        if pass.earlier.is_none() {
            *history = History::default();
        }
        history.frames += 1;
        history.seen.resize(pass.world.slots() as usize, Seen::Unknown);
        if history.order.update(pass) {
            // From another place these may show much more, so they wait for their new counts.
            let simplified = history.seen.iter_mut().filter(|seen| **seen == Seen::Simplified);
            simplified.for_each(|seen| *seen = Seen::Unknown);
        }
        let slots =
            history.order.in_frustum(pass, |slot| history.seen[slot as usize] = Seen::Unknown);
        self.counts.begin(pass);
        OraFrame::new(pass, &self.options, &mut self.counts, &mut history.seen)
            .run(&slots, history.frames)
    }
}

impl Culler for Ora {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        // SAFETY: the caller's promises are the runner's.
        unsafe { self.runner.run(world, frame, engine, |pass| self.method.record(pass)) }
    }

    fn reset(&mut self) {
        self.runner.reset();
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }
}
