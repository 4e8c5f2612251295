//! BALANCE (Frahling and Krokowski, section 4).

use super::{Policy, count_step, tournament::Tournament};
use crate::sequence::Polygon;

pub(super) struct Balance {
    /// Twice the paper's counter S, plus one while the position is taken: among equal counters,
    /// which the paper leaves open, an empty position goes first.
    counters: Tournament,
    /// The paper's S - w: each counter without the polygon that its position holds.
    bases: Vec<u64>,
}

impl Balance {
    pub(super) fn new(positions: usize) -> Self {
        Self { counters: Tournament::new(positions), bases: vec![0; positions] }
    }
}

impl Policy for Balance {
    fn place(&mut self, polygon: Polygon, freed: &[usize]) -> usize {
        // Any occluded polygon may be the paper's q1. Taking the one with the greatest base lets
        // the new polygon wait longest, and that base is the one the other positions are set to.
        let occluded = freed.iter().map(|&position| (self.bases[position], position)).max();
        let (base, position) = occluded.unwrap_or_else(|| {
            let (key, position) = self.counters.least();
            (key / 2, position)
        });
        for &emptied in freed.iter().filter(|&&other| other != position) {
            count_step();
            self.counters.set(emptied, 2 * base);
        }
        self.bases[position] = base;
        self.counters.set(position, 2 * (base + u64::from(polygon.size)) + 1);
        position
    }
}
