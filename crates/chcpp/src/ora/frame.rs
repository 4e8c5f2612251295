//! One frame: from front to back, a batch of objects is tested and then drawn.

use std::{collections::HashMap, mem::take, ops::Range};

use cull::{Phase, Result, method_parts::Recording};

use super::{
    OraOptions,
    counts::{Counts, Question},
};
use crate::device::pool::QueryPool;

/// The objects of a batch do not hide each other, so there are this many where the size allows.
const BATCHES: usize = 32;
/// Leaves room in a pool for the projected pixels of an earlier batch.
const MAX_BATCH: usize = QueryPool::SIZE as usize / 2;

/// What the last test said of an object.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Seen {
    Unknown,
    Hidden,
    Simplified,
    Full,
}

impl Seen {
    fn is_visible(self) -> bool {
        matches!(self, Self::Simplified | Self::Full)
    }
}

pub(super) struct OraFrame<'a, 'p> {
    pass: &'a mut Recording<'p>,
    options: &'a OraOptions,
    counts: &'a mut Counts,
    seen: &'a mut [Seen],
    rated_pixels: Range<f32>,
    /// The queries for the next batch.
    questions: Vec<Question>,
    /// The visible pixels of the objects whose projected pixels are being counted.
    rated: HashMap<u32, u64>,
    newly_visible: Vec<u32>,
}

impl<'a, 'p> OraFrame<'a, 'p> {
    pub(super) fn new(
        pass: &'a mut Recording<'p>,
        options: &'a OraOptions,
        counts: &'a mut Counts,
        seen: &'a mut [Seen],
    ) -> Self {
        let rated_pixels = options.rule.rated_pixels(pass.frame.depth.size);
        let (questions, rated, newly_visible) = Default::default();
        Self { pass, options, counts, seen, rated_pixels, questions, rated, newly_visible }
    }

    /// `slots` are the objects in the frustum, from front to back.
    pub(super) fn run(mut self, slots: &[u32], number: u64) -> Result<()> {
        for name in [
            "queries",
            "test_triangles",
            "waits",
            "simplified",
            "visible_pixels",
            "projected_pixels",
        ] {
            self.pass.count(name, 0);
        }
        self.draw(&mut [], Phase::Occluders)?;
        let world = self.pass.world;
        let (mut blended, opaque): (Vec<u32>, Vec<u32>) =
            slots.iter().partition(|&&slot| !world.occludes(slot));
        let size = slots.len().div_ceil(BATCHES).clamp(1, MAX_BATCH);
        for batch in opaque.chunks(size).chain(blended.chunks(MAX_BATCH)) {
            // The test comes first, because an object may hide its own simplified level.
            let is_due = |&&slot: &&u32| {
                self.seen[slot as usize] != Seen::Hidden
                    || is_retested(slot, number, self.options.retest)
            };
            self.questions.extend(batch.iter().filter(is_due).map(|&slot| (slot, true)));
            self.ask()?;
            // What showed in the last frame is drawn as it was then, without waiting.
            let showed =
                |&slot: &u32| world.occludes(slot) && self.seen[slot as usize].is_visible();
            self.draw_any(batch.iter().copied().filter(showed).collect(), Phase::Occluders)?;
            if self.counts.in_flight() > 1 {
                self.take_answers()?;
            }
        }
        while self.counts.in_flight() > 0 || !self.questions.is_empty() {
            self.ask()?;
            self.take_answers()?;
        }
        blended.retain(|&slot| self.seen[slot as usize].is_visible());
        blended.sort_unstable();
        self.draw_any(blended, Phase::Occludees)
    }

    fn ask(&mut self) -> Result<()> {
        if self.questions.is_empty() {
            Ok(())
        } else {
            self.counts.ask(self.pass, take(&mut self.questions))
        }
    }

    /// Takes the oldest batch's counts, and draws the objects that have come into view.
    fn take_answers(&mut self) -> Result<()> {
        for ((slot, is_depth_tested), pixels) in self.counts.answers(self.pass)? {
            if is_depth_tested {
                self.take_visible(slot, pixels)
            } else {
                self.take_projected(slot, pixels)
            }
        }
        let slots = take(&mut self.newly_visible);
        self.draw_any(slots, Phase::Occludees)
    }

    fn take_visible(&mut self, slot: u32, visible: u64) {
        self.pass.count("visible_pixels", visible);
        if visible == 0 {
            self.settle(slot, Seen::Hidden);
        } else if self.pass.world.simplified_in(slot).is_none() {
            self.settle(slot, Seen::Full);
        } else if (visible as f32) < self.rated_pixels.start {
            self.settle(slot, Seen::Simplified);
        } else if (visible as f32) < self.rated_pixels.end && self.options.rule.ratio > 0.0 {
            self.rated.insert(slot, visible);
            self.questions.push((slot, false));
        } else {
            self.settle(slot, Seen::Full);
        }
    }

    /// The paper's Figure 4.
    fn take_projected(&mut self, slot: u32, projected: u64) {
        self.pass.count("projected_pixels", projected);
        let visible = self.rated.remove(&slot).unwrap_or(projected);
        let is_mostly_hidden = (visible as f32) < self.options.rule.ratio * projected as f32;
        self.settle(slot, if is_mostly_hidden { Seen::Simplified } else { Seen::Full });
    }

    fn settle(&mut self, slot: u32, now: Seen) {
        let before = std::mem::replace(&mut self.seen[slot as usize], now);
        if now.is_visible() && !before.is_visible() && self.pass.world.occludes(slot) {
            self.newly_visible.push(slot);
        }
    }

    fn draw_any(&mut self, mut slots: Vec<u32>, phase: Phase) -> Result<()> {
        if slots.is_empty() { Ok(()) } else { self.draw(&mut slots, phase) }
    }

    fn draw(&mut self, slots: &mut [u32], phase: Phase) -> Result<()> {
        let is_simplified = |slot: u32| self.seen[slot as usize] == Seen::Simplified;
        self.pass
            .count("simplified", slots.iter().filter(|&&slot| is_simplified(slot)).count() as u64);
        self.pass.stage("draw", |pass| pass.draw_levels(slots, phase, is_simplified))
    }
}

/// Whether it is a hidden object's turn. Turns are evenly spaced, and staggered by slot.
fn is_retested(slot: u32, frame: u64, share: f32) -> bool {
    let share = if share >= 0.1 { f64::from(share) } else { 0.1 };
    let turns = |frame: u64| ((frame + u64::from(slot)) as f64 * share) as u64;
    turns(frame + 1) != turns(frame)
}
