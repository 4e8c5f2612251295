//! What earlier frames found. It decides what is drawn untested, and never hides anything.

use super::{Node, Scene};

/// Frame stamps stand in for clearing, so a frame touches only the nodes that it visits.
#[derive(Clone, Copy, Default)]
pub(crate) struct NodeState {
    /// The frame in which the node counts as previously visible.
    visible_in: u32,
    visited_in: u32,
    /// A query that nobody waited for found it hidden, and it has not been visited since.
    found_hidden: bool,
    /// For how many frames in a row it has been invisible.
    pub(crate) persistence: u8,
    /// The method's count of frames to its next test, or since its last.
    pub(crate) timer: u16,
}

/// A node's classification in the last frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Was {
    Visible,
    Occluded,
    /// Outside the frustum, or below a node that was culled.
    Unvisited,
}

#[derive(Default)]
pub(crate) struct History {
    frame: u32,
    nodes: Vec<NodeState>,
    /// The nodes from which visibility will be pulled up, and the slots of the leaves among them.
    visible: Vec<(Node, Option<u32>)>,
}

impl History {
    pub(super) fn frame(&self) -> u32 {
        self.frame
    }

    pub(super) fn forget(&mut self) {
        self.visible.clear();
        self.frame = self.frame.wrapping_add(1);
    }

    /// Follows the hierarchy's new nodes, of which only the visible objects' leaves are known.
    pub(super) fn follow(&mut self, scene: &impl Scene) {
        self.nodes.resize(self.nodes.len().max(scene.node_limit() as usize), NodeState::default());
        if scene.renewed().is_empty() {
            return;
        }
        let mut carried = Vec::new();
        for (node, slot) in &mut self.visible {
            if let Some(leaf) = slot.and_then(|slot| scene.leaf_of(slot)) {
                carried.push((leaf, self.nodes[std::mem::replace(node, leaf) as usize]));
            }
        }
        scene.renewed().iter().for_each(|&node| self.nodes[node as usize] = NodeState::default());
        carried.into_iter().for_each(|(leaf, state)| self.nodes[leaf as usize] = state);
    }

    /// Starts a frame by pulling visibility up. Doing that now, and not as each leaf is drawn, lets
    /// the results that came in between the frames count.
    pub(super) fn advance(&mut self, scene: &impl Scene) {
        self.frame = self.frame.wrapping_add(1);
        for (start, _) in self.visible.drain(..) {
            let mut next = Some(start).filter(|&it| !self.nodes[it as usize].found_hidden);
            while let Some(node) =
                next.filter(|&it| self.nodes[it as usize].visible_in != self.frame)
            {
                self.nodes[node as usize].visible_in = self.frame;
                next = scene.parent(node);
            }
        }
    }

    /// Makes a node and its ancestors previously visible in the next frame.
    pub(crate) fn mark_visible(&mut self, node: Node, slot: Option<u32>) {
        self.visible.push((node, slot));
    }

    pub(super) fn mark_hidden(&mut self, node: Node) {
        self.nodes[node as usize].found_hidden = true;
    }

    /// Counts a node as occluded in the last frame, because its parent was.
    pub(crate) fn inherit_occlusion(&mut self, node: Node) {
        self.mark_hidden(node);
        self.nodes[node as usize].visited_in = self.frame.wrapping_sub(1);
    }

    /// The last frame's classification of a node that this frame has not visited.
    pub(crate) fn was(&self, node: Node) -> Was {
        let state = &self.nodes[node as usize];
        if state.visible_in == self.frame && !state.found_hidden {
            Was::Visible
        } else if state.visited_in == self.frame.wrapping_sub(1) {
            Was::Occluded
        } else {
            Was::Unvisited
        }
    }

    /// Notes that this frame has reached a node, and returns its last classification.
    pub(crate) fn visit(&mut self, node: Node) -> Was {
        let was = self.was(node);
        let state = &mut self.nodes[node as usize];
        (state.visited_in, state.found_hidden) = (self.frame, false);
        if was != Was::Occluded {
            state.persistence = 0;
        }
        was
    }

    pub(crate) fn state(&mut self, node: Node) -> &mut NodeState {
        &mut self.nodes[node as usize]
    }
}
