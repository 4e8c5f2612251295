//! The objects that [`super::Animation::Stream`] takes away and brings back.

use crate::Scene;

const SECONDS: f64 = 10.0;
/// The district holds one object in this many.
const SHARE: usize = 20;

/// A quarter of a disc, with its corner at the middle of the scene and its sides along +x and -z.
pub(super) fn district(scene: &Scene) -> Vec<u32> {
    let middle = scene.bounds().map(|bounds| bounds.center()).unwrap_or_default();
    let rank = |id: u32| {
        let offset = scene.bounds_of(id).center() - middle;
        (offset.x < 0.0 || offset.z > 0.0, offset.x.hypot(offset.z).to_bits())
    };
    let mut objects: Vec<_> = (0..scene.instances().len() as u32).collect();
    objects.sort_by_cached_key(|&id| rank(id));
    objects[..objects.len().div_ceil(SHARE)].into()
}

/// How many of its first objects a district lacks at `time`: none, then all, then none again.
pub(super) fn absent(district: &[u32], time: f64) -> usize {
    let share = 1.0 - (2.0 * (time / SECONDS).rem_euclid(1.0) - 1.0).abs();
    (share * district.len() as f64).round() as usize
}
