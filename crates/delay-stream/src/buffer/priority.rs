//! LRU, NF, MVF and LVF (Frahling and Krokowski, section 5.1), which differ only in a rank.

use super::{Policy, tournament::Tournament};
use crate::sequence::Polygon;

/// Less than the key of any polygon.
const EMPTY: u64 = 0;

/// Draws the polygon of least rank, and among equals the oldest.
pub(super) struct Priority {
    keys: Tournament,
    rank: fn(Polygon) -> u32,
    arrivals: u32,
}

impl Priority {
    pub(super) fn new(positions: usize, rank: fn(Polygon) -> u32) -> Self {
        Self { keys: Tournament::new(positions), rank, arrivals: 0 }
    }
}

impl Policy for Priority {
    fn place(&mut self, polygon: Polygon, freed: &[usize]) -> usize {
        freed.iter().for_each(|&position| self.keys.set(position, EMPTY));
        let (_, position) = self.keys.least();
        self.arrivals += 1;
        self.keys.set(position, u64::from((self.rank)(polygon)) << 32 | u64::from(self.arrivals));
        position
    }
}
