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

/// From this many triangles on, small clusters would bring a model near the limit on objects.
const HUGE_MODEL: u64 = 50_000_000;

/// How a model is read.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub(crate) up: Up,
    cluster_triangles: Option<u32>,
}

impl ReadOptions {
    /// The most triangles in a cluster, unless [`Self::cluster_triangles`] says otherwise.
    /// Smaller clusters leave less to draw, and below this size testing them costs what they save.
    pub const DEFAULT_CLUSTER_TRIANGLES: u32 = 128;

    /// Sets which of the file's axes points up.
    #[must_use]
    pub fn up(self, up: Up) -> Self {
        Self { up, ..self }
    }

    /// Sets the most triangles in a cluster. With 0, no mesh is split.
    #[must_use]
    pub fn cluster_triangles(self, cluster_triangles: u32) -> Self {
        Self { cluster_triangles: Some(cluster_triangles), ..self }
    }

    /// The cluster size for a model of so many triangles, instances included.
    pub(crate) fn cluster_size(&self, triangles: u64) -> u32 {
        let factor = if triangles > HUGE_MODEL { 4 } else { 1 };
        self.cluster_triangles.unwrap_or(factor * Self::DEFAULT_CLUSTER_TRIANGLES)
    }
}

#[test]
fn a_huge_model_gets_larger_clusters_unless_a_size_is_given() {
    let options = ReadOptions::default();
    assert_eq!([HUGE_MODEL, HUGE_MODEL + 1].map(|it| options.cluster_size(it)), [128, 512]);
    assert_eq!(options.cluster_triangles(64).cluster_size(u64::MAX), 64);
}
