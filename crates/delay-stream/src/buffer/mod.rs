//! The buffer of k polygons, and the strategies that manage it.

mod balance;
mod mark;
mod priority;
#[cfg(test)]
mod tests;
mod tournament;

use crate::{
    Error, Strategy,
    sequence::{Polygon, Sequence},
};
use balance::Balance;
use mark::Mark;
use priority::Priority;

/// A buffer's size and strategy.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Buffer {
    strategy: Strategy,
    size: usize,
    seed: u64,
}

/// Decides where each arriving polygon goes. It sees nothing of the polygons still to come.
trait Policy {
    /// The position for `polygon`, whose present holder is drawn. `freed` are the positions that
    /// have just become empty because `polygon` occludes what they held.
    fn place(&mut self, polygon: Polygon, freed: &[usize]) -> usize;
}

impl Buffer {
    /// A buffer of `size` polygons. Positions that a stream cannot fill cost nothing, so
    /// `usize::MAX` shows the most that any buffer can save.
    ///
    /// # Errors
    /// If `size` is zero.
    pub fn new(strategy: Strategy, size: usize) -> Result<Self, Error> {
        if size == 0 { Err(Error::EmptyBuffer) } else { Ok(Self { strategy, size, seed: 0 }) }
    }

    /// Seeds the random choices of [`Strategy::Mark`]. The default is zero.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Calls `draw` for each polygon that leaves the buffer, which is emptied at the end.
    pub(crate) fn run(self, sequence: &Sequence, mut draw: impl FnMut(u32)) {
        let left_over = self.feed(sequence, &mut draw);
        left_over.into_iter().flatten().for_each(draw);
    }

    /// Calls `draw` for each polygon that is pushed out, and returns what the positions then hold.
    fn feed(self, sequence: &Sequence, mut draw: impl FnMut(u32)) -> Vec<Option<u32>> {
        let positions = self.size.min(sequence.polygons.len()).max(1);
        let mut policy = self.policy(positions);
        let mut held = vec![None; positions];
        let mut position_of = Vec::<u32>::with_capacity(sequence.polygons.len());
        let mut freed = Vec::new();
        for (arriving, &polygon) in sequence.polygons.iter().enumerate() {
            count_step();
            freed.clear();
            for &occluded in sequence.occluded_by(arriving) {
                count_step();
                let position = position_of[occluded as usize] as usize;
                if held[position].take_if(|holder| *holder == occluded).is_some() {
                    freed.push(position);
                }
            }
            let position = policy.place(polygon, &freed);
            position_of.push(position as u32);
            if let Some(pushed_out) = held[position].replace(arriving as u32) {
                draw(pushed_out);
            }
        }
        held
    }

    fn policy(self, positions: usize) -> Box<dyn Policy> {
        let least_first = |rank| Box::new(Priority::new(positions, rank));
        match self.strategy {
            Strategy::Mark => Box::new(Mark::new(positions, self.seed)),
            Strategy::Balance => Box::new(Balance::new(positions)),
            Strategy::Lru => least_first(|_| 0),
            // Positive floats sort as their bits do.
            Strategy::Nf => least_first(|polygon| !polygon.depth.to_bits()),
            Strategy::Mvf => least_first(|polygon| !polygon.size),
            Strategy::Lvf => least_first(|polygon| polygon.size),
        }
    }
}

/// Every loop that runs for a polygon calls this, so that tests can count its work.
#[inline]
fn count_step() {
    #[cfg(test)]
    tests::STEPS.with(|steps| steps.set(steps.get() + 1));
}
