//! What all traversals share: the distance queue, the render queue and the query queue.

mod bounds;
mod hierarchy;
mod history;
mod scene;

use std::collections::{BinaryHeap, VecDeque};

pub(crate) use bounds::{Proxy, Tightness};
use cull::{Phase, Result};
pub(crate) use hierarchy::Hierarchy;
pub(crate) use history::{History, Was};
pub(crate) use scene::{Entry, Node, Projected, Scene, Screen};

/// The most boxes in one query.
pub(crate) const MAX_QUERY_BOXES: usize = 4096;

/// A device that runs draws and queries in the order given, and answers the queries in that order.
pub(crate) trait Gpu {
    fn draw(&mut self, slots: &mut [u32], phase: Phase) -> Result<()>;
    /// Asks how many samples of these boxes pass the depth test. Only zero is exact.
    fn query(&mut self, boxes: &[Proxy]) -> Result<()>;
    /// Lets the device start on the queries so far.
    fn submit(&mut self) -> Result<()>;
    /// The number of queries since the last submission.
    fn unsubmitted(&self) -> usize;
    /// The oldest result that has not been taken. With `wait`, `None` means that there is none.
    fn result(&mut self, wait: bool) -> Result<Option<u64>>;
    /// Drops all results to come, without waiting for them.
    fn abandon(&mut self);
}

/// A method's way through the hierarchy.
pub(crate) trait Traversal {
    /// Has every object that shows drawn, and leaves no awaited query unanswered.
    fn traverse(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>) -> Result<()>;

    /// Forgets what the method itself keeps between frames.
    fn restart(&mut self) {}

    /// Takes note of [`Scene::renewed`], in every frame.
    fn follow(&mut self, _: &impl Scene) {}
}

/// What a query is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The traversal goes on below the node only if it shows.
    Awaited,
    /// The node is treated as visible meanwhile, and the result may come in a later frame.
    Update,
}

/// A query of this frame, for one of its nodes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Answer {
    pub(crate) node: Node,
    pub(crate) purpose: Purpose,
    /// Whether the query was a multiquery, so that its samples may be another node's.
    pub(crate) is_shared: bool,
    pub(crate) samples: u64,
}

struct Pending {
    answer: Answer,
    /// The slot of a leaf, by which a late result finds it in a new treelet.
    slot: Option<u32>,
    frame: u32,
    /// Whether it is the first node of its query. The others are answered with it.
    leads: bool,
}

/// A frame's counts. Results are counted in the frame that takes them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub(crate) queries: u64,
    pub(crate) wasted_queries: u64,
    pub(crate) multiqueries: u64,
    pub(crate) failed_multiqueries: u64,
    pub(crate) boxes: u64,
}

/// What lasts from frame to frame.
#[derive(Default)]
pub(crate) struct Memory {
    history: History,
    query_queue: VecDeque<Pending>,
}

impl Memory {
    /// Runs one frame. A first frame trusts nothing from before it.
    pub(crate) fn frame(
        &mut self,
        traversal: &mut impl Traversal,
        scene: &impl Scene,
        gpu: &mut impl Gpu,
        is_first: bool,
    ) -> Result<Counts> {
        if is_first {
            self.history.forget();
            traversal.restart();
            self.query_queue.clear();
            gpu.abandon();
        }
        self.history.follow(scene);
        traversal.follow(scene);
        for Pending { answer, slot, .. } in &mut self.query_queue {
            answer.node = slot.and_then(|slot| scene.leaf_of(slot)).unwrap_or(answer.node);
        }
        let mut walk = Walk {
            scene,
            history: &mut self.history,
            distance_queue: scene.roots().collect(),
            gpu,
            query_queue: &mut self.query_queue,
            awaited: 0,
            render_queue: Vec::new(),
            phase: Phase::Occluders,
            blended: Vec::new(),
            boxes: Vec::new(),
            counts: Counts::default(),
        };
        while walk.take(false)?.is_some() {}
        walk.history.advance(scene);
        traversal.traverse(&mut walk)?;
        walk.finish_drawing()?;
        walk.submit()?;
        Ok(walk.counts)
    }
}

/// One frame of a traversal.
pub(crate) struct Walk<'a, S, G> {
    pub(crate) scene: &'a S,
    pub(crate) history: &'a mut History,
    /// At first, the roots.
    pub(crate) distance_queue: BinaryHeap<Entry>,
    gpu: &'a mut G,
    query_queue: &'a mut VecDeque<Pending>,
    awaited: usize,
    render_queue: Vec<u32>,
    phase: Phase,
    blended: Vec<u32>,
    boxes: Vec<Proxy>,
    counts: Counts,
}

impl<S: Scene, G: Gpu> Walk<'_, S, G> {
    /// Puts a leaf in the render queue, or a node's children in the distance queue.
    pub(crate) fn open(&mut self, node: Node, phase: Phase) {
        let Some(slot) = self.scene.slot(node) else {
            return self
                .distance_queue
                .extend(self.scene.entries_below(node).into_iter().flatten());
        };
        self.history.mark_visible(node, Some(slot));
        if self.occludes(slot) { &mut self.render_queue } else { &mut self.blended }.push(slot);
        if phase == Phase::Occludees {
            self.phase = phase;
        }
    }

    pub(crate) fn occludes(&self, slot: u32) -> bool {
        self.scene.occludes(slot)
    }

    /// Draws the frame's last list. Only queries may follow.
    pub(crate) fn finish_drawing(&mut self) -> Result<()> {
        self.blended.sort_unstable();
        self.render_queue.append(&mut self.blended);
        self.draw_render_queue()
    }

    fn draw_render_queue(&mut self) -> Result<()> {
        if !self.render_queue.is_empty() {
            let phase = std::mem::replace(&mut self.phase, Phase::Occluders);
            self.gpu.draw(&mut self.render_queue, phase)?;
            self.render_queue.clear();
        }
        Ok(())
    }

    /// Draws the render queue and issues one query for these nodes, none of which touches the near
    /// plane. If their tight bounds lie outside the frustum, they are hidden and no answer comes.
    pub(crate) fn query(
        &mut self,
        nodes: &[Node],
        tight: Tightness,
        purpose: Purpose,
    ) -> Result<()> {
        self.boxes.clear();
        nodes.iter().for_each(|&node| tight.collect(self.scene, node, &mut self.boxes));
        if self.boxes.is_empty() {
            return Ok(());
        }
        self.draw_render_queue()?;
        self.gpu.query(&self.boxes)?;
        let (is_shared, frame) = (nodes.len() > 1, self.history.frame());
        self.query_queue.extend(nodes.iter().enumerate().map(|(index, &node)| Pending {
            answer: Answer { node, purpose, is_shared, samples: 0 },
            slot: self.scene.slot(node),
            frame,
            leads: index == 0,
        }));
        self.awaited += if purpose == Purpose::Awaited { nodes.len() } else { 0 };
        self.counts.queries += 1;
        self.counts.multiqueries += u64::from(is_shared);
        self.counts.boxes += self.boxes.len() as u64;
        Ok(())
    }

    pub(crate) fn submit(&mut self) -> Result<()> {
        self.gpu.submit()
    }

    /// Submits once there are this many queries to submit.
    pub(crate) fn submit_at(&mut self, queries: usize) -> Result<()> {
        if self.gpu.unsubmitted() >= queries { self.submit() } else { Ok(()) }
    }

    /// The number of nodes whose answers the frame cannot end without.
    pub(crate) fn awaited(&self) -> usize {
        self.awaited
    }

    /// The number of nodes in the query queue.
    pub(crate) fn unanswered(&self) -> usize {
        self.query_queue.len()
    }

    /// The next answer to a query of this frame. Results of earlier frames only reach the history.
    pub(crate) fn answer(&mut self, wait: bool) -> Result<Option<Answer>> {
        while let Some(pending) = self.take(wait)? {
            if pending.frame == self.history.frame() {
                return Ok(Some(pending.answer));
            }
        }
        Ok(None)
    }

    fn take(&mut self, wait: bool) -> Result<Option<Pending>> {
        let Some(first) = self.query_queue.front_mut() else { return Ok(None) };
        if first.leads {
            let Some(samples) = self.gpu.result(wait)? else { return Ok(None) };
            first.leads = false;
            self.counts.wasted_queries += u64::from(samples > 0);
            self.counts.failed_multiqueries += u64::from(samples > 0 && first.answer.is_shared);
            let members = self.query_queue.iter_mut().take_while(|it| !it.leads);
            members.for_each(|it| it.answer.samples = samples);
        }
        Ok(self.query_queue.pop_front().inspect(|Pending { answer, .. }| match answer.purpose {
            Purpose::Awaited => self.awaited -= 1,
            Purpose::Update if answer.samples == 0 => self.history.mark_hidden(answer.node),
            Purpose::Update => {}
        }))
    }
}
