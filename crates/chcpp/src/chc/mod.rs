//! Mattausch, Bittner and Wimmer, "CHC++: Coherent Hierarchical Culling Revisited", Figure 6.
//! With the paper's additions switched off, it is CHC.

mod multiquery;
mod options;

use std::cmp::Reverse;

use cull::{Phase, Result};
use multiquery::{MAX_PERSISTENCE, best_size};
pub use options::Options;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::walk::{Answer, Entry, Gpu, Node, Purpose, Scene, Traversal, Walk, Was};

/// Without batching, so many queries go to the device together, as a driver would buffer them.
const BUFFERED_QUERIES: usize = 32;
/// A host that ran further ahead would test far nodes before the near ones are drawn.
const BATCHES_IN_FLIGHT: usize = 2;

pub(crate) struct ChcTraversal {
    options: Options,
    random: Pcg32,
    /// Previously invisible nodes, with their persistences.
    i_queue: Vec<(Node, u8)>,
    /// Previously visible leaves that are due for a test.
    v_queue: Vec<Node>,
}

impl Traversal for ChcTraversal {
    fn traverse(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>) -> Result<()> {
        if self.options.visible_first {
            self.sweep_visible(walk)?;
        }
        let batch = self.options.batch_size();
        let window = batch.max(BUFFERED_QUERIES).saturating_mul(BATCHES_IN_FLIGHT);
        loop {
            if self.i_queue.len() >= batch {
                self.issue_i_queue(walk)?;
            } else if walk.awaited() >= window {
                self.wait(walk)?;
            } else if let Some(entry) = walk.distance_queue.pop() {
                self.visit(walk, entry)?;
            } else if walk.awaited() > 0 {
                // What these results uncover joins the batch that is not full yet.
                self.wait(walk)?;
            } else if !self.i_queue.is_empty() {
                self.issue_i_queue(walk)?;
            } else {
                break;
            }
        }
        walk.finish_drawing()?;
        self.issue_v_queue(walk, usize::MAX)
    }

    fn restart(&mut self) {
        *self = Self::new(self.options);
    }
}

impl ChcTraversal {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            options: options.visible_frames(options.visible_frames.max(1)),
            random: Pcg32::seed_from_u64(options.seed),
            i_queue: Vec::new(),
            v_queue: Vec::new(),
        }
    }

    /// Visits all previously visible nodes, and leaves the others in the distance queue.
    fn sweep_visible(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>) -> Result<()> {
        let mut stack = std::mem::take(&mut walk.distance_queue).into_vec();
        let mut leaves = Vec::new();
        while let Some(entry) = stack.pop() {
            if walk.history.was(entry.node) != Was::Visible {
                walk.distance_queue.push(entry);
            } else if walk.scene.slot(entry.node).is_some() {
                leaves.push(entry);
            } else {
                walk.history.visit(entry.node);
                self.stay_visible(walk, entry)?;
                stack.extend(walk.scene.entries_below(entry.node).into_iter().flatten());
            }
        }
        leaves.sort_unstable();
        leaves.into_iter().rev().try_for_each(|leaf| self.visit(walk, leaf))
    }

    fn visit(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>, entry: Entry) -> Result<()> {
        if walk.history.visit(entry.node) == Was::Visible {
            self.stay_visible(walk, entry)?;
            walk.open(entry.node, Phase::Occluders);
        } else if entry.touches_near {
            self.turn_visible(walk, entry.node);
        } else {
            self.i_queue.push((entry.node, walk.history.state(entry.node).persistence));
        }
        Ok(())
    }

    /// Counts down the frames for which a node is assumed visible, and then has a leaf tested.
    fn stay_visible(
        &mut self,
        walk: &mut Walk<'_, impl Scene, impl Gpu>,
        entry: Entry,
    ) -> Result<()> {
        let timer = &mut walk.history.state(entry.node).timer;
        // A rebuild stops all timers at once, and they must not all start again in step.
        let was_stopped = *timer == 0;
        *timer = timer.saturating_sub(1);
        if walk.scene.slot(entry.node).is_none() {
            if self.options.keep_open && *timer > 0 {
                walk.history.mark_visible(entry.node, None);
            }
        } else if *timer == 0 && !entry.touches_near {
            *timer = if was_stopped { self.first_interval() } else { self.options.visible_frames };
            self.v_queue.push(entry.node);
            if !self.options.batching {
                self.issue_v_queue(walk, 1)?;
                self.after_issue(walk)?;
            }
        }
        Ok(())
    }

    /// Section 5.2.
    fn first_interval(&mut self) -> u16 {
        let Options { visible_frames, randomization, .. } = self.options;
        if randomization { self.random.random_range(1..=visible_frames) } else { visible_frames }
    }

    fn turn_visible(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>, node: Node) {
        let state = walk.history.state(node);
        state.persistence = 0;
        state.timer = self.first_interval();
        if self.options.keep_open && walk.scene.slot(node).is_none() {
            walk.history.mark_visible(node, None);
        }
        walk.open(node, Phase::Occludees);
    }

    fn issue_i_queue(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>) -> Result<()> {
        if self.options.multiqueries {
            self.i_queue.sort_by_key(|&(_, persistence)| Reverse(persistence));
        }
        let (nodes, persistences): (Vec<_>, Vec<_>) = self.i_queue.drain(..).unzip();
        let most = if self.options.multiqueries { usize::MAX } else { 1 };
        let mut first = 0;
        while first < nodes.len() {
            let size = best_size(persistences[first..].iter().copied().take(most));
            walk.query(&nodes[first..][..size], self.options.tightness(), Purpose::Awaited)?;
            first += size;
        }
        self.after_issue(walk)
    }

    fn issue_v_queue(
        &mut self,
        walk: &mut Walk<'_, impl Scene, impl Gpu>,
        most: usize,
    ) -> Result<()> {
        // The farthest wait longest, because what is still to be drawn may hide them.
        let mut due = self.v_queue.drain(..most.min(self.v_queue.len()));
        due.try_for_each(|leaf| walk.query(&[leaf], self.options.tightness(), Purpose::Update))
    }

    /// Polling costs a call into the driver, so it is done once for each batch.
    fn after_issue(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>) -> Result<()> {
        walk.submit_at(if self.options.batching { 1 } else { BUFFERED_QUERIES })?;
        self.handle_finished(walk)
    }

    /// Waits for a result, and gives the device queries from the v-queue to go on with meanwhile.
    fn wait(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>) -> Result<()> {
        let mut answer = walk.answer(false)?;
        if answer.is_none() {
            if !self.v_queue.is_empty() {
                self.issue_v_queue(walk, self.options.batch_size())?;
                walk.submit()?;
            }
            answer = walk.answer(true)?;
        }
        answer.into_iter().for_each(|answer| self.handle(walk, answer));
        self.handle_finished(walk)
    }

    fn handle_finished(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>) -> Result<()> {
        while let Some(answer) = walk.answer(false)? {
            self.handle(walk, answer);
        }
        Ok(())
    }

    fn handle(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>, answer: Answer) {
        if answer.purpose == Purpose::Update {
            return;
        }
        if answer.samples == 0 {
            let state = walk.history.state(answer.node);
            state.persistence = MAX_PERSISTENCE.min(state.persistence + 1);
        } else if answer.is_shared {
            // No multiquery takes a node without persistence.
            self.i_queue.push((answer.node, 0));
        } else {
            self.turn_visible(walk, answer.node);
        }
    }
}
