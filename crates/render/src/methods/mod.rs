//! The list of methods, and their names and options as users write them.

mod baselines;
mod iterative;
mod lossy;
mod options;
mod parse;
mod pyramid;
mod queries;
mod raster;
mod reference;

use cull::{Culler, Result};
pub use options::{OptionInfo, Values};
pub use parse::{Method, MethodError};
pub(crate) use reference::{Reference, VisibleSet};
use vk_core::Queue;

/// What a method may need to start.
pub(crate) struct Context<'a> {
    pub(crate) queue: &'a Queue,
    pub(crate) visible: &'a VisibleSet,
}

/// One of the methods that the tool knows.
#[derive(Debug)]
#[non_exhaustive]
pub struct MethodInfo {
    /// Its name on the command line.
    pub name: &'static str,
    /// What it does, in a line.
    pub summary: &'static str,
    /// Its options.
    pub options: &'static [OptionInfo],
    /// Whether the order of its draws depends on timing, so that ties may change between frames.
    pub depends_on_timing: bool,
    build: fn(&Context<'_>, &Method) -> Result<Box<dyn Culler>>,
}

/// All methods, from the baselines on.
pub fn methods() -> impl Iterator<Item = &'static MethodInfo> {
    [
        baselines::METHODS,
        raster::METHODS,
        iterative::METHODS,
        queries::METHODS,
        pyramid::METHODS,
        lossy::METHODS,
    ]
    .into_iter()
    .flatten()
}
