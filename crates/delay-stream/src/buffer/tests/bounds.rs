//! The paper's Theorems 2 and 3 against a brute-force optimum.
//!
//! As in the paper, what is still in the buffer at the end is not charged. Charging it would add
//! the visible polygons to both sides and make the bounds easier to meet.

use std::collections::HashMap;

use super::*;

/// The least cost of any strategy that knows the future, by trying every choice.
fn optimum(sequence: &Sequence, k: usize) -> f64 {
    let mut costs = HashMap::from([(0_u128, 0_u64)]);
    for p in 0..sequence.polygons.len() {
        let occluded = sequence.occluded_by(p).iter().fold(0, |set, q| set | 1_u128 << q);
        let mut next = HashMap::new();
        let mut reach = |cache: u128, cost: u64| {
            let least = next.entry(cache | 1 << p).or_insert(cost);
            *least = cost.min(*least);
        };
        for (cache, cost) in costs {
            let cache = cache & !occluded;
            if (cache.count_ones() as usize) < k {
                reach(cache, cost);
                continue;
            }
            for q in (0..p).filter(|q| cache >> q & 1 == 1) {
                reach(cache & !(1 << q), cost + u64::from(sequence.polygons[q].size));
            }
        }
        costs = next;
    }
    costs.into_values().min().unwrap() as f64
}

fn cost(sequence: &Sequence, strategy: Strategy, k: usize, seed: u64) -> f64 {
    let size = |polygon: u32| f64::from(sequence.polygons[polygon as usize].size);
    pushed_out(sequence, strategy, k, seed).into_iter().map(size).sum()
}

fn mean_cost_of_mark(sequence: &Sequence, k: usize) -> f64 {
    (0..50).map(|seed| cost(sequence, Strategy::Mark, k, seed)).sum::<f64>() / 50.0
}

fn bound_of_mark(k: usize) -> f64 {
    2.0 + 2.0 * (1..=k).map(|i| 1.0 / i as f64).sum::<f64>()
}

/// Small sequences, each with a buffer size and its optimum.
fn instances(sizes: Sizes) -> impl Iterator<Item = (Sequence, usize, f64)> {
    (0..2000).map(move |seed| {
        let (sequence, k) = (random_sequence(seed, 24, 6, sizes), 1 + seed as usize % 5);
        let best = optimum(&sequence, k);
        (sequence, k, best)
    })
}

#[test]
fn balance_costs_at_most_k_times_the_optimum() {
    for sizes in [Sizes::Uniform, Sizes::Covering, Sizes::Free] {
        let mut worst = 0.0_f64;
        for (sequence, k, best) in instances(sizes) {
            let cost = cost(&sequence, Strategy::Balance, k, 0);
            assert!(best <= cost && cost <= k as f64 * best, "{cost} for {best}: {sequence:?}");
            worst = worst.max(cost / best.max(1.0));
        }
        assert!(worst > 1.5, "these instances are too easy: {worst}");
    }
}

#[test]
fn strategies_that_ignore_sizes_break_that_bound() {
    for strategy in [Strategy::Mark, Strategy::Lru, Strategy::Nf] {
        let breaks = |(sequence, k, best)| cost(&sequence, strategy, k, 0) > k as f64 * best;
        assert!(instances(Sizes::Covering).any(breaks), "{strategy}");
    }
}

#[test]
fn mark_costs_at_most_two_plus_twice_the_harmonic_number_times_the_optimum() {
    for (sequence, k, best) in instances(Sizes::Uniform) {
        let mean = mean_cost_of_mark(&sequence, k);
        assert!(best <= mean && mean <= bound_of_mark(k) * best, "{mean} for {best}: {sequence:?}");
    }
}

#[test]
fn mark_keeps_its_bound_where_lru_breaks_it() {
    // Each polygon occludes the one that LRU has just drawn.
    const K: usize = 16;
    let mut sequence = Sequence::default();
    for polygon in 0..128_u32 {
        let occluded = polygon.checked_sub(K as u32 + 1);
        sequence.push(Polygon { size: 1, depth: 0.5 }, occluded.as_slice());
    }
    let best = optimum(&sequence, K);
    assert_eq!(best, 7.0);
    assert_eq!(cost(&sequence, Strategy::Lru, K, 0), K as f64 * best);
    assert!(cost(&sequence, Strategy::Balance, K, 0) <= K as f64 * best);
    assert!(mean_cost_of_mark(&sequence, K) <= bound_of_mark(K) * best);
}
