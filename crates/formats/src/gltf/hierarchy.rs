//! The graph of nodes, checked and flattened.

use glam::{DAffine3, DMat4};
use scene::limits::{self, Limit};

use super::schema::{Document, Node};
use crate::{
    draft::Draft,
    error::{At, Result, fail},
    node_animation::Trs,
    warnings::{Flaw, Warnings},
};

const NESTING: Limit = Limit::new("levels of nodes", 10_000);
const REPEATS: Limit = Limit::new("repeats of nodes with several parents", limits::OBJECTS.max());

const SHARED: Flaw = Flaw("nodes with more than one parent are placed under each");
const LISTED_TWICE: Flaw = Flaw("children that one parent lists twice are placed once");

/// A node under one chain of parents.
pub(super) struct Visit {
    pub node: usize,
    /// An earlier visit.
    pub parent: Option<usize>,
    /// From the node's space to the file's.
    pub world: DAffine3,
    pub in_scene: bool,
    /// By `KHR_node_visibility`, which does not concern cameras.
    hidden: bool,
}

impl Visit {
    pub fn is_drawn(&self) -> bool {
        self.in_scene && !self.hidden
    }
}

pub(super) struct Hierarchy {
    /// Depth first.
    pub visits: Vec<Visit>,
    /// For each node, the visit that places it as a joint: one in the scene, if there is any.
    pub joints: Vec<usize>,
    /// From the space of the top nodes to the file's.
    pub top: DAffine3,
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

    fn is_hidden(&self) -> bool {
        self.extensions.visibility.visible == Some(false)
    }
}

impl Hierarchy {
    pub fn new(document: &Document, draft: &mut Draft) -> Result<Self> {
        let nodes = &document.nodes;
        let graph = Graph::new(nodes, &mut draft.warnings)?;
        let order = graph.parents_first()?;
        let count = graph.count_visits(&order)?;
        draft.budget.spend(count, 2 * size_of::<Visit>())?;
        let listed = choose_scene(document, &graph.bearers(nodes, &order), &mut draft.warnings)?;
        let top = DAffine3::from_translation(document.extensions.rtc.center.into());
        let (mut visits, mut joints) =
            (Vec::<Visit>::with_capacity(count), vec![usize::MAX; nodes.len()]);
        let tops = (0..nodes.len()).rev().filter(|&node| graph.parents[node] == 0);
        let mut stack: Vec<_> = tops.map(|node| (node, None, 1)).collect();
        while let Some((node, parent, level)) = stack.pop() {
            NESTING.check(level).at("node", node)?;
            let above = parent.map(|parent: usize| &visits[parent]);
            let world = above.map_or(top, |above| above.world) * nodes[node].local();
            let in_scene = listed[node] || above.is_some_and(|above| above.in_scene);
            let hidden = nodes[node].is_hidden() || above.is_some_and(|above| above.hidden);
            if in_scene && !hidden && !world.is_finite() {
                fail!("node {node}: its transform is not finite");
            }
            let this = visits.len();
            if visits.get(joints[node]).is_none_or(|known| in_scene && !known.in_scene) {
                joints[node] = this;
            }
            visits.push(Visit { node, parent, world, in_scene, hidden });
            stack.extend(
                graph.children[node].iter().rev().map(|&child| (child, Some(this), level + 1)),
            );
        }
        let mut with_mesh =
            visits.iter().filter(|visit| visit.in_scene && nodes[visit.node].mesh.is_some());
        if with_mesh.clone().next().is_some() && with_mesh.all(|visit| visit.hidden) {
            draft.warnings.add("`KHR_node_visibility` hides every mesh of the scene");
        }
        Ok(Self { visits, joints, top })
    }
}

struct Graph {
    /// For each node, without repeats.
    children: Vec<Vec<usize>>,
    /// For each node, how many parents it has.
    parents: Vec<usize>,
}

impl Graph {
    fn new(nodes: &[Node], warnings: &mut Warnings) -> Result<Self> {
        let mut graph =
            Self { children: vec![Vec::new(); nodes.len()], parents: vec![0; nodes.len()] };
        let mut last_parent = vec![None; nodes.len()];
        for (parent, node) in nodes.iter().enumerate() {
            for &child in &node.children {
                child.of(nodes, "child").at("node", parent)?;
                let child = child.0;
                if last_parent[child].replace(parent) == Some(parent) {
                    warnings.count(LISTED_TWICE, format_args!("node {child}"));
                    continue;
                }
                graph.children[parent].push(child);
                graph.parents[child] += 1;
                if graph.parents[child] == 2 {
                    warnings.count(SHARED, format_args!("node {child}"));
                }
            }
        }
        Ok(graph)
    }

    /// All nodes, each after its parents.
    fn parents_first(&self) -> Result<Vec<usize>> {
        let mut waiting = self.parents.clone();
        let mut order: Vec<_> = (0..waiting.len()).filter(|&node| waiting[node] == 0).collect();
        let mut done = 0;
        while let Some(&node) = order.get(done) {
            for &child in &self.children[node] {
                waiting[child] -= 1;
                order.extend((waiting[child] == 0).then_some(child));
            }
            done += 1;
        }
        let Some(start) = waiting.iter().position(|&parents| parents > 0) else { return Ok(order) };
        // Climbing among the nodes that are left ends in a cycle.
        let mut above = vec![start; waiting.len()];
        for node in (0..waiting.len()).filter(|&node| waiting[node] > 0) {
            self.children[node].iter().for_each(|&child| above[child] = node);
        }
        let node = above.iter().fold(start, |node, _| above[node]);
        fail!("node {node} is its own ancestor: the nodes form a cycle")
    }

    /// Shared nodes can double the count with each level, so it is checked beforehand.
    fn count_visits(&self, order: &[usize]) -> Result<usize> {
        let mut visits: Vec<u64> = self.parents.iter().map(|&count| (count == 0).into()).collect();
        let mut repeats = 0;
        for &node in order {
            repeats += visits[node] - 1;
            REPEATS.check(repeats)?;
            self.children[node].iter().for_each(|&child| visits[child] += visits[node]);
        }
        Ok(order.len() + repeats as usize)
    }

    /// For each node, whether it or one below it has a mesh.
    fn bearers(&self, nodes: &[Node], order: &[usize]) -> Vec<bool> {
        let mut bears = vec![false; nodes.len()];
        for &node in order.iter().rev() {
            bears[node] =
                nodes[node].mesh.is_some() || self.children[node].iter().any(|&child| bears[child]);
        }
        bears
    }
}

/// Marks the nodes of the default scene, or else of the first that has a mesh, or else all.
fn choose_scene(
    document: &Document,
    bearers: &[bool],
    warnings: &mut Warnings,
) -> Result<Vec<bool>> {
    let scenes = &document.scenes;
    let has_mesh =
        |&index: &usize| scenes[index].nodes.iter().any(|root| bearers.get(root.0) != Some(&false));
    let named = document.scene.map(|index| index.0).filter(|_| !scenes.is_empty());
    let default = named.filter(|&index| index < scenes.len());
    let chosen = default.or((0..scenes.len()).find(has_mesh));
    let any_mesh = bearers.contains(&true);
    if let (Some(index), None) = (named, default) {
        warnings.add(format!("the default scene {index} is missing, and counts as left out"));
    }
    match chosen {
        _ if !any_mesh && !document.meshes.is_empty() => {
            warnings.add("no node places any of the meshes")
        }
        _ if !any_mesh => {}
        Some(index) if !has_mesh(&index) => {
            warnings.add(format!("the default scene {index} holds none of the meshes"))
        }
        Some(index @ 1..) if default.is_none() => {
            warnings.add(format!("the first scene has no mesh, so scene {index} is shown"))
        }
        None if !scenes.is_empty() => warnings.add("no scene has a mesh, so all nodes are shown"),
        _ => {}
    }
    let mut listed = vec![chosen.is_none(); bearers.len()];
    if let Some(index) = chosen {
        for root in &scenes[index].nodes {
            root.of(bearers, "node").at("scene", index)?;
            listed[root.0] = true;
        }
    }
    Ok(listed)
}
