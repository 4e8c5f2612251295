use super::Recording;
use crate::Result;

/// Resources that are sized for a world's layout, and made anew when it changes.
pub struct PerWorld<T> {
    current: Option<(Key, u64, T)>,
}

type Key = (u64, [u32; 2]);

impl<T> Default for PerWorld<T> {
    fn default() -> Self {
        Self { current: None }
    }
}

impl<T: Send + 'static> PerWorld<T> {
    /// The resources for this frame. Call it in every frame that holds on to them, so that their
    /// memory is counted.
    pub fn get(
        &mut self,
        pass: &Recording<'_>,
        make: impl FnOnce(&Recording<'_>) -> Result<T>,
    ) -> Result<&mut T> {
        self.get_sized(pass, [0; 2], make)
    }

    /// Like [`PerWorld::get`], for resources that also depend on an image size.
    pub fn get_sized(
        &mut self,
        pass: &Recording<'_>,
        size: [u32; 2],
        make: impl FnOnce(&Recording<'_>) -> Result<T>,
    ) -> Result<&mut T> {
        let key = (pass.world.state.layout.id, size);
        let current = match self.current.take() {
            Some(current) if current.0 == key => {
                pass.count_bytes(current.1);
                current
            }
            stale => {
                pass.retire(stale);
                let before = pass.bytes();
                let resources = make(pass)?;
                (key, pass.bytes() - before, resources)
            }
        };
        Ok(&mut self.current.insert(current).2)
    }

    /// The resources of the last frame.
    pub fn last(&self) -> Option<&T> {
        self.current.as_ref().map(|current| &current.2)
    }
}
