//! Reading a frame's images back.

use ash::vk;
use cull::Result;
use vk_core::{Buffer, Image, Queue, Use};

use crate::targets::Targets;

/// A colour differs noticeably if an sRGB channel is off by more than this, of 255.
const NOTICEABLE: u8 = 16;

/// A frame's images, row by row from the top.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Capture {
    /// Width and height.
    pub size: [u32; 2],
    /// sRGB colours with alpha.
    pub colors: Vec<[u8; 4]>,
    /// The bits of each depth value.
    pub depths: Vec<u32>,
    /// The nearest object that is not blended, or `u32::MAX`.
    pub items: Vec<u32>,
    /// The objects that show, blended ones included, in rising order.
    pub visible: Vec<u32>,
}

impl Capture {
    /// `blended` holds a word for each object, set where a blended one passed the depth test.
    pub(crate) fn read(queue: &Queue, targets: &Targets, blended: &Buffer) -> Result<Self> {
        let depths = match targets.depth.format() {
            vk::Format::D16_UNORM | vk::Format::D16_UNORM_S8_UINT => {
                read_image::<u16>(queue, &targets.depth, Use::DepthTarget)?
                    .into_iter()
                    .map(u32::from)
                    .collect()
            }
            // A copy leaves the eight bits beside 24-bit depth undefined.
            vk::Format::X8_D24_UNORM_PACK32 | vk::Format::D24_UNORM_S8_UINT => {
                read_image::<u32>(queue, &targets.depth, Use::DepthTarget)?
                    .into_iter()
                    .map(|it| it & 0xff_ffff)
                    .collect()
            }
            _ => read_image(queue, &targets.depth, Use::DepthTarget)?,
        };
        let items =
            targets.items.as_ref().map(|items| read_image::<u32>(queue, items, Use::ColorTarget));
        let items = items.transpose()?.unwrap_or_default();
        let mut flags = blended.mapped::<u32>().to_vec();
        for &item in &items {
            if let Some(flag) = flags.get_mut(item as usize) {
                *flag = 1;
            }
        }
        let visible = (0..).zip(flags).filter(|&(_, flag)| flag != 0).map(|(id, _)| id).collect();
        let colors = read_image(queue, &targets.color, Use::ColorTarget)?;
        Ok(Self { size: targets.size(), colors, depths, items, visible })
    }

    /// The pixels that are wrong, if `truth` shows the same shot without culling.
    ///
    /// Another object at the very same depth is a tie, and right. The same object in another colour
    /// is wrong: something blended is missing in front of it.
    pub fn wrong_pixels(&self, truth: &Self) -> u64 {
        let is_wrong = |&at: &usize| {
            let (item, true_item) = (self.items[at], truth.items[at]);
            let is_tie = item != true_item && item.max(true_item) != u32::MAX;
            self.depths[at] != truth.depths[at]
                || (!is_tie && (item != true_item || self.colors[at] != truth.colors[at]))
        };
        self.count_pixels(truth, is_wrong)
    }

    /// The pixels that a lossy method got wrong: those that show another object, ties aside, or
    /// whose sRGB colour is off by more than 16 of 255 in a channel.
    pub fn noticeable_pixels(&self, truth: &Self) -> u64 {
        self.count_pixels(truth, |&at| {
            let (item, true_item) = (self.items[at], truth.items[at]);
            if item != true_item {
                return self.depths[at] != truth.depths[at] || item.max(true_item) == u32::MAX;
            }
            (0..3).any(|it| self.colors[at][it].abs_diff(truth.colors[at][it]) > NOTICEABLE)
        })
    }

    /// The pixels that differ from `other` in any way, ties included.
    pub fn changed_pixels(&self, other: &Self) -> u64 {
        let pixel = |of: &Self, at: usize| (of.depths[at], of.items[at], of.colors[at]);
        self.count_pixels(other, |&at| pixel(self, at) != pixel(other, at))
    }

    fn count_pixels(&self, other: &Self, differs: impl Fn(&usize) -> bool) -> u64 {
        let count = if self.size == other.size {
            (0..self.items.len()).filter(differs).count()
        } else {
            self.items.len().max(other.items.len())
        };
        count as u64
    }
}

/// Waits for all frames, and copies an attachment to the host.
pub(crate) fn read_image<T: bytemuck::Pod>(
    queue: &Queue,
    image: &Image,
    usage: Use,
) -> Result<Vec<T>> {
    let pixels = image.size()[0] as usize * image.size()[1] as usize;
    let buffer = Buffer::readback::<T>(queue.device(), "captured image", pixels)?;
    let copy = |recorder: vk_core::Recorder<'_>| {
        recorder.transition(image.range(), usage, Use::CopyFrom);
        recorder.labelled("read back", || recorder.copy_from_image(image, &buffer));
        recorder.transition(image.range(), Use::CopyFrom, usage);
        Ok::<_, cull::Error>(())
    };
    // SAFETY: the image and the buffer outlive the call.
    unsafe { queue.run(copy) }?;
    Ok(buffer.mapped()[..pixels].to_vec())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pixel(depth: u32, item: u32, red: u8) -> Capture {
        Capture {
            size: [1, 1],
            colors: vec![[red, 0, 0, 255]],
            depths: vec![depth],
            items: vec![item],
            visible: Vec::new(),
        }
    }

    #[test]
    fn another_object_or_a_clearly_different_colour_is_noticeable() {
        let noticed =
            |depth, item, red| pixel(depth, item, red).noticeable_pixels(&pixel(7, 1, 10));
        assert_eq!([noticed(8, 1, 26), noticed(7, 2, 99)], [0, 0]);
        assert_eq!([noticed(7, 1, 27), noticed(8, 2, 10), noticed(7, u32::MAX, 10)], [1, 1, 1]);
    }

    #[test]
    fn only_a_tie_may_differ() {
        let truth = pixel(7, 1, 10);
        assert_eq!(truth.wrong_pixels(&truth), 0);
        assert_eq!(pixel(7, 2, 99).wrong_pixels(&truth), 0, "a tie");
        assert_eq!(pixel(7, 2, 99).changed_pixels(&truth), 1);
        assert_eq!(pixel(8, 1, 10).wrong_pixels(&truth), 1, "one bit of depth");
        assert_eq!(pixel(7, 1, 11).wrong_pixels(&truth), 1, "glass is missing");
        assert_eq!(
            pixel(7, u32::MAX, 10).wrong_pixels(&truth),
            1,
            "the background ties with nothing"
        );
    }
}
