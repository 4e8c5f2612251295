//! Top-down binned SAH build, after Wald, "On fast Construction of SAH-based Bounding Volume
//! Hierarchies".

use bytemuck::Zeroable;
use glam::Vec3A;

use crate::{Aabb, Bvh, Node, threads::Threads};

const BINS: usize = 16;
/// Below this many boxes a thread costs more than it saves.
const PARALLEL_FROM: usize = 8192;

/// A box in SIMD registers.
#[derive(Clone, Copy)]
struct Extent {
    min: Vec3A,
    max: Vec3A,
}

impl Extent {
    const EMPTY: Self = Self { min: Vec3A::INFINITY, max: Vec3A::NEG_INFINITY };

    #[inline]
    fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    #[inline]
    fn center(&self) -> Vec3A {
        self.min * 0.5 + self.max * 0.5
    }

    #[inline]
    fn half_area(&self) -> f32 {
        let size = self.max - self.min;
        size.x * size.y + size.y * size.z + size.z * size.x
    }
}

struct Item {
    extent: Extent,
    index: u32,
}

pub(crate) fn build(boxes: impl Iterator<Item = (u32, Aabb)>, threads: usize) -> Vec<Node> {
    let mut items: Vec<Item> = boxes
        .map(|(index, b)| Item { extent: Extent { min: b.min.into(), max: b.max.into() }, index })
        .collect();
    let mut nodes = vec![Node::zeroed(); (2 * items.len()).saturating_sub(1)];
    if !items.is_empty() {
        build_subtree(&mut items, &mut nodes, [0, Node::NO_PARENT, 0], &Threads::new(threads));
    }
    nodes
}

/// A subtree of `n` boxes takes exactly `2n - 1` nodes, so both halves can be filled at once.
fn build_subtree(
    items: &mut [Item],
    nodes: &mut [Node],
    [index, parent, depth]: [u32; 3],
    threads: &Threads,
) {
    let (mut bounds, mut centers) = (Extent::EMPTY, Extent::EMPTY);
    for item in &*items {
        let center = item.extent.center();
        bounds = bounds.union(item.extent);
        centers = centers.union(Extent { min: center, max: center });
    }
    let bounds = Aabb::new(bounds.min.into(), bounds.max.into());
    if let [item] = items {
        nodes[0] = Node::new(bounds, parent, Node::LEAF | item.index);
        return;
    }
    nodes[0] = Node::new(bounds, parent, index + nodes.len() as u32);

    let count = items.len();
    let halvings_needed = count.next_power_of_two().ilog2();
    let may_be_uneven = count > 2 && depth + halvings_needed < Bvh::MAX_DEPTH;
    let middle = may_be_uneven
        .then(|| split_by_area(items, centers))
        .flatten()
        .unwrap_or_else(|| split_in_half(items, centers));

    let (first_items, second_items) = items.split_at_mut(middle);
    let (first_nodes, second_nodes) = nodes[1..].split_at_mut(2 * middle - 1);
    let second_index = index + 2 * middle as u32;
    let mut first =
        || build_subtree(first_items, first_nodes, [index + 1, index, depth + 1], threads);
    let mut second =
        || build_subtree(second_items, second_nodes, [second_index, index, depth + 1], threads);
    if count >= PARALLEL_FROM {
        threads.join(first, second);
    } else {
        first();
        second();
    }
}

/// Partitions at the cheapest bin boundary, if any boundary separates the centres.
fn split_by_area(items: &mut [Item], centers: Extent) -> Option<usize> {
    let bin_count = items.len().min(BINS);
    let scale = bin_count as f32 / (centers.max - centers.min);
    // A flat axis gives NaN, which the cast turns into bin 0.
    let bins_of = |item: &Item| {
        let position = (item.extent.center() - centers.min) * scale;
        position.to_array().map(|at| (at as u8 as usize).min(bin_count - 1))
    };
    let mut bins = [[(Extent::EMPTY, 0_u32); BINS]; 3];
    for item in &*items {
        for (axis, bin) in bins_of(item).into_iter().enumerate() {
            let (extent, count) = &mut bins[axis][bin];
            *extent = extent.union(item.extent);
            *count += 1;
        }
    }

    let mut best = None;
    let mut best_cost = f32::INFINITY;
    for (axis, bins) in bins.iter().enumerate() {
        let mut cost_above = [0.0; BINS];
        let (mut extent, mut count) = (Extent::EMPTY, 0);
        for bin in (1..bin_count).rev() {
            (extent, count) = (extent.union(bins[bin].0), count + bins[bin].1);
            cost_above[bin] = extent.half_area() * count as f32;
        }
        let (mut extent, mut count) = (Extent::EMPTY, 0);
        for bin in 0..bin_count - 1 {
            (extent, count) = (extent.union(bins[bin].0), count + bins[bin].1);
            let cost = extent.half_area() * count as f32 + cost_above[bin + 1];
            if count > 0 && (count as usize) < items.len() && cost < best_cost {
                (best, best_cost) = (Some((axis, bin)), cost);
            }
        }
    }

    // Boxes without area, such as points on a line, give the heuristic nothing to go by.
    let (axis, last_bin) = best.filter(|_| best_cost > 0.0)?;
    let mut middle = 0;
    for at in 0..items.len() {
        if bins_of(&items[at])[axis] <= last_bin {
            items.swap(at, middle);
            middle += 1;
        }
    }
    Some(middle)
}

fn split_in_half(items: &mut [Item], centers: Extent) -> usize {
    let axis = (centers.max - centers.min).max_position();
    let middle = items.len() / 2;
    items.select_nth_unstable_by(middle, |a, b| {
        a.extent.center()[axis].total_cmp(&b.extent.center()[axis]).then(a.index.cmp(&b.index))
    });
    middle
}
