use super::{Recording, WorldAccess};
use crate::Result;

/// What decides the sizes of a method's buffers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct WorldSize {
    /// Changes when slots are numbered anew.
    pub layout: u64,
    /// The number of slots.
    pub slots: u32,
    /// No node has a higher number.
    pub nodes: u32,
    /// No object has a higher id. It grows in few steps.
    pub ids: u32,
    /// No batch has a higher number. It grows in few steps.
    pub batches: u32,
}

impl WorldSize {
    /// The size of a world now.
    pub fn of(world: WorldAccess<'_>) -> Self {
        Self {
            layout: world.state.layout.id,
            slots: world.slots(),
            nodes: world.node_count(),
            ids: world.id_limit().next_power_of_two(),
            batches: (world.state.layout.batches.len() as u32).next_power_of_two(),
        }
    }
}

/// Resources that are made anew when their key changes.
pub struct Keyed<K, T> {
    current: Option<(K, u64, T)>,
}

/// Host state that goes by slot, and is made anew when slots are numbered anew.
pub type PerWorld<T> = Keyed<u64, T>;

impl<K, T> Default for Keyed<K, T> {
    fn default() -> Self {
        Self { current: None }
    }
}

impl<T: Send + 'static> PerWorld<T> {
    /// The value for this frame's world.
    pub fn get(
        &mut self,
        pass: &mut Recording<'_>,
        make: impl FnOnce(&Recording<'_>) -> Result<T>,
    ) -> Result<&mut T> {
        self.for_key(pass, pass.world.state.layout.id, |pass, _| make(pass))
    }
}

impl<K: PartialEq + Send + 'static, T: Send + 'static> Keyed<K, T> {
    /// The resources for this frame; `make` sees those that it replaces. Call it in every frame that
    /// holds on to them, so that their memory is counted.
    pub fn for_key(
        &mut self,
        pass: &mut Recording<'_>,
        key: K,
        make: impl FnOnce(&mut Recording<'_>, Option<(&K, &T)>) -> Result<T>,
    ) -> Result<&mut T> {
        let current = match self.current.take() {
            Some(current) if current.0 == key => {
                pass.count_bytes(current.1);
                current
            }
            stale => {
                let before = pass.bytes();
                let resources = make(pass, stale.as_ref().map(|it| (&it.0, &it.2)));
                pass.retire(stale);
                (key, pass.bytes() - before, resources?)
            }
        };
        Ok(&mut self.current.insert(current).2)
    }

    /// The resources of the last frame.
    pub fn last(&self) -> Option<&T> {
        self.current.as_ref().map(|current| &current.2)
    }
}
