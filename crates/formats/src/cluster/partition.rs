//! Cuts a geometry until its clusters are small enough, then until their boxes are tight.

use std::{collections::BinaryHeap, ops::Range};

use bvh::Aabb;

use super::split::{self, Triangle};
use crate::draft::Geometry;

/// Below this depth cuts are even, so that no input makes the work quadratic.
const UNEVEN_DEPTH: u32 = 32;
/// Parts of more triangles are cut in parallel.
const PARALLEL: usize = 1 << 14;
/// A cluster is loose if its triangles' boxes have less than this part of its box's area. An even
/// surface scores about 2.
const LOOSE_FILL: f32 = 0.25;

/// The triangles of a geometry that make one cluster, in the file's order.
pub(crate) type Cluster = Vec<u32>;

/// Clusters of at most `most` triangles. Tightening, unless `spare` is `None`, may double their
/// number and add `spare` more. `advance` is told of triangles that are done.
pub(super) fn partition(
    geometry: &Geometry,
    most: usize,
    spare: Option<usize>,
    advance: &(dyn Fn(usize) + Sync),
) -> Vec<Cluster> {
    let position = |index: u32| geometry.vertices[index as usize].position.into();
    let mut triangles: Vec<Triangle> = (geometry.triangles().iter().enumerate())
        .map(|(index, corners)| Triangle {
            bounds: Aabb::around(corners.map(position)),
            index: index as u32,
        })
        .collect();
    let mut parts = divide(&mut triangles, 0, most, 0, advance);
    if let Some(spare) = spare {
        let cuts = parts.len() - 1 + spare;
        tighten(&mut triangles, &mut parts, cuts);
    }
    let in_file_order = |part: Range<usize>| {
        let mut cluster: Cluster = triangles[part].iter().map(|triangle| triangle.index).collect();
        cluster.sort_unstable();
        cluster
    };
    let mut clusters: Vec<Cluster> = parts.into_iter().map(in_file_order).collect();
    // Authors order blended layers from back to front; keep what can be kept of that.
    clusters.sort_unstable_by_key(|cluster| cluster[0]);
    clusters
}

fn divide(
    triangles: &mut [Triangle],
    start: usize,
    most: usize,
    depth: u32,
    advance: &(dyn Fn(usize) + Sync),
) -> Vec<Range<usize>> {
    let count = triangles.len();
    if count <= most {
        advance(count);
        return std::iter::once(start..start + count).collect();
    }
    let cut = if depth < UNEVEN_DEPTH { split::cheapest } else { split::halves }(triangles);
    let (first, second) = triangles.split_at_mut(cut);
    let mut first = || divide(first, start, most, depth + 1, advance);
    let mut second = || divide(second, start + cut, most, depth + 1, advance);
    let (mut parts, rest) =
        if count > PARALLEL { rayon::join(first, second) } else { (first(), second()) };
    parts.extend(rest);
    parts
}

/// Makes up to `cuts` more cuts, always in the loose part that wastes the most.
fn tighten(triangles: &mut [Triangle], parts: &mut Vec<Range<usize>>, cuts: usize) {
    // Positive floats are ordered as their bits are.
    let entry =
        |triangles: &[Triangle], part| waste(triangles).map(|waste| (waste.to_bits(), part));
    let mut loose: BinaryHeap<_> =
        (0..parts.len()).filter_map(|part| entry(&triangles[parts[part].clone()], part)).collect();
    for _ in 0..cuts {
        let Some((_, part)) = loose.pop() else { return };
        let Range { start, end } = parts[part];
        let cut = start + split::cheapest(&mut triangles[start..end]);
        loose.extend(entry(&triangles[start..cut], part));
        loose.extend(entry(&triangles[cut..end], parts.len()));
        parts[part] = start..cut;
        parts.push(cut..end);
    }
}

/// For a loose cluster, its triangles times the area of the box that gets them drawn.
fn waste(triangles: &[Triangle]) -> Option<f32> {
    let (bounds, lengths) =
        triangles.iter().fold((Aabb::EMPTY, 0.0), |(all, lengths), triangle| {
            (all.union(triangle.bounds), lengths + triangle.bounds.surface_area().sqrt())
        });
    // Summing lengths, not areas, keeps one long triangle from passing for a well-filled box.
    let (area, count) = (bounds.surface_area(), triangles.len() as f32);
    (count > 1.0 && lengths * lengths / count < LOOSE_FILL * area).then_some(area * count)
}
