//! The paper's quasi depth-sorted list.

use cull::method_parts::{Recording, WorldAccess};
use glam::DVec3;

/// The list is sorted again when the camera has moved by this share of the distance to the median
/// object.
const MOTION_THRESHOLD: f64 = 0.02;

/// All slots, by the distance from where the camera was to their boxes.
#[derive(Default)]
pub(super) struct DepthOrder {
    slots: Vec<u32>,
    /// Where the camera was, and how far it may go from there.
    sorted_at: Option<(DVec3, f64)>,
}

impl DepthOrder {
    /// Sorts the list if the camera has passed the motion threshold or the world has grown, and says
    /// whether it did.
    pub(super) fn update(&mut self, pass: &Recording<'_>) -> bool {
        let eye = pass.projection.anchor();
        let is_stale = self.sorted_at.is_none_or(|(at, reach)| at.distance(eye) > reach)
            || self.slots.len() != pass.world.slots() as usize;
        if is_stale {
            self.sort(pass.world, eye);
        }
        pass.count("sorts", is_stale.into());
        is_stale
    }

    /// The objects in the frustum, roughly from front to back. `outside` gets every other slot.
    pub(super) fn in_frustum(
        &self,
        pass: &Recording<'_>,
        mut outside: impl FnMut(u32),
    ) -> Vec<u32> {
        let is_inside = |&slot: &u32| {
            let local = pass.world.bounds_in(slot).map(|it| pass.projection.local_box(&it));
            let inside = local.filter(|it| pass.projection.in_frustum(it));
            inside.ok_or(slot).map_err(&mut outside).is_ok()
        };
        self.slots.iter().copied().filter(is_inside).collect()
    }

    fn sort(&mut self, world: WorldAccess<'_>, eye: DVec3) {
        let distance = |slot| {
            world.shown_in(slot).map_or(f64::INFINITY, |object| {
                eye.distance(eye.clamp(object.bounds.min.into(), object.bounds.max.into()))
            })
        };
        let mut sorted: Vec<_> = (0..world.slots()).map(|slot| (distance(slot), slot)).collect();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        let shown = &sorted[..sorted.partition_point(|it| it.0.is_finite())];
        let median = shown.get(shown.len() / 2).map_or(0.0, |it| it.0);
        self.sorted_at = Some((eye, MOTION_THRESHOLD * median));
        self.slots = sorted.into_iter().map(|it| it.1).collect();
    }
}
