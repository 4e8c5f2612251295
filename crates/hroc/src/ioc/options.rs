/// The settings of an [`crate::Ioc`]. Every combination is exact.
///
/// ```
/// let options = hroc::IocOptions::default().first_level(Some(9)).levels(3);
/// assert!(options.test_objects);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct IocOptions {
    /// See [`crate::Options::pack`](crate::Options#structfield.pack).
    pub pack: bool,
    /// The depth in the hierarchy, from 0 at the root, at which testing starts. `None` chooses it
    /// from the number of objects. A node with more than 4,096 objects is split untested.
    pub first_level: Option<u32>,
    /// The number of levels that are tested, at least one. Each stalls for a read-back.
    pub levels: u32,
    /// Tests the objects below the last level's visible nodes by their own boxes. Otherwise all of
    /// them that are in the frustum are drawn.
    pub test_objects: bool,
}

impl Default for IocOptions {
    fn default() -> Self {
        Self { pack: true, first_level: None, levels: 3, test_objects: true }
    }
}

impl IocOptions {
    /// Sets [`IocOptions::pack`](#structfield.pack).
    pub fn pack(self, pack: bool) -> Self {
        Self { pack, ..self }
    }

    /// Sets [`IocOptions::first_level`](#structfield.first_level).
    pub fn first_level(self, first_level: Option<u32>) -> Self {
        Self { first_level, ..self }
    }

    /// Sets [`IocOptions::levels`](#structfield.levels).
    pub fn levels(self, levels: u32) -> Self {
        Self { levels, ..self }
    }

    /// Sets [`IocOptions::test_objects`](#structfield.test_objects).
    pub fn test_objects(self, test_objects: bool) -> Self {
        Self { test_objects, ..self }
    }
}
