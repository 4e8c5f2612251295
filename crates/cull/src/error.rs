use ash::vk;
use vk_core::Context;

/// The result of the library's calls.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a world could not be changed or a frame not be culled. Every message is one line.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The device failed, ran out of memory or lacks something.
    #[error(transparent)]
    Device(#[from] vk_core::Error),
    /// The box of the object with this index is inverted, NaN or beyond 1e15.
    #[error("the box of object {0} is inverted, not a number or beyond 1e15")]
    BadBounds(u32),
    /// No object has this index; it may have been removed.
    #[error("there is no object {0}")]
    NoSuchObject(u32),
    /// The objects, with each bucket rounded up to 32, are more than the limit.
    #[error("{count} objects are more than the limit of {limit} on this device")]
    TooManyObjects {
        /// How many there would be.
        count: usize,
        /// How many there may be.
        limit: usize,
    },
    /// A [`crate::DeviceBounds`] is not sound.
    #[error("the bounds on the device cannot be used: {0}")]
    BadDeviceBounds(&'static str),
    /// The view's matrix is no usable projection.
    #[error("the view cannot be used: {0}")]
    BadView(&'static str),
    /// The frame lacks something that the method needs, or has something that it cannot take.
    #[error("the frame cannot be culled: {0}")]
    BadFrame(&'static str),
    /// The method has to wait for the device, and the engine does not implement
    /// [`crate::Engine::submit`].
    #[error("this method waits for the device, but the engine cannot submit")]
    CannotSubmit,
    /// The device has no depth images with this many samples.
    #[error("this device has no depth with {asked} samples a pixel; it has {offered:?}")]
    BadSamples {
        /// The count that was given.
        asked: u32,
        /// The counts that the device has.
        offered: Vec<u32>,
    },
    /// A step was skipped, repeated or taken from another frame. Nothing was recorded.
    #[error("this is not the frame's next step")]
    WrongStep,
    /// The last [`crate::Steps`] were left before their end. The next frame starts afresh.
    #[error("a frame's last steps were never recorded")]
    UnfinishedFrame,
}

/// Lets an [`crate::Engine`] use `?` on its own Vulkan calls.
impl From<vk::Result> for Error {
    fn from(code: vk::Result) -> Self {
        let Err(error) = Err::<std::convert::Infallible, _>(code).context("the engine's work");
        Self::Device(error)
    }
}
