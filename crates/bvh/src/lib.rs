//! Boxes, frusta and a bounding volume hierarchy over objects, in the flat layout that the GPU
//! walks. Nothing here knows Vulkan.
//!
//! ```
//! use bvh::{Aabb, Bvh};
//! use glam::Vec3;
//!
//! let boxes = [Aabb::new(Vec3::ZERO, Vec3::ONE), Aabb::new(Vec3::splat(2.0), Vec3::splat(3.0))];
//! let tree = Bvh::build(&boxes)?;
//! assert_eq!(tree.nodes().len(), 3);
//! assert_eq!(tree.bounds().max, Vec3::splat(3.0));
//! # Ok::<(), bvh::Error>(())
//! ```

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
