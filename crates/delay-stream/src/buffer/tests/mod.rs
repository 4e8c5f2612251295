mod bounds;
mod listings;

use std::cell::Cell;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::{
    Buffer, Strategy,
    sequence::{Polygon, Sequence},
};

thread_local! {
    pub(super) static STEPS: Cell<u64> = const { Cell::new(0) };
}

/// How the sizes of a random sequence are chosen.
#[derive(Debug, Clone, Copy)]
enum Sizes {
    /// All one: the uniform model.
    Uniform,
    /// A polygon is at least as large as all that it occludes: the paper's size model.
    Covering,
    /// Anything, as when several small polygons together occlude a large one.
    Free,
}

/// Polygons that each occlude none, one or several of the last `reach` that still show.
fn random_sequence(seed: u64, length: u32, reach: usize, sizes: Sizes) -> Sequence {
    let mut random = Pcg32::seed_from_u64(seed);
    let (mut sequence, mut showing) = (Sequence::default(), Vec::new());
    let chance = random.random_range(0.3..0.55);
    for polygon in 0..length {
        let mut occluded = Vec::new();
        while !showing.is_empty() && random.random_bool(chance) {
            let recent = showing.len().saturating_sub(reach)..showing.len();
            occluded.push(showing.remove(random.random_range(recent)));
        }
        let own = 1 << random.random_range(0..12);
        let covered = occluded.iter().map(|&q: &u32| sequence.polygons[q as usize].size).sum();
        let size = match sizes {
            Sizes::Uniform => 1,
            Sizes::Covering => u32::max(own, covered),
            Sizes::Free => own,
        };
        sequence.push(Polygon { size, depth: random.random() }, &occluded);
        showing.push(polygon);
    }
    sequence
}

/// The polygons that are pushed out before the sequence ends, in order.
fn pushed_out(sequence: &Sequence, strategy: Strategy, k: usize, seed: u64) -> Vec<u32> {
    let mut drawn = Vec::new();
    Buffer::new(strategy, k).unwrap().seed(seed).feed(sequence, |polygon| drawn.push(polygon));
    drawn
}

#[test]
fn steps_per_polygon_grow_with_the_logarithm_of_the_buffer_at_most() {
    const LENGTH: u32 = 100_000;
    // A sequence in which enough polygons stay visible to fill the largest buffer.
    let sequence = (0..)
        .map(|seed| random_sequence(seed, LENGTH, 64, Sizes::Free))
        .find(|sequence| pushed_out(sequence, Strategy::Lru, 4096, 0).len() > 20_000)
        .unwrap();
    for &strategy in Strategy::ALL {
        for k in [16, 256, 4096] {
            STEPS.set(0);
            pushed_out(&sequence, strategy, k, 0);
            let steps = STEPS.get() as f64 / f64::from(LENGTH);
            // A polygon arrives once and is occluded once at most, each a walk up the tournament.
            let most = 2.0 * f64::from(k.ilog2()) + 3.0;
            assert!((2.0..=most).contains(&steps), "{strategy}, k = {k}: {steps} steps");
        }
    }
}
