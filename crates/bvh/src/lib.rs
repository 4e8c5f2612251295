#![doc = include_str!("../README.md")]

mod aabb;
mod build;
mod forest;
mod frustum;
mod node;
mod oriented;
mod pages;
mod ranges;
mod threads;
mod tree;

pub use aabb::Aabb;
pub use forest::{Changes, Forest, Treelet};
pub use frustum::Frustum;
pub use node::Node;
pub use oriented::OrientedBox;
pub use pages::Pages;
pub use ranges::Ranges;
pub use tree::Bvh;

/// Why a hierarchy could not be built, or is not sound.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The box with this index is inverted, infinite or NaN.
    #[error("box {0} is inverted or not finite")]
    BadBox(usize),
    /// There are more boxes than [`Bvh::MAX_BOXES`].
    #[error("{0} boxes are more than the limit of {max}", max = Bvh::MAX_BOXES)]
    TooManyBoxes(usize),
    /// [`Bvh::validate`] found a broken invariant.
    #[error("node {node}: {fault}")]
    Unsound {
        /// The first node at fault.
        node: u32,
        /// What is wrong with it.
        fault: &'static str,
    },
}
