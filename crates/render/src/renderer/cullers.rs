//! The cullers that a renderer holds.

use std::collections::HashMap;

use cull::{Culler, Error, Result};

use super::Renderer;
use crate::{CullerId, Method, methods::Context};

#[derive(Default)]
pub(super) struct Cullers {
    held: HashMap<CullerId, Held>,
    added: u64,
}

pub(super) struct Held {
    pub(super) culler: Box<dyn Culler>,
    /// Whether a debug view has turned its inspection on.
    is_watched: bool,
    /// Whether its own options ask for inspection.
    counts_work: bool,
}

impl Cullers {
    pub(super) fn get(&mut self, id: CullerId) -> Result<&mut Held> {
        self.held.get_mut(&id).ok_or(Error::BadFrame("its culler was removed"))
    }

    fn add(&mut self, culler: Box<dyn Culler>, counts_work: bool) -> CullerId {
        self.added += 1;
        self.held.insert(CullerId(self.added), Held { culler, is_watched: false, counts_work });
        CullerId(self.added)
    }
}

impl Held {
    /// Says whether a debug view needs what the culler tests.
    pub(super) fn watch(&mut self, on: bool) {
        if std::mem::replace(&mut self.is_watched, on) != on {
            self.culler.inspect(on || self.counts_work);
        }
    }
}

impl Renderer<'_> {
    /// Adds a culler for one of the listed methods. The first lossy one has the meshes simplified.
    pub fn add(&mut self, method: &Method) -> Result<CullerId> {
        if method.is_lossy() {
            self.surfaces.geometry.add_lower_levels(&self.queue, self.scene, &mut self.world)?;
        }
        let culler = method.build(&Context { queue: &self.queue, visible: &self.visible })?;
        Ok(self.cullers.add(culler, method.is_on("count-work")))
    }

    /// Adds any culler.
    pub fn add_culler(&mut self, culler: Box<dyn Culler>) -> CullerId {
        self.cullers.add(culler, false)
    }

    /// Takes a culler out, once its frames have finished.
    pub fn remove(&mut self, id: CullerId) -> Result<Option<Box<dyn Culler>>> {
        self.queue.wait_idle()?;
        self.in_flight.iter_mut().for_each(|frame| frame.forget(id));
        Ok(self.cullers.held.remove(&id).map(|held| held.culler))
    }

    /// Makes a culler's next frame a first one.
    pub fn reset(&mut self, id: CullerId) {
        if let Ok(held) = self.cullers.get(id) {
            held.culler.reset();
        }
    }
}
