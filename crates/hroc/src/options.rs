use cull::{
    Device, Feedback, RatioRule, Tuning,
    method_parts::{Habits, Packing, Seeding, Start},
};

use crate::object_boxes::Refinements;

/// The triangles of a world from which every frame has a near round.
const NEAR_ROUND_FROM: u64 = 500_000;

/// How a frame learns which of its drawn objects really show. Only those occlude in the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Filter {
    /// From an item buffer, exactly: the paper's occluder filtering. See [`cull::Feedback::Items`].
    Items,
    /// From the fragments that pass the depth test, which includes objects that later ones cover:
    /// the paper's basic method. See [`cull::Feedback::Flags`].
    EarlyZ,
    /// By testing the occluders' boxes along with the groups. It needs nothing of the engine.
    Bounds,
}

/// The settings of a [`crate::Hroc`]. Every combination without `lod` is exact.
///
/// ```
/// let options = hroc::Options::default().filter(hroc::Filter::Items).pack(false);
/// assert!(options.split && !options.pack);
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Packs the survivors for `vkCmdDrawIndexedIndirectCount`. Otherwise, and on a device without
    /// that command, every object keeps its command and a culled one has no instances.
    pub pack: bool,
    /// Reads the numbers of occluders, groups and occludees back, for exact draw counts. It stalls
    /// for each of them, and needs [`cull::Engine::submit`].
    pub readback: bool,
    /// How the next occluders are found.
    pub filter: Filter,
    /// Splits groups that would cast many rays for few objects.
    pub split: bool,
    /// A group is split when it would cast more rays than this for each object in it. `None` takes
    /// the default of the tuning.
    pub split_pixels: Option<u32>,
    /// Tests boxes against a coarse pyramid of the occluders' depth first, which leaves few to rasterize.
    /// `None` does so with [`Tuning::Software`] only, because a GPU's rasterizer has its own pyramid.
    pub coarse_depth: Option<bool>,
    /// Ends each ray at the depth buffer.
    pub clip_rays: bool,
    /// Tests turned objects by their oriented boxes; see [`cull::Object::oriented`].
    pub oriented: bool,
    /// Tries a few pixels of each occluder's box in a compute pass, first the one that passed last
    /// time, and does not rasterize a box that passes there.
    pub spot_check: bool,
    /// Tests and draws the nearer objects first, in a draw list of their own, so that they hide the
    /// rest. It costs the engine a third pass, which a small world has only after a cut.
    pub near_first: bool,
    /// In a first frame and after a cut, draws the objects that are large on screen and tests the
    /// rest against them. Otherwise a first frame draws the whole frustum.
    pub seed_occluders: bool,
    /// Draws objects that matter little at their [`cull::Simplified`] level, which is lossy. It
    /// counts pixels in the item buffer, so it takes [`Filter::Items`] whatever `filter` says.
    pub lod: Option<RatioRule>,
    /// The set of defaults for the options that are `None`.
    pub tuning: Tuning,
}

/// Everything that helps, and nothing that stalls or touches the engine's shaders.
impl Default for Options {
    fn default() -> Self {
        Self {
            pack: true,
            readback: false,
            filter: Filter::Bounds,
            split: true,
            split_pixels: None,
            coarse_depth: None,
            clip_rays: true,
            oriented: true,
            spot_check: true,
            near_first: true,
            seed_occluders: true,
            lod: None,
            tuning: Tuning::Auto,
        }
    }
}

impl Options {
    /// The method as published, with occluder filtering and without read-back.
    pub fn paper() -> Self {
        Self {
            filter: Filter::Items,
            split: false,
            coarse_depth: Some(false),
            clip_rays: false,
            oriented: false,
            spot_check: false,
            near_first: false,
            seed_occluders: false,
            ..Self::default()
        }
    }

    /// Sets [`Options::pack`](#structfield.pack).
    pub fn pack(self, pack: bool) -> Self {
        Self { pack, ..self }
    }

    /// Sets [`Options::readback`](#structfield.readback).
    pub fn readback(self, readback: bool) -> Self {
        Self { readback, ..self }
    }

    /// Sets [`Options::filter`](#structfield.filter).
    pub fn filter(self, filter: Filter) -> Self {
        Self { filter, ..self }
    }

    /// Sets [`Options::split`](#structfield.split).
    pub fn split(self, split: bool) -> Self {
        Self { split, ..self }
    }

    /// Sets [`Options::split_pixels`](#structfield.split_pixels).
    pub fn split_pixels(self, split_pixels: Option<u32>) -> Self {
        Self { split_pixels, ..self }
    }

    /// Sets [`Options::coarse_depth`](#structfield.coarse_depth).
    pub fn coarse_depth(self, coarse_depth: Option<bool>) -> Self {
        Self { coarse_depth, ..self }
    }

    /// Sets [`Options::clip_rays`](#structfield.clip_rays).
    pub fn clip_rays(self, clip_rays: bool) -> Self {
        Self { clip_rays, ..self }
    }

    /// Sets [`Options::oriented`](#structfield.oriented).
    pub fn oriented(self, oriented: bool) -> Self {
        Self { oriented, ..self }
    }

    /// Sets [`Options::spot_check`](#structfield.spot_check).
    pub fn spot_check(self, spot_check: bool) -> Self {
        Self { spot_check, ..self }
    }

    /// Sets [`Options::near_first`](#structfield.near_first).
    pub fn near_first(self, near_first: bool) -> Self {
        Self { near_first, ..self }
    }

    /// Sets [`Options::seed_occluders`](#structfield.seed_occluders).
    pub fn seed_occluders(self, seed_occluders: bool) -> Self {
        Self { seed_occluders, ..self }
    }

    /// Sets [`Options::lod`](#structfield.lod).
    pub fn lod(self, lod: Option<RatioRule>) -> Self {
        Self { lod, ..self }
    }

    /// Sets [`Options::tuning`](#structfield.tuning).
    pub fn tuning(self, tuning: Tuning) -> Self {
        Self { tuning, ..self }
    }

    pub(crate) fn habits(&self) -> Habits {
        let seeding = if self.seed_occluders { Seeding::LargeObjects } else { Seeding::Everything };
        let packing = Packing { pack: self.pack, readback: self.readback };
        Habits {
            near_first: self.near_first.then_some(NEAR_ROUND_FROM),
            feedback: match self.filter {
                Filter::Items => Feedback::Items,
                Filter::EarlyZ => Feedback::Flags,
                Filter::Bounds => Feedback::None,
            },
            lod: self.lod,
            lists_occluders: true,
            ..Habits::new(Start::History(seeding), packing)
        }
    }

    pub(crate) fn coarse_depth_on(&self, device: &Device) -> bool {
        self.coarse_depth.unwrap_or(self.tuning.is_software(device))
    }

    pub(crate) fn split_pixels_on(&self, device: &Device) -> u32 {
        // Next to a box, a ray costs a software driver far more than it costs a GPU.
        self.split_pixels.unwrap_or(if self.tuning.is_software(device) { 2 } else { 64 })
    }

    pub(crate) fn refinements_on(&self, device: &Device) -> Refinements {
        let Self { oriented, spot_check, .. } = *self;
        Refinements { oriented, spot_check, coarse_depth: self.coarse_depth_on(device) }
    }
}
