use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use cull::{
    Culler, Engine, Frame, ObjectId, Phase, Result, Stats, World, method_parts::FrameRunner,
};

use super::Context;

/// The objects that the next frame shows, which the renderer shares with its [`Reference`]s.
#[derive(Default, Clone)]
pub(crate) struct VisibleSet(Arc<Mutex<Vec<u32>>>);

impl VisibleSet {
    pub(crate) fn set(&self, objects: &[u32]) {
        objects.clone_into(&mut self.lock());
    }

    fn lock(&self) -> MutexGuard<'_, Vec<u32>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Draws a [`VisibleSet`], in its order, and tests nothing.
pub(crate) struct Reference {
    runner: FrameRunner,
    visible: VisibleSet,
}

impl Reference {
    pub(crate) fn new(context: &Context<'_>) -> Result<Self> {
        Ok(Self {
            runner: FrameRunner::new(context.queue.device(), "reference")?,
            visible: context.visible.clone(),
        })
    }
}

impl Culler for Reference {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        let record = |pass: &mut cull::method_parts::Recording<'_>| {
            let (world, visible) = (pass.world, self.visible.lock());
            let (mut slots, mut blended): (Vec<_>, Vec<_>) = visible
                .iter()
                .filter_map(|&id| world.slot_of(ObjectId(id)))
                .partition(|&slot| world.occludes(slot));
            // Blending depends on the order, so these keep the one that every method has.
            blended.sort_unstable_by_key(|&slot| world.draw_order(slot));
            slots.extend(blended);
            pass.stage("draw", |pass| pass.draw_in_order(&slots, Phase::Occluders, |_| false))
        };
        // SAFETY: the caller's promises are the runner's.
        unsafe { self.runner.run(world, frame, engine, record) }
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }
}
