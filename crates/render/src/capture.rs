//! A frame's images on the host, and how two of them differ.

/// A colour differs noticeably if an sRGB channel is off by more than this, of 255.
const NOTICEABLE: u8 = 16;

/// A frame's images, row by row from the top. With several samples a pixel, each holds a whole
/// image for one sample after another, and a pixel differs if any of its samples does.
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

    /// Width times height.
    pub fn pixels(&self) -> usize {
        self.size[0] as usize * self.size[1] as usize
    }

    fn count_pixels(&self, other: &Self, differs: impl Fn(&usize) -> bool) -> u64 {
        let count = if (self.size, self.items.len()) == (other.size, other.items.len()) {
            let samples = |pixel| (pixel..self.items.len()).step_by(self.pixels());
            (0..self.pixels()).filter(|&pixel| samples(pixel).any(|at| differs(&at))).count()
        } else {
            self.pixels().max(other.pixels())
        };
        count as u64
    }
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
    fn a_pixel_counts_once_however_many_of_its_samples_are_wrong() {
        let samples = |depths: [u32; 4]| Capture {
            colors: vec![[0; 4]; 4],
            depths: depths.into(),
            items: vec![1; 4],
            ..pixel(0, 0, 0)
        };
        let wrong = |depths| samples(depths).wrong_pixels(&samples([7; 4]));
        assert_eq!([[7; 4], [7, 7, 7, 8], [8; 4]].map(wrong), [0, 1, 1]);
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
