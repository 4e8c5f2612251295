//! The most that a scene may hold. [`crate::SceneBuilder`] enforces each limit; a source that
//! knows its counts beforehand checks them before it allocates.

use crate::Error;

/// An upper bound on one quantity.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limit {
    what: &'static str,
    max: u64,
}

/// Instances, which are the units that are culled. Meshes and materials have the same limit.
pub const OBJECTS: Limit = Limit::new("objects", 4_000_000);
/// Triangles in memory, which instances share.
pub const TRIANGLES: Limit = Limit::new("triangles", 100_000_000);
/// Triangles with every instance counted.
pub const INSTANCED_TRIANGLES: Limit = Limit::new("instanced triangles", 20_000_000_000);
/// Vertices in memory.
pub const VERTICES: Limit = Limit::new("vertices", 300_000_000);
/// The width and the height of a texture.
pub const TEXTURE_SIDE: Limit = Limit::new("texels along a texture's side", 16_384);
/// All textures together, at four bytes a texel.
pub const TEXTURE_BYTES: Limit = Limit::new("bytes of textures", 4 << 30);

impl Limit {
    /// A limit of `max` on `what`, a plural noun.
    pub const fn new(what: &'static str, max: u64) -> Self {
        Self { what, max }
    }

    /// The largest count that is allowed.
    pub const fn max(self) -> u64 {
        self.max
    }

    /// Refuses a count above the limit, naming both.
    pub fn check(self, count: u64) -> Result<(), Error> {
        let Self { what, max } = self;
        if count <= max {
            return Ok(());
        }
        Err(Error::Invalid(format!("{count} {what} are more than the limit of {max}")))
    }
}
