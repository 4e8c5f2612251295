use crate::{Strategy, Stream};

/// Why a stream or a buffer could not be made.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A buffer of size zero was asked for.
    #[error("a buffer must hold at least one polygon")]
    EmptyBuffer,
    /// An image of this width and height has no pixel, or more than [`Stream::MAX_PIXELS`].
    #[error("an image of {0}x{1} must have from 1 to {max} pixels", max = Stream::MAX_PIXELS)]
    BadSize(u32, u32),
    /// The view's matrix holds an infinity or a NaN.
    #[error("the view's matrix is not finite")]
    BadView,
    /// An object cannot be drawn.
    #[error("object {object}: {fault}")]
    BadObject {
        /// Its place among the objects that were given.
        object: usize,
        /// What is wrong with it.
        fault: &'static str,
    },
    /// The objects in view have more triangles than [`Stream::MAX_TRIANGLES`].
    #[error("{0} triangles in view are more than the limit of {max}", max = Stream::MAX_TRIANGLES)]
    TooManyTriangles(u64),
    /// No [`Strategy`] has this name.
    #[error("unknown strategy {0:?}; the strategies are {names}", names = Strategy::names())]
    UnknownStrategy(String),
}
