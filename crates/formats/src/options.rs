use glam::{DAffine3, DVec3};

/// Which of a file's axes points up.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Up {
    /// +Y, as in a scene: the model is left as it is.
    #[default]
    Y,
    /// +Z, as in most CAD files: the model is turned so that (x, y, z) becomes (x, z, -y).
    Z,
}

impl Up {
    pub(crate) fn scene_from_file(self) -> DAffine3 {
        match self {
            Self::Y => DAffine3::IDENTITY,
            Self::Z => DAffine3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y, DVec3::ZERO),
        }
    }
}

/// How a model is read.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ReadOptions {
    pub(crate) up: Up,
    pub(crate) cluster_triangles: u32,
}

impl ReadOptions {
    /// The most triangles in a cluster, unless [`Self::cluster_triangles`] says otherwise.
    pub const DEFAULT_CLUSTER_TRIANGLES: u32 = 512;

    /// Sets which of the file's axes points up.
    #[must_use]
    pub fn up(self, up: Up) -> Self {
        Self { up, ..self }
    }

    /// Sets the most triangles in a cluster. With 0, no mesh is split.
    #[must_use]
    pub fn cluster_triangles(self, cluster_triangles: u32) -> Self {
        Self { cluster_triangles, ..self }
    }
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { up: Up::Y, cluster_triangles: Self::DEFAULT_CLUSTER_TRIANGLES }
    }
}
