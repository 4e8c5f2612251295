//! Keeps the precision of coordinates that lie far from zero.

use glam::DVec3;

const SAMPLES: usize = 1001;

/// How many times its own size a thing may lie from zero and be left alone.
pub(crate) const NEAR: f64 = 4.0;

/// A round position amid most of `count` finite points, or zero if zero is about as close.
/// Offsets from it fit single precision. A few strays do not move it.
pub(crate) fn anchor(count: usize, point: impl Fn(usize) -> DVec3) -> DVec3 {
    if count == 0 {
        return DVec3::ZERO;
    }
    let mut points: Vec<DVec3> = sample(count, SAMPLES).map(point).collect();
    let (last, quarter) = (points.len() - 1, points.len() / 4);
    let (mut median, mut spread) = (DVec3::ZERO, 0.0_f64);
    for axis in 0..3 {
        points.sort_unstable_by(|a, b| a[axis].total_cmp(&b[axis]));
        median[axis] = points[last / 2][axis];
        spread = spread.max(points[last - quarter][axis] - points[quarter][axis]);
    }
    if median.abs().max_element() <= NEAR * spread {
        return DVec3::ZERO;
    }
    // Subtracting a multiple of a power of two rounds nothing away.
    let grid = spread.log2().floor().exp2();
    let round = (median / grid).round() * grid;
    if round.is_finite() { round } else { median }
}

/// Every index below `count`, or `most` of them, spread by the golden ratio so that they do not
/// fall in step with the rows of a grid.
pub(crate) fn sample(count: usize, most: usize) -> impl Iterator<Item = usize> + Clone {
    (0..count.min(most)).map(move |step| {
        let fraction = u128::from((step as u32).wrapping_mul(0x9e37_79b9));
        if count <= most { step } else { ((fraction * count as u128) >> 32) as usize }
    })
}
