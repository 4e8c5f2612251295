use crate::{Aabb, Error, Node, build};

/// A binary hierarchy with one box in each leaf. The root is node 0.
///
/// Methods that take a node index panic when it is out of range, as a slice does.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Bvh {
    nodes: Vec<Node>,
}

impl Bvh {
    /// No leaf lies deeper, whatever the input.
    pub const MAX_DEPTH: u32 = 48;
    /// The most boxes, and the first item number that is too high.
    pub const MAX_BOXES: usize = 1 << 30;

    /// Builds by the surface area heuristic. The result depends only on the input.
    pub fn build(boxes: &[Aabb]) -> Result<Self, Error> {
        Self::build_numbered((0..).zip(boxes.iter().copied()), 1)
    }

    /// Like [`Bvh::build`], with the caller's own number for each box, on up to `threads`
    /// threads, of which the caller's is one.
    pub fn build_numbered(
        boxes: impl Iterator<Item = (u32, Aabb)> + Clone,
        threads: usize,
    ) -> Result<Self, Error> {
        for (seen, (item, bounds)) in boxes.clone().enumerate() {
            let highest = seen.max(item as usize);
            if highest >= Self::MAX_BOXES {
                return Err(Error::TooManyBoxes(highest + 1));
            }
            if !bounds.is_valid() {
                return Err(Error::BadBox(item as usize));
            }
        }
        Ok(Self::build_unchecked(boxes, threads))
    }

    pub(crate) fn build_unchecked(
        boxes: impl Iterator<Item = (u32, Aabb)>,
        threads: usize,
    ) -> Self {
        Self { nodes: build::build(boxes, threads) }
    }

    /// All nodes, depth first. A hierarchy over no boxes has none.
    #[inline]
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The box around everything.
    pub fn bounds(&self) -> Aabb {
        self.nodes.first().map_or(Aabb::EMPTY, Node::bounds)
    }

    /// The first index after the subtree of `node`.
    #[inline]
    pub fn subtree_end(&self, node: u32) -> u32 {
        self.nodes[node as usize].subtree_end(node)
    }

    /// How many leaves lie at or below `node`.
    #[inline]
    pub fn leaf_count(&self, node: u32) -> u32 {
        (self.subtree_end(node) - node).div_ceil(2)
    }

    /// The children of an inner node.
    #[inline]
    pub fn children(&self, node: u32) -> Option<[u32; 2]> {
        self.nodes[node as usize].item().is_none().then(|| [node + 1, self.subtree_end(node + 1)])
    }

    /// The parent of any node but the root.
    #[inline]
    pub fn parent(&self, node: u32) -> Option<u32> {
        Some(self.nodes[node as usize].parent).filter(|&parent| parent != Node::NO_PARENT)
    }

    /// The highest nodes that have at most `max_leaves` leaves. Each leaf lies under exactly one.
    pub fn cut(&self, max_leaves: u32) -> Vec<u32> {
        let (mut cut, mut node) = (Vec::new(), 0);
        while (node as usize) < self.nodes.len() {
            if self.leaf_count(node) > max_leaves.max(1) {
                node += 1;
            } else {
                cut.push(node);
                node = self.subtree_end(node);
            }
        }
        cut
    }

    /// The number of edges from the root to the deepest leaf.
    pub fn depth(&self) -> u32 {
        let mut depths = vec![0_u8; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate().skip(1) {
            depths[index] = depths[node.parent as usize] + 1;
        }
        depths.into_iter().max().map_or(0, u32::from)
    }

    /// Checks the links, the nesting of the boxes and the depth.
    pub fn validate(&self) -> Result<(), Error> {
        let unsound = |node, fault| Err(Error::Unsound { node, fault });
        for node in 0..self.nodes.len() as u32 {
            let Some(children) = self.children(node) else { continue };
            if self.subtree_end(children[1]) != self.subtree_end(node) {
                return unsound(node, "its children do not fill its subtree");
            }
            let bounds = self.nodes[node as usize].bounds();
            for child in children {
                if self.parent(child) != Some(node) {
                    return unsound(child, "it names the wrong parent");
                }
                if !bounds.contains(&self.nodes[child as usize].bounds()) {
                    return unsound(child, "it reaches out of its parent");
                }
            }
        }
        if self.depth() > Self::MAX_DEPTH {
            return unsound(0, "the tree is too deep");
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use glam::Vec3;

    use super::*;

    #[test]
    fn validate_finds_a_child_outside_its_parent() {
        let mut tree = Bvh::build(&[Aabb::new(Vec3::ZERO, Vec3::ONE); 2]).unwrap();
        tree.nodes[2].high[0] = 5.0;
        assert!(matches!(tree.validate(), Err(Error::Unsound { node: 2, .. })));
    }
}
