//! The hierarchy and the view, as a traversal sees them.

use std::cmp::Ordering;

use bvh::{Aabb, Bvh};
use cull::Object;

/// A node of the tree. A loose object is a leaf without a parent, numbered by its slot after the
/// tree's nodes.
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

/// The required methods are those of `cull::method_parts::WorldAccess`, and the view.
pub(crate) trait Scene {
    fn tree(&self) -> &Bvh;
    fn tree_id(&self) -> u64;
    fn slots(&self) -> u32;
    fn occluder_slots(&self) -> u32;
    fn loose_slots(&self) -> &[u32];
    fn shown_in(&self, slot: u32) -> Option<&Object>;
    fn in_tree(&self, slot: u32) -> bool;
    /// `None` outside the frustum.
    fn project(&self, bounds: &Aabb) -> Option<Projected>;
    fn screen(&self) -> Screen;

    fn tree_nodes(&self) -> u32 {
        self.tree().nodes().len() as u32
    }

    /// The slot of a leaf.
    fn slot(&self, node: Node) -> Option<u32> {
        match self.tree().nodes().get(node as usize) {
            Some(stored) => stored.item(),
            None => Some(node - self.tree_nodes()),
        }
    }

    /// The object of a leaf that is not vacant.
    fn object(&self, node: Node) -> Option<&Object> {
        let is_held = |&slot: &u32| node >= self.tree_nodes() || self.in_tree(slot);
        self.shown_in(self.slot(node).filter(is_held)?)
    }

    /// `None` for a vacant leaf.
    fn bounds(&self, node: Node) -> Option<Aabb> {
        match self.slot(node) {
            Some(_) => self.object(node).map(|object| object.bounds),
            None => Some(self.tree().nodes()[node as usize].bounds()),
        }
    }

    fn children(&self, node: Node) -> Option<[Node; 2]> {
        if node < self.tree_nodes() { self.tree().children(node) } else { None }
    }

    fn parent(&self, node: Node) -> Option<Node> {
        if node < self.tree_nodes() { self.tree().parent(node) } else { None }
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

    /// The root and the loose objects, as far as they are in the frustum.
    fn roots(&self) -> impl Iterator<Item = Entry> {
        let loose = self.loose_slots().iter().map(|slot| self.tree_nodes() + slot);
        (0..self.tree_nodes().min(1)).chain(loose).filter_map(|node| self.entry(node))
    }
}
