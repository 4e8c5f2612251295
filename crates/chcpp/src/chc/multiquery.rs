//! The cost and benefit of multiqueries: section 5.1.

use crate::walk::{MAX_QUERY_BOXES, Tightness};

/// Beyond this persistence the probability no longer changes, in its first three digits.
pub(super) const MAX_PERSISTENCE: u8 = 8;
const MAX_NODES: usize = MAX_QUERY_BOXES >> Tightness::MAX_DEPTH;

/// Equation 2: the probability that a node keeps the classification it has had for so many frames.
fn keep_probability(persistence: u8) -> f32 {
    0.99 - 0.7 * (-f32::from(persistence)).exp()
}

/// Equations 3 to 5: nodes for each expected query. A single node is never tested again, so it
/// costs one query whatever its result.
fn value(nodes: usize, all_keep: f32) -> f32 {
    let nodes = nodes as f32;
    if nodes == 1.0 { 1.0 } else { nodes / (1.0 + (1.0 - all_keep) * nodes) }
}

/// How many nodes the next multiquery takes from the front of a queue with falling persistences.
pub(super) fn best_size(persistences: impl Iterator<Item = u8>) -> usize {
    let (mut size, mut best, mut all_keep) = (0, 0.0, 1.0);
    for persistence in persistences.take(MAX_NODES) {
        all_keep *= keep_probability(persistence);
        let grown = value(size + 1, all_keep);
        if grown <= best {
            break;
        }
        (size, best) = (size + 1, grown);
    }
    size
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_probability_is_that_of_equation_2() {
        for (persistence, expected) in [(0, 0.29), (1, 0.732_484), (3, 0.955_149), (50, 0.99)] {
            assert!((keep_probability(persistence) - expected).abs() < 1e-6, "{persistence}");
        }
    }

    #[test]
    fn the_value_is_benefit_over_cost() {
        // Four nodes that all stay hidden three times in four cost 1 + 4 / 4 queries.
        assert_eq!(value(4, 0.75), 2.0);
        assert_eq!(value(1, 0.29), 1.0);
    }

    #[test]
    fn multiqueries_grow_with_persistence() {
        // The n with the highest n / (1 + n (1 - p^n)), for p = 0.29, 0.732, 0.895, 0.955 and 0.99.
        for (persistence, expected) in [(0, 1), (1, 3), (2, 4), (3, 5), (MAX_PERSISTENCE, 10)] {
            assert_eq!(best_size(std::iter::repeat(persistence)), expected, "{persistence}");
        }
        assert_eq!(best_size([8, 8, 8, 0, 0].into_iter()), 3);
        assert_eq!(best_size([].into_iter()), 0);
    }
}
