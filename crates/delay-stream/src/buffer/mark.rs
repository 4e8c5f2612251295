//! MARK (Frahling and Krokowski, section 3), in constant time for each polygon.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::{Policy, count_step};
use crate::sequence::Polygon;

pub(super) struct Mark {
    /// All positions, the unmarked ones first, so that one store unmarks them all.
    order: Vec<usize>,
    /// Where each position stands in `order`.
    places: Vec<usize>,
    unmarked: usize,
    empty: Vec<usize>,
    random: Pcg32,
}

impl Mark {
    pub(super) fn new(positions: usize, seed: u64) -> Self {
        let all = || (0..positions).collect();
        let random = Pcg32::seed_from_u64(seed);
        Self { order: all(), places: all(), unmarked: positions, empty: all(), random }
    }

    fn choose_unmarked(&mut self) -> usize {
        if self.unmarked == 0 {
            self.unmarked = self.order.len();
        }
        self.order[self.random.random_range(0..self.unmarked)]
    }

    fn mark(&mut self, position: usize) {
        count_step();
        let place = self.places[position];
        if place < self.unmarked {
            self.unmarked -= 1;
            self.places.swap(position, self.order[self.unmarked]);
            self.order.swap(place, self.unmarked);
        }
    }
}

impl Policy for Mark {
    fn place(&mut self, _: Polygon, freed: &[usize]) -> usize {
        // The paper unmarks these. That changes nothing: they are all filled, and so marked, before
        // the next random choice.
        self.empty.extend(freed);
        let position = self.empty.pop().unwrap_or_else(|| self.choose_unmarked());
        self.mark(position);
        position
    }
}
