//! A scene on a screen of one row, and a device whose results take a scripted time.

use std::collections::VecDeque;

use bvh::{Aabb, Bvh};
use cull::{Error, Object, Phase, Result};
use glam::Vec3;

use crate::walk::{Counts, Gpu, Memory, Node, Projected, Scene, Screen, Traversal};

pub(super) const WIDTH: usize = 64;

/// A card that faces the camera, which looks along z from the plane z = 0.
pub(super) fn card(left: f32, width: f32, depth: f32) -> Option<Object> {
    let mut object = Object::new(
        Aabb::new(Vec3::new(left, 0.0, depth), Vec3::new(left + width, 1.0, depth)),
        Default::default(),
    );
    (object.draw.index_count, object.draw.instance_count) = (3000, 1);
    Some(object)
}

#[derive(Default)]
pub(super) struct Row {
    pub(super) objects: Vec<Option<Object>>,
    pub(super) blended: u32,
    /// Where the screen starts.
    pub(super) left: f32,
    tree: Bvh,
    /// Each is a root of its own, numbered by its slot after the most nodes that a tree may have.
    loose: Vec<u32>,
    renewed: Vec<Node>,
}

impl Row {
    pub(super) fn rebuild(&mut self) {
        let boxes = (0..).zip(&self.objects).filter_map(|(slot, it)| Some((slot, (*it)?.bounds)));
        self.tree = Bvh::build_numbered(boxes, 1).unwrap();
        self.renewed = (0..self.nodes_in_use()).rev().collect();
        self.loose.clear();
    }

    /// Takes a slot's object out of the tree.
    pub(super) fn replace(&mut self, slot: u32, object: Option<Object>) {
        self.objects[slot as usize] = object;
        self.loose.retain(|&it| it != slot);
        self.loose.extend(object.map(|_| slot));
    }

    fn slots(&self) -> u32 {
        self.objects.len() as u32
    }

    fn loose_node(&self, slot: u32) -> Node {
        2 * self.slots() + slot
    }

    fn stored(&self, node: Node) -> Option<&bvh::Node> {
        self.tree.nodes().get(node as usize)
    }

    fn columns(&self, bounds: Aabb) -> impl Iterator<Item = usize> {
        let span = bounds.min.x - self.left..bounds.max.x - self.left;
        (0..WIDTH).filter(move |&it| bounds.min.z >= 0.0 && span.contains(&(it as f32 + 0.5)))
    }

    fn draw(&self, slot: u32, depths: &mut [f32; WIDTH]) {
        if let Some(object) = self.shown_in(slot).filter(|_| self.occludes(slot)) {
            self.columns(object.bounds)
                .for_each(|it| depths[it] = depths[it].min(object.bounds.min.z));
        }
    }

    fn samples(&self, bounds: Aabb, depths: &[f32; WIDTH]) -> u64 {
        self.columns(bounds).filter(|&it| bounds.min.z <= depths[it]).count() as u64
    }

    /// The slots that show when everything is drawn.
    pub(super) fn visible(&self) -> Vec<u32> {
        let mut depths = [f32::MAX; WIDTH];
        (0..self.slots()).for_each(|slot| self.draw(slot, &mut depths));
        let shows = |object: &Object| self.samples(object.bounds, &depths) > 0;
        (0..self.slots()).filter(|&slot| self.shown_in(slot).is_some_and(shows)).collect()
    }
}

impl Scene for Row {
    fn root_nodes(&self) -> impl Iterator<Item = Node> {
        (0..self.nodes_in_use().min(1)).chain(self.loose.iter().map(|&it| self.loose_node(it)))
    }

    fn node_limit(&self) -> u32 {
        3 * self.slots()
    }

    fn nodes_in_use(&self) -> u32 {
        self.tree.nodes().len() as u32
    }

    fn renewed(&self) -> &[Node] {
        &self.renewed
    }

    fn children(&self, node: Node) -> Option<[Node; 2]> {
        self.stored(node).and_then(|_| self.tree.children(node))
    }

    fn parent(&self, node: Node) -> Option<Node> {
        self.stored(node).and_then(|_| self.tree.parent(node))
    }

    fn bounds(&self, node: Node) -> Option<Aabb> {
        let Some(slot) = self.slot(node) else { return self.stored(node).map(bvh::Node::bounds) };
        let has_left = self.stored(node).is_some() && self.loose.contains(&slot);
        self.shown_in(slot).filter(|_| !has_left).map(|object| object.bounds)
    }

    fn slot(&self, node: Node) -> Option<u32> {
        self.stored(node).map_or(node.checked_sub(self.loose_node(0)), bvh::Node::item)
    }

    fn leaf_of(&self, slot: u32) -> Option<Node> {
        let loose = self.loose.contains(&slot).then(|| self.loose_node(slot));
        loose.or_else(|| (0..self.nodes_in_use()).find(|&node| self.slot(node) == Some(slot)))
    }

    fn shown_in(&self, slot: u32) -> Option<&Object> {
        self.objects[slot as usize].as_ref()
    }

    fn occludes(&self, slot: u32) -> bool {
        slot < self.slots() - self.blended
    }

    fn project(&self, &proxy: &Aabb) -> Option<Projected> {
        let on_screen = proxy.max.x > self.left && proxy.min.x < self.left + WIDTH as f32;
        let (distance, touches_near) = (proxy.min.z.max(0.0), proxy.min.z < 0.0);
        (on_screen && proxy.max.z >= 0.0).then_some(Projected { proxy, distance, touches_near })
    }

    fn screen(&self) -> Screen {
        // NOHC takes a sixth of a box's area for its front; a card's front is half.
        Screen { pixels: WIDTH as f32, parallel_area: WIDTH as f32 / 3.0, perspective_area: 0.0 }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Event {
    Draw(Vec<u32>),
    /// With its number of boxes.
    Query(usize),
    Submit,
    Stall,
}

/// What a device keeps between frames.
#[derive(Default)]
pub(super) struct Script {
    /// How many polls each submission takes.
    pub(super) latency: u64,
    /// How many more submissions succeed.
    pub(super) fails_after: Option<u32>,
    polls: u64,
    unsubmitted: Vec<u64>,
    /// Each result with the poll that finds it ready.
    results: VecDeque<(u64, u64)>,
}

struct ScriptedGpu<'a> {
    row: &'a Row,
    script: &'a mut Script,
    depths: [f32; WIDTH],
    events: Vec<Event>,
}

impl Gpu for ScriptedGpu<'_> {
    fn draw(&mut self, slots: &mut [u32], _: Phase) -> Result<()> {
        slots.iter().for_each(|&slot| self.row.draw(slot, &mut self.depths));
        self.events.push(Event::Draw(slots.to_vec()));
        Ok(())
    }

    fn query(&mut self, boxes: &[crate::walk::Proxy]) -> Result<()> {
        let samples = boxes.iter().map(|it| self.row.samples(it.bounds, &self.depths));
        self.script.unsubmitted.push(samples.sum());
        self.events.push(Event::Query(boxes.len()));
        Ok(())
    }

    fn submit(&mut self) -> Result<()> {
        let Script { latency, fails_after, polls, unsubmitted, results } = self.script;
        if !unsubmitted.is_empty() {
            if let Some(left) = fails_after {
                *left = left.checked_sub(1).ok_or(Error::CannotSubmit)?;
            }
            results.extend(unsubmitted.drain(..).map(|samples| (samples, *polls + *latency)));
            self.events.push(Event::Submit);
        }
        Ok(())
    }

    fn unsubmitted(&self) -> usize {
        self.script.unsubmitted.len()
    }

    fn result(&mut self, wait: bool) -> Result<Option<u64>> {
        if wait {
            self.submit()?;
        }
        let Script { polls, results, .. } = self.script;
        *polls += 1;
        if let Some(&(_, ready)) = results.front().filter(|it| wait && it.1 > *polls) {
            *polls = ready;
            self.events.push(Event::Stall);
        }
        Ok(results.pop_front_if(|it| it.1 <= *polls).map(|it| it.0))
    }

    fn abandon(&mut self) {
        self.script.unsubmitted.clear();
        self.script.results.clear();
    }
}

pub(super) struct Outcome {
    pub(super) counts: Counts,
    pub(super) events: Vec<Event>,
}

impl Outcome {
    pub(super) fn lists(&self) -> Vec<&[u32]> {
        let lists = self.events.iter().filter_map(|event| match event {
            Event::Draw(slots) => Some(&slots[..]),
            _ => None,
        });
        lists.collect()
    }

    /// In rising order.
    pub(super) fn drawn(&self) -> Vec<u32> {
        let mut drawn = self.lists().concat();
        drawn.sort_unstable();
        drawn
    }

    pub(super) fn count(&self, event: &Event) -> usize {
        self.events.iter().filter(|it| *it == event).count()
    }
}

pub(super) struct Stage<T> {
    pub(super) row: Row,
    pub(super) script: Script,
    pub(super) is_first: bool,
    memory: Memory,
    traversal: T,
}

impl<T: Traversal> Stage<T> {
    pub(super) fn new(traversal: T, objects: impl IntoIterator<Item = Option<Object>>) -> Self {
        let mut row = Row { objects: objects.into_iter().collect(), ..Row::default() };
        row.rebuild();
        Self {
            row,
            script: Script::default(),
            is_first: true,
            memory: Memory::default(),
            traversal,
        }
    }

    pub(super) fn try_frame(&mut self) -> Result<Outcome> {
        let (row, script) = (&self.row, &mut self.script);
        let mut gpu = ScriptedGpu { row, script, depths: [f32::MAX; WIDTH], events: Vec::new() };
        let counts = self.memory.frame(&mut self.traversal, row, &mut gpu, self.is_first);
        let events = gpu.events;
        self.row.renewed.clear();
        self.is_first = counts.is_err();
        Ok(Outcome { counts: counts?, events })
    }

    /// Runs so many frames and returns the last.
    pub(super) fn frames(&mut self, count: usize) -> Outcome {
        (0..count).map(|_| self.try_frame().unwrap()).reduce(|_, last| last).unwrap()
    }
}
