//! One tree over the world's treelets, with boxes on the host.
//!
//! The world refits only on the device, so a method that walks on the host keeps this copy. A frame
//! refits the treelets in which something changed.

use std::collections::HashMap;

use bvh::{Aabb, Bvh, Forest, Treelet};

use super::Node;

#[derive(Clone, Copy)]
struct Stored {
    /// [`Aabb::EMPTY`] if no shown object is below.
    bounds: Aabb,
    parent: Option<Node>,
    below: Below,
}

#[derive(Clone, Copy)]
enum Below {
    Nothing,
    Slot(u32),
    Children([Node; 2]),
}

/// The treelets' nodes have the world's numbers, and those above them follow.
#[derive(Default)]
pub(crate) struct Hierarchy {
    /// It never shrinks, so a node that an earlier frame knew can still be looked up.
    nodes: Vec<Stored>,
    root: Option<Node>,
    /// The nodes above the treelets, children first.
    crown: Vec<Node>,
    renewed: Vec<Node>,
    in_use: u32,
    /// Each known treelet's count of edits.
    edits: HashMap<u64, u64>,
    shape_id: u64,
    device_bounds_id: u64,
}

impl Hierarchy {
    /// Catches up with the world. All boxes are read again when `device_bounds_id` changes.
    pub(crate) fn update(
        &mut self,
        forest: &Forest,
        device_bounds_id: u64,
        bounds_in: impl Fn(u32) -> Option<Aabb>,
    ) {
        self.renewed.clear();
        let is_reshaped = std::mem::replace(&mut self.shape_id, forest.shape_id()) != self.shape_id;
        let is_all_stale =
            std::mem::replace(&mut self.device_bounds_id, device_bounds_id) != device_bounds_id;
        let count = forest.node_count() as usize + 2 * forest.roots().len();
        let unused = Stored { bounds: Aabb::EMPTY, parent: None, below: Below::Nothing };
        self.nodes.resize(self.nodes.len().max(count), unused);

        let mut has_changed = is_reshaped;
        for treelet in forest.treelets() {
            let known = self.edits.insert(treelet.id(), treelet.edits());
            if known.is_none() {
                self.renewed.extend(treelet.range().rev());
            }
            if is_all_stale || known != Some(treelet.edits()) {
                self.copy(treelet, &bounds_in);
                has_changed = true;
            }
        }
        if is_reshaped {
            self.edits = forest.treelets().map(|it| (it.id(), it.edits())).collect();
            self.build_crown(forest);
        }
        if has_changed {
            for &node in &self.crown {
                self.nodes[node as usize].bounds = self.around(self.children(node));
            }
        }
    }

    fn around(&self, children: Option<[Node; 2]>) -> Aabb {
        let of = |node: Node| self.nodes[node as usize].bounds;
        children.map_or(Aabb::EMPTY, |[a, b]| of(a).union(of(b)))
    }

    fn copy(&mut self, treelet: &Treelet, bounds_in: impl Fn(u32) -> Option<Aabb>) {
        for node in treelet.range().rev() {
            let (source, children) = (treelet.node(node), treelet.children(node));
            let (below, bounds) = match source.item() {
                Some(slot) => (Below::Slot(slot), bounds_in(slot).unwrap_or(Aabb::EMPTY)),
                None => (children.map_or(Below::Nothing, Below::Children), self.around(children)),
            };
            let stored = &mut self.nodes[node as usize];
            let parent = if node == treelet.root() { stored.parent } else { Some(source.parent) };
            *stored = Stored { bounds, parent, below };
        }
    }

    fn build_crown(&mut self, forest: &Forest) {
        let roots = forest.treelets().map(|it| (it.root(), it.node(it.root()).bounds()));
        // The world has checked every box.
        let crown = Bvh::build_numbered(roots, 1).unwrap_or_default();
        let name = |at: u32| crown.nodes()[at as usize].item().unwrap_or(forest.node_count() + at);
        self.crown.clear();
        for at in (0..crown.nodes().len() as u32).rev() {
            let stored = &mut self.nodes[name(at) as usize];
            stored.parent = crown.parent(at).map(name);
            if let Some(children) = crown.children(at) {
                stored.below = Below::Children(children.map(name));
                self.crown.push(name(at));
            }
        }
        self.renewed.extend(&self.crown);
        self.root = (!crown.nodes().is_empty()).then(|| name(0));
        let in_treelets: usize = forest.treelets().map(|it| it.nodes().len()).sum();
        self.in_use = (in_treelets + self.crown.len()) as u32;
    }

    pub(crate) fn root(&self) -> Option<Node> {
        self.root
    }

    pub(crate) fn renewed(&self) -> &[Node] {
        &self.renewed
    }

    pub(crate) fn node_limit(&self) -> u32 {
        self.nodes.len() as u32
    }

    pub(crate) fn nodes_in_use(&self) -> u32 {
        self.in_use
    }

    pub(crate) fn bounds(&self, node: Node) -> Option<Aabb> {
        Some(self.nodes[node as usize].bounds).filter(|it| it.min.x <= it.max.x)
    }

    pub(crate) fn slot(&self, node: Node) -> Option<u32> {
        if let Below::Slot(slot) = self.nodes[node as usize].below { Some(slot) } else { None }
    }

    pub(crate) fn children(&self, node: Node) -> Option<[Node; 2]> {
        if let Below::Children(pair) = self.nodes[node as usize].below { Some(pair) } else { None }
    }

    pub(crate) fn parent(&self, node: Node) -> Option<Node> {
        self.nodes[node as usize].parent
    }
}

#[cfg(test)]
mod tests {
    use glam::Vec3;
    use rand::{Rng, SeedableRng};
    use rand_pcg::Pcg32;

    use super::*;

    /// Adds the slots below a node, and checks that its box is the tightest around theirs.
    fn walk(tree: &Hierarchy, node: Node, boxes: &[Option<Aabb>], slots: &mut Vec<u32>) {
        let first = slots.len();
        slots.extend(tree.slot(node));
        for child in tree.children(node).into_iter().flatten() {
            assert_eq!(tree.parent(child), Some(node));
            walk(tree, child, boxes, slots);
        }
        let below = slots[first..].iter().map(|&slot| boxes[slot as usize].unwrap());
        assert_eq!(tree.bounds(node), below.reduce(Aabb::union));
    }

    #[test]
    fn the_copy_follows_a_forest_that_it_sees_now_and_then() {
        let random = &mut Pcg32::seed_from_u64(1);
        let (mut forest, mut tree) = (Forest::new(8, u32::MAX, 1), Hierarchy::default());
        let mut boxes = vec![None; 200];
        for frame in 0..600 {
            for _ in 0..random.random_range(0..6) {
                let (slot, at) = (random.random_range(0..200), Vec3::from_array(random.random()));
                let new = random.random_bool(0.8).then_some(Aabb::new(at, at + 0.05));
                match (std::mem::replace(&mut boxes[slot as usize], new), new) {
                    (Some(_), Some(bounds)) => _ = forest.move_to(slot, bounds),
                    (None, Some(bounds)) => forest.insert(slot, bounds),
                    (_, None) => forest.remove(slot),
                }
            }
            if frame % 150 == 149 {
                forest.rebuild()
            } else {
                drop(forest.settle(true))
            }
            if random.random_bool(0.6) {
                tree.update(&forest, 0, |slot| boxes[slot as usize]);
                let mut slots = Vec::new();
                tree.root().into_iter().for_each(|root| walk(&tree, root, &boxes, &mut slots));
                slots.sort_unstable();
                assert!(slots.into_iter().eq((0..200).filter(|&it| boxes[it as usize].is_some())));
            }
        }
    }
}
