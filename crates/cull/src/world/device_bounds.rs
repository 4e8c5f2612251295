//! Boxes that the engine keeps on the device.

use std::ops::Range;

use ash::vk;

use crate::{Error, ObjectId, Result};

/// Where the boxes of some objects lie in a buffer of the engine's; see
/// [`crate::World::set_device_bounds`]. A corner is three `f32`s.
///
/// ```
/// # use cull::DeviceBounds;
/// # let buffer = ash::vk::Buffer::null();
/// // struct Particle { vec3 low; float age; vec3 high; float mass; }, for objects 500 to 899.
/// let particles = DeviceBounds::new(buffer, 500..900).layout(32, 0, 16);
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DeviceBounds {
    pub(super) buffer: vk::Buffer,
    pub(super) objects: Range<u32>,
    pub(super) stride: u32,
    pub(super) corners: [u32; 2],
}

impl DeviceBounds {
    /// From its start, the buffer holds the lowest and then the highest corner for each
    /// [`ObjectId`] in `objects`, without gaps.
    pub fn new(buffer: vk::Buffer, objects: Range<u32>) -> Self {
        Self { buffer, objects, stride: 24, corners: [0, 12] }
    }

    /// Sets the bytes from one object to the next, and from the buffer's start to the first
    /// object's lowest and highest corner. All are multiples of 4.
    pub fn layout(self, stride: u32, low: u32, high: u32) -> Self {
        Self { stride, corners: [low, high], ..self }
    }

    fn check(&self) -> Result<()> {
        let [low, high] = self.corners;
        let last = u64::from(self.stride) * (self.objects.len() as u64).saturating_sub(1);
        let fault = if self.buffer == vk::Buffer::null() {
            "the buffer is null"
        } else if !(self.stride | low | high).is_multiple_of(4) {
            "the stride or an offset is no multiple of 4"
        } else if last + u64::from(low.max(high)) + 12 > 1 << 32 {
            "the last box lies beyond 4 GiB"
        } else {
            return Ok(());
        };
        Err(Error::BadDeviceBounds(fault))
    }
}

/// Sound [`DeviceBounds`], none empty, in the order of their objects.
#[derive(Debug, Default)]
pub(super) struct Sources(Vec<DeviceBounds>);

impl Sources {
    pub(super) fn new(sources: &[DeviceBounds]) -> Result<Self> {
        let mut sources: Vec<_> =
            sources.iter().filter(|it| !it.objects.is_empty()).cloned().collect();
        sources.iter().try_for_each(DeviceBounds::check)?;
        sources.sort_by_key(|it| it.objects.start);
        if sources.windows(2).any(|pair| pair[0].objects.end > pair[1].objects.start) {
            return Err(Error::BadDeviceBounds("two ranges share an object"));
        }
        Ok(Self(sources))
    }

    pub(super) fn ranges(&self) -> impl Iterator<Item = &Range<u32>> {
        self.0.iter().map(|it| &it.objects)
    }

    /// Each source that has objects below `end`, and those objects.
    pub(super) fn below(&self, end: u32) -> impl Iterator<Item = (&DeviceBounds, Range<u32>)> {
        let clipped = self.0.iter().map(move |it| (it, it.objects.start..it.objects.end.min(end)));
        clipped.filter(|it| !it.1.is_empty())
    }

    pub(super) fn covers(&self, id: ObjectId) -> bool {
        let index = self.0.partition_point(|it| it.objects.end <= id.0);
        self.0.get(index).is_some_and(|it| it.objects.contains(&id.0))
    }

    /// The objects below `end` that these sources cover and `later` ones do not.
    pub(super) fn dropped_by(&self, later: &Self, end: u32) -> Vec<Range<u32>> {
        let mut dropped = Vec::new();
        for (_, Range { mut start, end }) in self.below(end) {
            let first = later.0.partition_point(|it| it.objects.end <= start);
            for kept in later.0[first..].iter().take_while(|it| it.objects.start < end) {
                dropped.push(start..kept.objects.start);
                start = kept.objects.end;
            }
            dropped.push(start..end);
        }
        dropped.retain(|range| !range.is_empty());
        dropped
    }
}

#[cfg(test)]
mod tests {
    use ash::vk::Handle;

    use super::*;

    fn of(objects: Range<u32>) -> DeviceBounds {
        DeviceBounds::new(vk::Buffer::from_raw(1), objects)
    }

    #[test]
    fn dropped_objects_are_those_no_longer_covered() {
        let before = Sources::new(&[of(50..90), of(0..20)]).unwrap();
        let later = Sources::new(&[of(5..8), of(10..55), of(60..60)]).unwrap();
        assert_eq!(before.dropped_by(&later, 70), [0..5, 8..10, 55..70]);
        assert_eq!([4, 5, 8, 54].map(|id| later.covers(ObjectId(id))), [false, true, false, true]);
    }

    #[test]
    fn unsound_sources_are_refused() {
        for (sources, fault) in [
            (vec![DeviceBounds::new(vk::Buffer::null(), 0..1)], "null"),
            (vec![of(0..1).layout(24, 2, 12)], "multiple of 4"),
            (vec![of(0..5).layout(1 << 30, 0, 12)], "4 GiB"),
            (vec![of(3..9), of(0..4)], "share an object"),
        ] {
            assert!(Sources::new(&sources).unwrap_err().to_string().contains(fault));
        }
    }
}
