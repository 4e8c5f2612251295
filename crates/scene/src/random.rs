//! Seeded random numbers for generators and automatic paths.

use rand_pcg::{
    Pcg32,
    rand_core::{RngCore, SeedableRng},
};

/// A stream whose values depend on PCG's raw output alone, so that a seed means the same scene
/// whatever a library's distributions do.
pub(crate) struct Random(Pcg32);

impl Random {
    /// The stream that belongs to `place`, such as a cell's coordinates, under `seed`.
    pub fn new(seed: u64, place: &[i32]) -> Self {
        let descend = |seed: u64, &step: &i32| Pcg32::seed_from_u64(seed).next_u64() ^ step as u64;
        Self(Pcg32::seed_from_u64(place.iter().fold(seed, descend)))
    }

    /// A number from `low` to `high`.
    pub fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * (self.0.next_u32() >> 8) as f32 / (1 << 24) as f32
    }

    /// A whole number less than `count`.
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.next_u32()) * count as u64) >> 32) as usize
    }

    /// True with this probability.
    pub fn chance(&mut self, probability: f32) -> bool {
        self.between(0.0, 1.0) < probability
    }

    /// One of `items`, of which there must be some.
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}
