//! The order in which `reference` draws, taken from the finished picture.
//!
//! Distance alone orders badly: a floor is nearer than the furniture that covers it. But where two
//! objects meet in the picture, the nearer pixel tells which covers which, and the length of that
//! outline tells roughly how much.

use std::{
    cmp::Reverse,
    collections::{HashMap, HashSet},
    hash::Hash,
};

use cull::DepthMode;

use crate::Capture;

/// A larger picture is looked at in about this many of its rows and columns.
const SAMPLED_LINES: usize = 270;

/// About the most changes of bucket that a good order is worth.
const BUCKET_CHANGES: usize = 64;

impl Capture {
    /// The objects that show, each before those that it covers and otherwise from the nearest on.
    /// Blended ones come last.
    pub fn front_to_back(&self, depth: DepthMode) -> Vec<u32> {
        // Depths are not negative, so their bits sort as they do.
        let flip = if depth == DepthMode::Reversed { u32::MAX } else { 0 };
        let distances: Vec<_> = self.depths.iter().map(|bits| bits ^ flip).collect();
        let mut places = vec![usize::MAX; self.visible.last().map_or(0, |&id| id as usize + 1)];
        self.visible.iter().enumerate().for_each(|(place, &id)| places[id as usize] = place);

        let mut sums = vec![(0, 0); self.visible.len()];
        for (&item, &distance) in self.items.iter().zip(&distances) {
            if let Some(&place) = places.get(item as usize) {
                sums[place] = (sums[place].0 + u64::from(distance), sums[place].1 + 1);
            }
        }
        let mean = |&(sum, pixels): &(u64, u64)| sum.checked_div(pixels).unwrap_or(u64::MAX);
        let means: Vec<_> = sums.iter().map(mean).collect();
        let covers = self
            .outlines(&distances)
            .into_iter()
            .map(|(front, back, length)| (places[front as usize], places[back as usize], length));
        sorted(&means, covers.collect()).into_iter().map(|place| self.visible[place]).collect()
    }

    /// Pairs of an object and one that it covers, with the outline's length that says so.
    fn outlines(&self, distances: &[u32]) -> Vec<(u32, u32, u32)> {
        let (width, count) = (self.size[0].max(1) as usize, self.items.len());
        let stride = (self.size[1] as usize / SAMPLED_LINES).max(1);
        let mut votes: HashMap<_, i32> = HashMap::new();
        let mut vote = |at: usize, step: usize| {
            let (a, b) = (self.items[at], self.items[at + step]);
            if a != b && a.max(b) != u32::MAX {
                // Each surface is continued to the other's pixel, so that a mere crease cancels.
                let [w, x, y, z] = [at - step, at, at + step, at + 2 * step]
                    .map(|pixel| i64::from(distances[pixel]));
                let is_a_in_front = ((y - (2 * x - w)).signum() + ((2 * y - z) - x).signum()) / 2;
                let is_first_in_front = if a < b { is_a_in_front } else { -is_a_in_front };
                *votes.entry((a.min(b), a.max(b))).or_default() += is_first_in_front as i32;
            }
        };
        for row in (0..count).step_by(width * stride) {
            (row + 1..(row + width).saturating_sub(2)).for_each(|at| vote(at, 1));
        }
        for row in (width..count.saturating_sub(2 * width)).step_by(width) {
            (row..row + width).step_by(stride).for_each(|at| vote(at, width));
        }
        let directed = |((a, b), votes): ((u32, u32), i32)| {
            if votes > 0 { (a, b, votes.unsigned_abs()) } else { (b, a, votes.unsigned_abs()) }
        };
        votes.into_iter().filter(|pair| pair.1 != 0).map(directed).collect()
    }
}

/// Cuts an order into stretches and sorts each by bucket, so that the state seldom changes.
pub(crate) fn gather<B: Ord + Hash>(order: &mut [u32], bucket: impl Fn(&u32) -> B) {
    let buckets = order.iter().map(&bucket).collect::<HashSet<_>>().len();
    let stretches = (BUCKET_CHANGES / buckets.max(1)).max(1);
    let length = order.len().div_ceil(stretches).max(1);
    order.chunks_mut(length).for_each(|stretch| stretch.sort_by_key(&bucket));
}

/// Takes objects from the nearest on, each after those that cover it. Where objects cover each
/// other in a circle, the walk has followed the longest outlines first.
fn sorted(distances: &[u64], mut covers: Vec<(usize, usize, u32)>) -> Vec<usize> {
    covers.sort_unstable_by_key(|&(front, back, length)| (back, Reverse(length), front));
    let fronts_of = |object: usize| {
        let first = covers.partition_point(|cover| cover.1 < object);
        covers[first..].iter().take_while(move |cover| cover.1 == object).map(|cover| cover.0)
    };
    let mut by_distance: Vec<_> = (0..distances.len()).collect();
    by_distance.sort_by_key(|&object| distances[object]);
    let (mut order, mut is_met) = (Vec::new(), vec![false; distances.len()]);
    let mut meet = |object: usize| !std::mem::replace(&mut is_met[object], true);
    for start in by_distance {
        let mut walk = Vec::from_iter(meet(start).then(|| (start, fronts_of(start))));
        while let Some((object, fronts)) = walk.last_mut() {
            match fronts.find(|&front| meet(front)) {
                Some(front) => walk.push((front, fronts_of(front))),
                None => {
                    order.push(*object);
                    walk.pop();
                }
            }
        }
    }
    order
}
