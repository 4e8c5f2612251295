//! Which objects the hierarchy holds, and which are loose.

use bvh::{Aabb, Bvh};
use shaders::cull::NO_NODE;

const NOT_LOOSE: u32 = u32::MAX;

/// A slot keeps the leaf that was built for it. Whatever object is in the slot belongs to the tree
/// for as long as its box fits in that leaf.
#[derive(Debug, Default)]
pub(crate) struct Placement {
    pub(crate) tree: Bvh,
    /// The leaf built for each slot.
    pub(crate) home_leaves: Vec<u32>,
    /// The slots of the shown objects that the tree does not hold.
    pub(crate) loose: Vec<u32>,
    /// Each slot's place in `loose`.
    loose_places: Vec<u32>,
    /// The median diagonal of a sample of the boxes.
    pub(crate) typical_size: f32,
}

impl Placement {
    pub(super) fn new(tree: Bvh, slots: usize) -> Self {
        let mut home_leaves = vec![NO_NODE; slots];
        let mut sizes = Vec::new();
        let leaves =
            (0..).zip(tree.nodes()).filter_map(|(leaf, node)| Some((leaf, node, node.item()?)));
        for (seen, (leaf, node, slot)) in leaves.enumerate() {
            home_leaves[slot as usize] = leaf;
            if seen.is_multiple_of(slots.div_ceil(1024)) {
                sizes.push(node.bounds().size().length());
            }
        }
        sizes.sort_by(f32::total_cmp);
        let typical_size = sizes.get(sizes.len() / 2).copied().unwrap_or(0.0);
        Self {
            tree,
            home_leaves,
            loose: Vec::new(),
            loose_places: vec![NOT_LOOSE; slots],
            typical_size,
        }
    }

    pub(crate) fn is_loose(&self, slot: u32) -> bool {
        self.loose_places[slot as usize] != NOT_LOOSE
    }

    /// Takes note of a slot's box; `None` if the slot is empty or hidden.
    pub(super) fn update(&mut self, slot: u32, bounds: Option<&Aabb>) {
        let home = self.tree.nodes().get(self.home_leaves[slot as usize] as usize);
        let loose =
            bounds.is_some_and(|bounds| !home.is_some_and(|leaf| leaf.bounds().contains(bounds)));
        let place = self.loose_places[slot as usize];
        if loose && place == NOT_LOOSE {
            self.loose_places[slot as usize] = self.loose.len() as u32;
            self.loose.push(slot);
        } else if !loose && place != NOT_LOOSE {
            self.loose.swap_remove(place as usize);
            if let Some(&moved) = self.loose.get(place as usize) {
                self.loose_places[moved as usize] = place;
            }
            self.loose_places[slot as usize] = NOT_LOOSE;
        }
    }
}
