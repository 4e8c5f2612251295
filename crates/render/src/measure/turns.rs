//! How a burst is cut into blocks, and in which order the methods take each.

use std::ops::Range;

/// The blocks of a run: enough for an interval, and short enough for drift to hit all alike.
pub(super) const BLOCKS: usize = 12;

/// How many frames a method draws back to back, in a run that counts `counted`.
pub(super) fn block_length(counted: usize, in_flight: usize) -> usize {
    // Frames overlap only within a block.
    let fills_the_queue = if in_flight > 1 { in_flight + 2 } else { 1 };
    counted.div_ceil(BLOCKS).max(fills_the_queue)
}

/// Cuts `frames` into nearly equal blocks of at most `length`.
pub(super) fn blocks(frames: Range<usize>, length: usize) -> impl Iterator<Item = Range<usize>> {
    let count = frames.len().div_ceil(length);
    let edge = move |block: usize| frames.start + block * frames.len() / count;
    (0..count).map(move |block| edge(block)..edge(block + 1))
}

/// The order of `methods` in one round: a row of Williams's Latin square, and then its mirror
/// image. Over `2 * methods` rounds each has every place, and follows every other, equally often;
/// any two rounds of a pair cancel a steady drift.
pub(super) fn order(methods: usize, round: usize) -> impl Iterator<Item = usize> {
    (0..methods).map(move |turn| {
        let turn = if round.is_multiple_of(2) { turn } else { methods - 1 - turn };
        let zigzag = if turn % 2 == 1 { turn.div_ceil(2) } else { methods - turn / 2 };
        (zigzag + round / 2) % methods
    })
}

/// Pairs of frames that stand for `counted`: the last two of each stretch of up to 15. They come
/// from the end backwards, since that is where a culler's history is after the burst.
pub(super) fn samples(counted: Range<usize>) -> Vec<Range<usize>> {
    let last_two = |part: Range<usize>| part.end.saturating_sub(2).max(part.start)..part.end;
    let mut samples: Vec<_> = blocks(counted, 15).map(last_two).collect();
    samples.reverse();
    samples
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_method_has_every_place_and_every_predecessor_equally_often() {
        for methods in 1..=12 {
            let mut places = vec![vec![0; methods]; methods];
            let mut follows = places.clone();
            for round in 0..2 * methods {
                let order: Vec<_> = order(methods, round).collect();
                order.iter().enumerate().for_each(|(place, &method)| places[method][place] += 1);
                order.windows(2).for_each(|pair| follows[pair[1]][pair[0]] += 1);
            }
            for (a, b) in (0..methods).flat_map(|a| (0..methods).map(move |b| (a, b))) {
                assert_eq!((places[a][b], follows[a][b]), (2, if a == b { 0 } else { 2 }));
            }
        }
    }

    #[test]
    fn blocks_cover_their_frames_and_samples_are_few() {
        assert_eq!(blocks(4..15, 5).collect::<Vec<_>>(), [4..7, 7..11, 11..15]);
        assert_eq!(blocks(4..4, 5).count(), 0);
        assert_eq!(samples(5..35), [33..35, 18..20]);
        assert_eq!([block_length(60, 1), block_length(3, 1), block_length(3, 3)], [5, 1, 5]);
    }
}
