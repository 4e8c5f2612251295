//! One cut through a set of triangles, by the binned surface area heuristic of Ingo Wald, "On fast
//! Construction of SAH-based Bounding Volume Hierarchies". Size is a fourth axis, along which long
//! triangles part from the small ones whose box they would stretch.

use bvh::Aabb;
use glam::Vec4;

use crate::anchor::sample;

const BINS: usize = 16;
/// A cut is chosen from at most this many triangles.
const SAMPLES: usize = 512;

#[derive(Clone, Copy)]
pub(super) struct Triangle {
    pub bounds: Aabb,
    pub index: u32,
}

impl Triangle {
    #[inline]
    fn key(&self) -> Vec4 {
        self.bounds.center().extend(self.bounds.size().max_element())
    }
}

#[derive(Clone, Copy)]
struct Bin {
    bounds: Aabb,
    count: u32,
}

impl Bin {
    const EMPTY: Self = Self { bounds: Aabb::EMPTY, count: 0 };

    #[inline]
    fn join(self, other: Self) -> Self {
        Self { bounds: self.bounds.union(other.bounds), count: self.count + other.count }
    }

    fn cost(self) -> f32 {
        self.bounds.surface_area() * self.count as f32
    }
}

/// Reorders two or more triangles into two parts, and returns the length of the first.
pub(super) fn cheapest(triangles: &mut [Triangle]) -> usize {
    let (low, range) = key_range(triangles);
    let scale = BINS as f32 / range;
    let places = |triangle: &Triangle| (triangle.key() - low) * scale;
    let bin_of = |place: f32| usize::from(place as u8).min(BINS - 1);
    let mut bins = [[Bin::EMPTY; BINS]; 4];
    for triangle in sample(triangles.len(), SAMPLES).map(|index| &triangles[index]) {
        for (row, place) in bins.iter_mut().zip(places(triangle).to_array()) {
            let bin = &mut row[bin_of(place)];
            *bin = bin.join(Bin { bounds: triangle.bounds, count: 1 });
        }
    }
    let cuts = (0..4).filter_map(|axis| cheapest_cut(&bins[axis]).map(|cut| (axis, cut)));
    let Some((axis, (cut, _))) = cuts.min_by(|(_, a), (_, b)| a.1.total_cmp(&b.1)) else {
        return halves(triangles);
    };
    let plane = low[axis] + cut as f32 / scale[axis];
    let first = match axis {
        3 => move_to_front(triangles, |bounds| bounds.size().max_element() < plane),
        _ => move_to_front(triangles, |bounds| bounds.min[axis] + bounds.max[axis] < 2.0 * plane),
    };
    // Rounding can put the plane beside all the triangles.
    if first == 0 || first == triangles.len() { halves(triangles) } else { first }
}

/// Returns how many triangles were `chosen`.
fn move_to_front(triangles: &mut [Triangle], chosen: impl Fn(&Aabb) -> bool) -> usize {
    let (mut front, mut back) = (0, triangles.len());
    loop {
        front += triangles[front..back].iter().take_while(|next| chosen(&next.bounds)).count();
        back -=
            triangles[front..back].iter().rev().take_while(|next| !chosen(&next.bounds)).count();
        if front == back {
            return front;
        }
        triangles.swap(front, back - 1);
    }
}

/// Like [`cheapest`], but into equal parts.
pub(super) fn halves(triangles: &mut [Triangle]) -> usize {
    let axis = key_range(triangles).1.truncate().max_position();
    let middle = triangles.len() / 2;
    triangles.select_nth_unstable_by(middle, |a, b| {
        a.key()[axis].total_cmp(&b.key()[axis]).then(a.index.cmp(&b.index))
    });
    middle
}

fn key_range(triangles: &[Triangle]) -> (Vec4, Vec4) {
    let keys = sample(triangles.len(), SAMPLES).map(|index| triangles[index].key());
    let widen = |(low, high): (Vec4, Vec4), key| (low.min(key), high.max(key));
    let (low, high) = keys.fold((Vec4::INFINITY, Vec4::NEG_INFINITY), widen);
    (low, high - low)
}

/// The first bin of the second part and the cost, if a cut leaves something on both sides.
fn cheapest_cut(bins: &[Bin; BINS]) -> Option<(usize, f32)> {
    let mut above = *bins;
    for bin in (0..BINS - 1).rev() {
        above[bin] = above[bin].join(above[bin + 1]);
    }
    let mut below = Bin::EMPTY;
    let cuts = (1..BINS).filter_map(|cut| {
        below = below.join(bins[cut - 1]);
        let cost = below.cost() + above[cut].cost();
        (below.count > 0 && above[cut].count > 0 && cost.is_normal()).then_some((cut, cost))
    });
    cuts.min_by(|a, b| a.1.total_cmp(&b.1))
}
