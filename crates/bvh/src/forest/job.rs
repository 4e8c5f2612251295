//! A rebuild of some treelets, in steps that are each too short to stall a frame.
//!
//! A job gathers its items' centres, halves them until each part fits in a treelet, and plants the
//! parts one by one. The forest is whole after every step, and items may change between steps.

use std::ops::Range;

use glam::Vec3;

use super::{
    stand::Stand,
    treelet::{Generation, Pace, next_serial},
};
use crate::{Aabb, Node};

/// What an item costs in each kind of step, as measured against one comparison and swap.
const GATHERING_COST: usize = 6;
pub(super) const PLANTING_COST: usize = 100;
/// The most items that a step gathers, and sorts to the sides of a plane.
const GATHERED_AT_ONCE: usize = 1 << 13;
const SORTED_AT_ONCE: usize = 1 << 16;
/// A plane is chosen from this many centres.
const SAMPLE: usize = 255;

#[derive(Debug)]
pub(super) struct Job {
    pub(super) pace: Pace,
    pub(super) size: usize,
    /// Sorted.
    inputs: Vec<Generation>,
    /// An item in a treelet that is younger than this has found a place by other means.
    started: u64,
    /// What is left to gather.
    treelets: Vec<u32>,
    strays: Vec<u32>,
    piles: [Pile; 2],
}

/// The gathered items of one pace.
#[derive(Debug)]
struct Pile {
    generation: Generation,
    items: Vec<(Vec3, u32)>,
    /// The ranges of `items` that are not planted yet. The last is being worked on.
    parts: Vec<Range<usize>>,
    halving: Option<Halving>,
}

#[derive(Debug)]
struct Halving {
    axis: usize,
    plane: f32,
    /// The items before `next` have been seen, and those before `middle` lie below the plane.
    middle: usize,
    next: usize,
}

impl Job {
    pub(super) fn new(
        stand: &Stand,
        pace: Pace,
        mut inputs: Vec<Generation>,
        strays: Vec<u32>,
        size: usize,
    ) -> Self {
        inputs.sort_unstable();
        let is_input = |&index: &u32| {
            stand.treelet(index).is_some_and(|it| inputs.binary_search(&it.generation).is_ok())
        };
        let treelets = (0..stand.treelets.len() as u32).filter(is_input).collect();
        let pile = |of: Pace| Pile {
            generation: Generation::new(of),
            items: Vec::with_capacity(if of == pace { size } else { 0 }),
            parts: Vec::new(),
            halving: None,
        };
        let piles = [Pace::Still, Pace::Moving].map(pile);
        Self { pace, size, inputs, started: next_serial(), treelets, strays, piles }
    }

    /// Whether the job is taking a generation apart, or making it.
    pub(super) fn works_on(&self, generation: Generation) -> bool {
        self.inputs.binary_search(&generation).is_ok()
            || self.piles.iter().any(|it| it.generation == generation)
    }

    fn is_gathering(&self) -> bool {
        !self.treelets.is_empty() || !self.strays.is_empty()
    }

    pub(super) fn is_done(&self) -> bool {
        !self.is_gathering() && self.piles.iter().all(|pile| pile.parts.is_empty())
    }

    /// Takes one step and returns its cost.
    pub(super) fn step(&mut self, stand: &mut Stand) -> usize {
        if self.is_gathering() {
            return self.gather(stand);
        }
        self.piles.iter_mut().find_map(|pile| pile.step(stand, self.started)).unwrap_or(0)
    }

    fn gather(&mut self, stand: &mut Stand) -> usize {
        let items = match self.treelets.pop() {
            Some(index) => {
                let treelet = stand.treelet(index).filter(|it| it.serial < self.started);
                treelet.iter().flat_map(|it| it.nodes()).filter_map(Node::item).collect()
            }
            None => self.strays.split_off(self.strays.len().saturating_sub(GATHERED_AT_ONCE)),
        };
        for &item in &items {
            let Some(Some(member)) = stand.members.get_mut(item) else { continue };
            let pace = match self.pace {
                // A stray, which a job for moving items will take.
                Pace::Still if member.pace() == Pace::Moving => continue,
                _ => member.review_pace(stand.now),
            };
            self.piles[pace as usize].items.push((member.bounds.center(), item));
        }
        if !self.is_gathering() {
            for pile in self.piles.iter_mut().filter(|pile| !pile.items.is_empty()) {
                pile.parts.push(0..pile.items.len());
            }
        }
        items.len() * GATHERING_COST
    }
}

impl Pile {
    fn step(&mut self, stand: &mut Stand, started: u64) -> Option<usize> {
        let part = self.parts.pop()?;
        let items = &mut self.items[part.clone()];
        if items.len() <= stand.max_leaves as usize {
            let is_due = |&item: &u32| stand.treelet_of(item).is_some_and(|it| it.serial < started);
            let mut due: Vec<_> = items.iter().map(|it| it.1).filter(is_due).collect();
            due.sort_unstable();
            due.dedup();
            stand.plant(&due, self.generation, 1);
            return Some(items.len() * GATHERING_COST + due.len() * PLANTING_COST);
        }
        let mut halving = self.halving.take().unwrap_or_else(|| Halving::at_median(items));
        let sorted = halving.advance(items);
        if halving.next < items.len() {
            self.halving = Some(halving);
            self.parts.push(part);
        } else {
            // No plane separates equal centres.
            let is_even = halving.middle.min(items.len() - halving.middle) > items.len() / 16;
            let middle = part.start + if is_even { halving.middle } else { items.len() / 2 };
            self.parts.extend([middle..part.end, part.start..middle]);
        }
        Some(sorted)
    }
}

impl Halving {
    fn at_median(items: &[(Vec3, u32)]) -> Self {
        let sample = items.iter().step_by(items.len().div_ceil(SAMPLE)).map(|it| it.0);
        let axis = Aabb::around(sample.clone()).size().max_position();
        let mut places: Vec<_> = sample.map(|center| center[axis]).collect();
        places.sort_by(f32::total_cmp);
        Self { axis, plane: places[places.len() / 2], middle: 0, next: 0 }
    }

    /// Returns the number of items that it sorted.
    fn advance(&mut self, items: &mut [(Vec3, u32)]) -> usize {
        let run = self.next..items.len().min(self.next + SORTED_AT_ONCE);
        for at in run.clone() {
            let is_below = items[at].0[self.axis] < self.plane;
            items.swap(at, self.middle);
            self.middle += usize::from(is_below);
        }
        self.next = run.end;
        run.len()
    }
}
