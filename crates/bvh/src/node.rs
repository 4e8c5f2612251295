use bytemuck::{Pod, Zeroable};

use crate::Aabb;

/// One node, as the GPU reads it.
///
/// Nodes are stored depth first and every leaf holds one box. So an inner node's first child comes
/// right after it, its second child starts where the first one's subtree ends, and a walk needs no
/// stack.
#[derive(Debug, Clone, Copy, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Node {
    /// The lowest corner.
    pub low: [f32; 3],
    /// The parent's index, or [`Node::NO_PARENT`].
    pub parent: u32,
    /// The highest corner.
    pub high: [f32; 3],
    /// In a leaf, [`Node::LEAF`] plus the index of its box; otherwise the end of the subtree.
    pub link: u32,
}

const _: () = assert!(size_of::<Node>() == 32);

impl Node {
    /// The bit of [`Node::link`] that marks a leaf.
    pub const LEAF: u32 = 1 << 31;
    /// The [`Node::link`] of a leaf whose box has left it.
    pub const VACANT: u32 = u32::MAX;
    /// The root's [`Node::parent`].
    pub const NO_PARENT: u32 = u32::MAX;

    pub(crate) fn new(bounds: Aabb, parent: u32, link: u32) -> Self {
        Self { low: bounds.min.into(), parent, high: bounds.max.into(), link }
    }

    /// The box around everything below.
    #[inline]
    pub fn bounds(&self) -> Aabb {
        Aabb::new(self.low.into(), self.high.into())
    }

    /// Whether the node has no children.
    #[inline]
    pub fn is_leaf(&self) -> bool {
        self.link >= Self::LEAF
    }

    /// In a leaf that is not vacant, the index of its box.
    #[inline]
    pub fn item(&self) -> Option<u32> {
        (self.is_leaf() && self.link != Self::VACANT).then_some(self.link & !Self::LEAF)
    }

    /// The first index after the subtree of this node, which lies at `index`.
    #[inline]
    pub fn subtree_end(&self, index: u32) -> u32 {
        if self.is_leaf() { index + 1 } else { self.link }
    }
}
