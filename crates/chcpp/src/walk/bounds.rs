//! The boxes that stand for a node in a query: Mattausch, Bittner and Wimmer, "CHC++", section 6.

use bvh::Aabb;

use super::{Node, Scene};

/// A box of a query.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Proxy {
    pub(crate) bounds: Aabb,
    /// The slot of an object whose oriented box may take the place of `bounds`.
    pub(crate) turned: Option<u32>,
}

/// How far a node's box is replaced by those of its descendants.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Tightness {
    /// The paper's d_max.
    pub(crate) depth: u32,
    /// The paper's s_max.
    pub(crate) area: f32,
    /// Whether a turned object stands as its oriented box.
    pub(crate) oriented: bool,
}

impl Tightness {
    /// Each node's own box.
    pub(crate) const OWN_BOX: Self = Self { depth: 0, area: 0.0, oriented: true };
    pub(crate) const MAX_DEPTH: u32 = 6;

    /// Adds boxes that hold all of `node` that is in the frustum; there may be none.
    pub(crate) fn collect(self, scene: &impl Scene, node: Node, boxes: &mut Vec<Proxy>) {
        let area = |node: Node| scene.area(node);
        let is_tighter =
            |&[a, b]: &[Node; 2]| self.depth > 0 && area(a) + area(b) <= self.area * area(node);
        if let Some(children) = scene.children(node).filter(is_tighter) {
            for child in children {
                Self { depth: self.depth - 1, ..self }.collect(scene, child, boxes);
            }
        } else if let Some(projected) = scene.bounds(node).and_then(|it| scene.project(&it)) {
            let turned = scene.slot(node).filter(|_| self.oriented);
            boxes.push(Proxy { bounds: projected.proxy, turned });
        }
    }
}
