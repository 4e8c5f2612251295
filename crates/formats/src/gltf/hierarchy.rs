//! The forest of nodes, checked and flattened.

use glam::{DAffine3, DMat4};
use scene::limits::Limit;

use super::schema::{Document, Node, Whole};
use crate::{
    error::{At, Result, fail},
    rig::Trs,
};

const NESTING: Limit = Limit::new("levels of nodes", 10_000);

pub(super) struct Hierarchy {
    /// All nodes, depth first.
    pub order: Vec<usize>,
    pub parents: Vec<Option<usize>>,
    /// For each node, from its space to the file's.
    pub world: Vec<DAffine3>,
    /// For each node, whether it is in the scene that is drawn.
    pub shown: Vec<bool>,
}

impl Node {
    pub fn trs(&self) -> Trs {
        if self.matrix.is_some() {
            let (scale, rotation, translation) = self.local().to_scale_rotation_translation();
            return Trs { translation, rotation: rotation.into(), scale };
        }
        Trs::new(self.translation, self.rotation, self.scale)
    }

    pub fn local(&self) -> DAffine3 {
        match &self.matrix {
            Some(matrix) => DAffine3::from_mat4(DMat4::from_cols_array(matrix)),
            None => self.trs().matrix(),
        }
    }
}

impl Hierarchy {
    pub fn new(document: &Document) -> Result<Self> {
        let nodes = &document.nodes;
        let parents = parents(nodes)?;
        let mut shown = roots(document)?;
        let mut world = vec![DAffine3::IDENTITY; nodes.len()];
        let mut order = Vec::with_capacity(nodes.len());
        let tops = (0..nodes.len()).rev().filter(|&node| parents[node].is_none());
        let mut stack: Vec<(usize, u64)> = tops.map(|node| (node, 1)).collect();
        while let Some((node, level)) = stack.pop() {
            NESTING.check(level).at("node", node)?;
            world[node] = nodes[node].local();
            if let Some(parent) = parents[node] {
                world[node] = world[parent] * world[node];
                shown[node] |= shown[parent];
            }
            if !world[node].is_finite() {
                fail!("node {node}: its transform is not finite");
            }
            order.push(node);
            stack.extend(nodes[node].children.iter().rev().map(|child| (child.0, level + 1)));
        }
        if order.len() < nodes.len() {
            fail!(
                "node {} is its own ancestor: the nodes form a cycle",
                in_cycle(&parents, &order)
            );
        }
        Ok(Self { order, parents, world, shown })
    }
}

fn parents(nodes: &[Node]) -> Result<Vec<Option<usize>>> {
    let mut parents = vec![None; nodes.len()];
    for (parent, node) in nodes.iter().enumerate() {
        for &child in &node.children {
            child.of(nodes, "child").at("node", parent)?;
            if let Some(other) = parents[child.0].replace(parent) {
                let child = child.0;
                fail!("node {child} is a child of nodes {other} and {parent}: a cycle or a repeat");
            }
        }
    }
    Ok(parents)
}

/// Marks the nodes that the default scene lists, or else the first; without scenes, all.
fn roots(document: &Document) -> Result<Vec<bool>> {
    let everything = document.scenes.is_empty();
    let mut shown = vec![everything; document.nodes.len()];
    if !everything {
        let index = document.scene.unwrap_or(Whole(0));
        for root in &index.of(&document.scenes, "scene")?.nodes {
            root.of(&document.nodes, "node").at("scene", index.0)?;
            shown[root.0] = true;
        }
    }
    Ok(shown)
}

/// Climbing from a node that no root reaches ends in a cycle.
fn in_cycle(parents: &[Option<usize>], reached: &[usize]) -> usize {
    let mut lost = vec![true; parents.len()];
    reached.iter().for_each(|&node| lost[node] = false);
    let start = lost.iter().position(|&lost| lost).unwrap_or(0);
    parents.iter().fold(start, |node, _| parents[node].unwrap_or(node))
}
