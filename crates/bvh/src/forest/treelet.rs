use std::{
    ops::Range,
    sync::atomic::{AtomicU64, Ordering},
};

use crate::{Aabb, Bvh, Node};

/// A number above all earlier ones, also those of other forests.
pub(super) fn next_serial() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// Items that move are kept apart, so that they wear out only their own treelets.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pace {
    Still,
    Moving,
}

/// Names the treelets that one build made. They share out space between them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Generation {
    serial: u64,
    pub(super) pace: Pace,
}

impl Generation {
    pub(super) fn new(pace: Pace) -> Self {
        Self { serial: next_serial(), pace }
    }
}

/// One tree of a [`super::Forest`]. Its shape never changes, but its leaves may fall vacant.
#[derive(Debug)]
pub struct Treelet {
    pub(super) serial: u64,
    pub(super) generation: Generation,
    root: u32,
    nodes: Vec<Node>,
    /// The leaves that are not vacant.
    pub(super) items: u32,
    pub(super) edits: u64,
    /// The sum of its items' steps, and of its inner nodes' edges when it was built.
    pub(super) drift: f32,
    pub(super) edges: f32,
    pub(super) moved_at: u32,
    /// The median diagonal of a sample of its boxes.
    pub(super) typical_size: f32,
}

impl Treelet {
    /// The subtree of `tree` at `top`, numbered from `root` on.
    pub(super) fn new(tree: &Bvh, top: u32, root: u32, generation: Generation, now: u32) -> Self {
        let renumber = |node: u32| node.wrapping_sub(top).wrapping_add(root);
        let moved = |node: &Node| Node {
            parent: renumber(node.parent),
            link: if node.is_leaf() { node.link } else { renumber(node.link) },
            ..*node
        };
        let subtree = &tree.nodes()[top as usize..tree.subtree_end(top) as usize];
        let mut nodes: Vec<_> = subtree.iter().map(moved).collect();
        nodes[0].parent = Node::NO_PARENT;
        let inner = nodes.iter().filter(|node| !node.is_leaf());
        let edges = inner.map(|node| node.bounds().size().element_sum()).sum();
        let sample = nodes.iter().filter(|node| node.is_leaf()).step_by(nodes.len().div_ceil(128));
        let mut sizes: Vec<_> = sample.map(|node| node.bounds().size().length()).collect();
        sizes.sort_by(f32::total_cmp);
        Self {
            serial: next_serial(),
            generation,
            root,
            nodes,
            items: tree.leaf_count(top),
            edits: 0,
            drift: 0.0,
            edges,
            moved_at: now,
            typical_size: sizes[sizes.len() / 2],
        }
    }

    /// Differs between any two treelets.
    pub fn id(&self) -> u64 {
        self.serial
    }

    /// Rises whenever one of its items changes or leaves.
    pub fn edits(&self) -> u64 {
        self.edits
    }

    /// The index of its root, which is its first node.
    pub fn root(&self) -> u32 {
        self.root
    }

    /// The indices of its nodes.
    pub fn range(&self) -> Range<u32> {
        self.root..self.root + self.nodes.len() as u32
    }

    /// Its nodes, depth first. Their boxes are those of the build, or of [`super::Forest::refit`].
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// One of its nodes, by its index in the forest.
    pub fn node(&self, index: u32) -> &Node {
        &self.nodes[(index - self.root) as usize]
    }

    /// The children of an inner node.
    pub fn children(&self, index: u32) -> Option<[u32; 2]> {
        let first = index + 1;
        (!self.node(index).is_leaf()).then(|| [first, self.node(first).subtree_end(first)])
    }

    /// How many leaves lie at or below a node, vacant ones included.
    pub fn leaf_count(&self, index: u32) -> u32 {
        (self.node(index).subtree_end(index) - index).div_ceil(2)
    }

    pub(super) fn vacate(&mut self, leaf: u32) {
        self.nodes[(leaf - self.root) as usize].link = Node::VACANT;
        self.items -= 1;
        self.edits += 1;
    }

    pub(super) fn refit(&mut self, bounds_of: impl Fn(u32) -> Option<Aabb>) {
        for index in self.range().rev() {
            let node = *self.node(index);
            let bounds = match self.children(index) {
                Some([a, b]) => self.node(a).bounds().union(self.node(b).bounds()),
                None => node.item().and_then(&bounds_of).unwrap_or(node.bounds()),
            };
            self.nodes[(index - self.root) as usize] = Node::new(bounds, node.parent, node.link);
        }
    }
}
