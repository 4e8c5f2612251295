use crate::Object;

/// How a [`crate::World`] is built.
///
/// ```
/// let options = cull::WorldOptions::default().threads(8).detail_first(true);
/// assert_eq!(options.threads, 8);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct WorldOptions {
    /// The most threads for a whole build. The caller's is one, and the others end before the call
    /// returns.
    pub threads: usize,
    /// Lists the opaque objects that the world starts with by how fine their triangles are, and not by
    /// their ids. Walls and floors then follow what stands before them, and shade fewer pixels. It does
    /// not suit [`crate::Feedback::Flags`], which never drops an object that is drawn before its cover.
    pub detail_first: bool,
}

impl Default for WorldOptions {
    fn default() -> Self {
        Self { threads: 1, detail_first: false }
    }
}

impl WorldOptions {
    /// Sets [`WorldOptions::threads`](#structfield.threads).
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Sets [`WorldOptions::detail_first`](#structfield.detail_first).
    pub fn detail_first(self, detail_first: bool) -> Self {
        Self { detail_first, ..self }
    }
}

/// The binary exponent of a box's area for each index. Neighbours mostly share it, and so stay together.
pub(super) fn coarseness(object: &Object) -> u8 {
    let area = object.bounds.surface_area() / object.draw.index_count.max(1) as f32;
    if object.occludes { (area.to_bits() >> 23) as u8 } else { 0 }
}
