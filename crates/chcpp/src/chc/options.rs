use crate::walk::Tightness;

/// The settings of a [`crate::Chcpp`]. Every combination is exact, and a number outside its range
/// counts as the nearest one inside.
///
/// ```
/// // The second curve of the paper's Figure 8.
/// let options = chcpp::Options::chc().batching(true);
/// assert!(options.batching && !options.multiqueries);
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Gathers queries in the i-queue and the v-queue. Otherwise each is issued at once.
    pub batching: bool,
    /// The length at which the i-queue is issued, from 1: the paper's b.
    pub batch: u32,
    /// A visible leaf is tested once in this many frames, from 1: the paper's n_av.
    pub visible_frames: u16,
    /// Draws by lot the first test of a leaf that has turned visible.
    pub randomization: bool,
    /// The seed of those lots.
    pub seed: u64,
    /// Tests an inner node by the boxes of its descendants.
    pub tight_bounds: bool,
    /// The most levels from a node down to those boxes, up to 6: the paper's d_max.
    pub tight_depth: u32,
    /// A box gives way to its children if their area is at most this many times its own: the
    /// paper's s_max.
    pub tight_area: f32,
    /// Tests several nodes of a batch that are likely to stay invisible with one query.
    pub multiqueries: bool,
    /// Draws all previously visible leaves before the first query. Not in the paper.
    pub visible_first: bool,
    /// Assumes that an inner node whose query passed stays visible as long as a leaf would, even if
    /// nothing below it shows. Not in the paper.
    pub keep_open: bool,
    /// Tests a turned object by its oriented box. Not in the paper.
    pub oriented: bool,
}

/// CHC++ with everything that helps.
impl Default for Options {
    fn default() -> Self {
        Self::paper()
            .batch(128)
            .visible_frames(5)
            .visible_first(true)
            .keep_open(true)
            .oriented(true)
    }
}

macro_rules! setters {
    ($($field:ident: $type:ty),*) => {$(
        #[doc = concat!("Sets [`Options::", stringify!($field), "`](#structfield.", stringify!($field), ").")]
        pub fn $field(self, $field: $type) -> Self {
            Self { $field, ..self }
        }
    )*};
}

impl Options {
    /// CHC++ as published, with the parameters of the paper's results.
    pub fn paper() -> Self {
        Self {
            batching: true,
            batch: 50,
            visible_frames: 10,
            randomization: true,
            seed: 0,
            tight_bounds: true,
            tight_depth: 3,
            tight_area: 1.4,
            multiqueries: true,
            visible_first: false,
            keep_open: false,
            oriented: false,
        }
    }

    /// The original CHC, with its assumption that visible leaves stay so for some frames.
    pub fn chc() -> Self {
        Self::paper().batching(false).randomization(false).tight_bounds(false).multiqueries(false)
    }

    setters!(batching: bool, batch: u32, visible_frames: u16, randomization: bool, seed: u64);
    setters!(tight_bounds: bool, tight_depth: u32, tight_area: f32, multiqueries: bool);
    setters!(visible_first: bool, keep_open: bool, oriented: bool);

    pub(super) fn batch_size(&self) -> usize {
        if self.batching { self.batch.max(1) as usize } else { 1 }
    }

    pub(super) fn tightness(&self) -> Tightness {
        let depth = if self.tight_bounds { self.tight_depth.min(Tightness::MAX_DEPTH) } else { 0 };
        Tightness { depth, area: self.tight_area, oriented: self.oriented }
    }
}
