//! The list of methods, and their names and options as users write them.

mod baselines;
mod declare;
mod field;
mod iterative;
mod list;
mod lossy;
mod method;
mod options;
mod pyramid;
mod queries;
mod raster;
mod reference;

pub use declare::MethodInfo;
pub use list::methods;
pub use method::{Method, MethodError};
pub use options::{OptionInfo, Value, Values};
pub(crate) use reference::{Reference, VisibleSet};
use vk_core::Queue;

/// What a method may need to start.
pub(crate) struct Context<'a> {
    pub(crate) queue: &'a Queue,
    pub(crate) visible: &'a VisibleSet,
}
