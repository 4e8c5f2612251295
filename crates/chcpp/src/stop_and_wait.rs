//! The hierarchical stop-and-wait method: one query for each node, front to back, and no history.

use cull::{Phase, Result};

use crate::walk::{Gpu, Purpose, Scene, Tightness, Traversal, Walk};

pub(crate) struct StopAndWaitTraversal;

impl Traversal for StopAndWaitTraversal {
    fn traverse(&mut self, walk: &mut Walk<'_, impl Scene, impl Gpu>) -> Result<()> {
        while let Some(entry) = walk.distance_queue.pop() {
            if !entry.touches_near {
                walk.query(&[entry.node], Tightness::OWN_BOX, Purpose::Awaited)?;
                if walk.answer(true)?.is_some_and(|answer| answer.samples == 0) {
                    continue;
                }
            }
            walk.open(entry.node, Phase::Occludees);
        }
        Ok(())
    }
}
