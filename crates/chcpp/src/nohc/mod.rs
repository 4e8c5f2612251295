//! Guthe, Balázs and Klein, "Near Optimal Hierarchical Culling", Figure 4.

mod calibration;
mod model;

pub use calibration::Calibration;
use cull::{Object, Phase, Result};
use model::{Content, Estimate, Model};

use crate::walk::{Answer, Entry, Gpu, Node, Purpose, Scene, Tightness, Traversal, Walk, Was};

pub(crate) struct NohcTraversal {
    times: Calibration,
    /// What was below each node when it was first seen.
    contents: Vec<Content>,
}

impl NohcTraversal {
    pub(crate) fn new(times: Calibration) -> Self {
        Self { times, contents: Vec::new() }
    }

    pub(crate) fn calibration(&self) -> Calibration {
        self.times
    }
}

fn content_of(object: &Object) -> Content {
    let triangles = (object.draw.index_count / 3) as f32 * object.draw.instance_count as f32;
    Content { leaves: 1.0, triangles, area: object.bounds.surface_area() }
}

impl Traversal for NohcTraversal {
    fn follow(&mut self, scene: &impl Scene) {
        self.contents.resize(scene.node_limit() as usize, Content::default());
        for &node in scene.renewed() {
            let below = scene.children(node).map(|it| it.map(|it| self.contents[it as usize]));
            self.contents[node as usize] = match below {
                Some([a, b]) => Content {
                    leaves: a.leaves + b.leaves,
                    triangles: a.triangles + b.triangles,
                    area: a.area + b.area,
                },
                None => scene.object(node).map(content_of).unwrap_or_default(),
            };
        }
    }

    fn traverse(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>) -> Result<()> {
        let model = Model::new(self.times, walk.scene.screen(), walk.scene.nodes_in_use());
        let parallel = self.times.parallel_queries();
        let mut frame = NohcFrame { walk, model, contents: &self.contents };
        while !frame.walk.distance_queue.is_empty() || frame.walk.awaited() > 0 {
            let mut wait =
                frame.walk.distance_queue.is_empty() || frame.walk.unanswered() >= parallel;
            while let Some(answer) = frame.walk.answer(std::mem::take(&mut wait))? {
                frame.handle(answer);
            }
            if let Some(entry) = frame.walk.distance_queue.pop() {
                frame.visit(entry)?;
                // The device works on one half of the queries while the host issues the other.
                frame.walk.submit_at(parallel.div_ceil(2))?;
            }
        }
        Ok(())
    }
}

struct NohcFrame<'a, 'w, S, G> {
    walk: &'a mut Walk<'w, S, G>,
    model: Model,
    contents: &'a [Content],
}

impl<S: Scene, G: Gpu> NohcFrame<'_, '_, S, G> {
    fn estimate(&self, entry: Entry, was: Was) -> Estimate {
        let (scene, node) = (self.walk.scene, entry.node as usize);
        let (content, box_area) = match scene.object(entry.node).map(content_of) {
            Some(content) => (content, content.area),
            None => (self.contents[node], scene.area(entry.node)),
        };
        self.model.estimate(content, box_area, entry.distance, was)
    }

    fn visit(&mut self, entry: Entry) -> Result<()> {
        let (node, was) = (entry.node, self.walk.history.visit(entry.node));
        let timer = &mut self.walk.history.state(node).timer;
        *timer = if was == Was::Visible { timer.saturating_add(1) } else { 0 };
        let (frames_since_query, estimate) = (*timer, self.estimate(entry, was));
        let below = self.walk.scene.entries_below(node);
        if was == Was::Occluded {
            below.iter().flatten().for_each(|it| self.walk.history.inherit_occlusion(it.node));
        }
        if !entry.touches_near && !estimate.is_cheap() {
            let of_child = |child: Entry| self.estimate(child, self.walk.history.was(child.node));
            let children: Vec<_> = below.into_iter().flatten().map(of_child).collect();
            let children = self.walk.scene.children(node).map(|_| &children[..]);
            if self.model.is_reasonable(&estimate, children, frames_since_query) {
                self.walk.history.state(node).timer = 0;
                // Section 4.3: only a previously occluded node waits for its result.
                if was == Was::Occluded {
                    return self.walk.query(&[node], Tightness::OWN_BOX, Purpose::Awaited);
                }
                self.walk.query(&[node], Tightness::OWN_BOX, Purpose::Update)?;
            }
        }
        match self.walk.scene.slot(node) {
            Some(slot) => self.render(node, slot, &estimate, Phase::Occluders),
            None => self.walk.distance_queue.extend(below.into_iter().flatten()),
        }
        Ok(())
    }

    fn render(&mut self, leaf: Node, slot: u32, estimate: &Estimate, phase: Phase) {
        if self.walk.occludes(slot) {
            self.model.cover(estimate);
        }
        self.walk.open(leaf, phase);
    }

    fn handle(&mut self, Answer { node, purpose, samples, .. }: Answer) {
        let scene = self.walk.scene;
        match (purpose, samples > 0, scene.slot(node)) {
            (Purpose::Awaited, true, None) => self.walk.open(node, Phase::Occludees),
            (Purpose::Awaited, true, Some(slot)) => {
                if let Some(estimate) = scene.entry(node).map(|it| self.estimate(it, Was::Occluded))
                {
                    self.render(node, slot, &estimate, Phase::Occludees);
                }
            }
            (Purpose::Update, false, None) => {
                self.walk.distance_queue.retain(|entry| !scene.lies_under(entry.node, node));
            }
            _ => {}
        }
    }
}
