//! Lower levels of detail, and the rule of the occlusion ratio proposal that chooses them.

use ash::vk;

/// The paper's 125 pixels of 1280x1024.
const BARELY_VISIBLE: f32 = 125.0 / (1280.0 * 1024.0);

/// An object's lower level of detail; see [`crate::World::set_simplified`].
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Simplified {
    /// A command for the same bucket, whose vertices lie within the object's box.
    pub draw: vk::DrawIndexedIndirectCommand,
    /// The share of its box's outline that the object fills, in the mean over all directions.
    /// Methods that cannot count projected pixels estimate them from this.
    pub coverage: f32,
}

impl Simplified {
    /// A level for an object that fills half of its box's outline, about as a ball does.
    pub fn new(draw: vk::DrawIndexedIndirectCommand) -> Self {
        Self { draw, coverage: 0.5 }
    }

    /// Sets the coverage, from 0 to 1.
    pub fn coverage(self, coverage: f32) -> Self {
        Self { coverage, ..self }
    }
}

/// When an object is drawn at its [`Simplified`] level. Any method that uses this is lossy.
///
/// That is when it shows fewer pixels than `max_visible` allows, and these are either less than
/// `ratio` of its projected pixels, or less than 0.0095% of the image.
///
/// ```
/// let basic_system = cull::RatioRule::default().ratio(0.0);
/// assert_eq!(basic_system.max_visible, 0.0015);
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct RatioRule {
    /// The threshold for visible over projected pixels.
    pub ratio: f32,
    /// The share of the image, from 0 to 1, from which an object is never simplified.
    pub max_visible: f32,
}

/// The paper's values.
impl Default for RatioRule {
    fn default() -> Self {
        Self { ratio: 0.3, max_visible: 0.0015 }
    }
}

impl RatioRule {
    /// Sets [`RatioRule::ratio`](#structfield.ratio).
    pub fn ratio(self, ratio: f32) -> Self {
        Self { ratio, ..self }
    }

    /// Sets [`RatioRule::max_visible`](#structfield.max_visible).
    pub fn max_visible(self, max_visible: f32) -> Self {
        Self { max_visible, ..self }
    }

    /// The range of visible pixels in which the ratio decides. Below it an object is simplified.
    #[doc(hidden)]
    pub fn rated_pixels(&self, [width, height]: [u32; 2]) -> std::ops::Range<f32> {
        let pixels = width as f32 * height as f32;
        BARELY_VISIBLE.min(self.max_visible) * pixels..self.max_visible * pixels
    }
}
