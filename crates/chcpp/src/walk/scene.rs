//! The hierarchy and the view, as a traversal sees them.

use std::cmp::Ordering;

use bvh::Aabb;
use cull::Object;

/// The number of a node.
pub(crate) type Node = u32;

/// A box that reaches into the frustum.
pub(crate) struct Projected {
    /// The box to rasterize.
    pub(crate) proxy: Aabb,
    /// From the camera to the box; never negative.
    pub(crate) distance: f32,
    /// The near plane may cut the box open, so a query could miss it.
    pub(crate) touches_near: bool,
}

/// The size of the image. At distance `d` it spans `parallel_area + perspective_area * d²`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Screen {
    pub(crate) pixels: f32,
    pub(crate) parallel_area: f32,
    pub(crate) perspective_area: f32,
}

/// A node in the frustum. The nearest is the greatest, and so the first out of a heap.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) node: Node,
    pub(crate) distance: f32,
    pub(crate) touches_near: bool,
}

impl Entry {
    /// Floats that are not negative sort as their bits do.
    fn key(&self) -> u64 {
        u64::from(self.distance.to_bits()) << 32 | u64::from(self.node)
    }
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        other.key().cmp(&self.key())
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Entry {}

/// A binary hierarchy whose leaves hold slots, and a view of it.
pub(crate) trait Scene {
    fn root_nodes(&self) -> impl Iterator<Item = Node>;
    /// Every node, of this frame or an earlier one, is below this.
    fn node_limit(&self) -> u32;
    fn nodes_in_use(&self) -> u32;
    /// The nodes that are new in this frame, children first. They may reuse numbers.
    fn renewed(&self) -> &[Node];
    fn children(&self, node: Node) -> Option<[Node; 2]>;
    fn parent(&self, node: Node) -> Option<Node>;
    /// `None` if no shown object is at or below the node.
    fn bounds(&self, node: Node) -> Option<Aabb>;
    /// The slot of a leaf.
    fn slot(&self, node: Node) -> Option<u32>;
    fn leaf_of(&self, slot: u32) -> Option<Node>;
    fn shown_in(&self, slot: u32) -> Option<&Object>;
    fn occludes(&self, slot: u32) -> bool;
    /// `None` outside the frustum.
    fn project(&self, bounds: &Aabb) -> Option<Projected>;
    fn screen(&self) -> Screen;

    /// The object of a leaf that is not vacant.
    fn object(&self, node: Node) -> Option<&Object> {
        self.bounds(node).and_then(|_| self.shown_in(self.slot(node)?))
    }

    /// The surface area of a node's box.
    fn area(&self, node: Node) -> f32 {
        self.bounds(node).map_or(0.0, |bounds| bounds.surface_area())
    }

    /// Whether a node lies at or below `top`.
    fn lies_under(&self, node: Node, top: Node) -> bool {
        let boxes = self.bounds(top).zip(self.bounds(node));
        boxes.is_some_and(|(outer, inner)| outer.contains(&inner))
            && std::iter::successors(Some(node), |&it| self.parent(it)).any(|it| it == top)
    }

    /// `None` for a node that is vacant or outside the frustum.
    fn entry(&self, node: Node) -> Option<Entry> {
        let Projected { distance, touches_near, .. } = self.project(&self.bounds(node)?)?;
        Some(Entry { node, distance, touches_near })
    }

    /// The children in the frustum.
    fn entries_below(&self, node: Node) -> [Option<Entry>; 2] {
        self.children(node).map_or([None; 2], |[a, b]| [self.entry(a), self.entry(b)])
    }

    /// The roots in the frustum.
    fn roots(&self) -> impl Iterator<Item = Entry> {
        self.root_nodes().filter_map(|node| self.entry(node))
    }
}
