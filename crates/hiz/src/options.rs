use cull::{
    Device, Tuning,
    method_parts::{Habits, Packing, Seeding, Start},
};

/// The settings of a [`crate::Hiz`] or a [`crate::Woc`]. Every combination is exact.
///
/// ```
/// let options = hiz::Options::default().footprint(2);
/// assert!(options.pack && options.footprint == 2);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Packs the survivors for `vkCmdDrawIndexedIndirectCount`. Otherwise, and on a device without
    /// that command, every object keeps its command and a culled one has no instances.
    pub pack: bool,
    /// The side, in pixels, of a texel of the pyramid's finest level. It is rounded up to 2, 4, 8 or
    /// at most 16. `None` takes the default of the tuning.
    pub texel_size: Option<u32>,
    /// The most texels along a side of a box's rectangle that the test reads, kept within 2 to 32.
    /// More cull more.
    pub footprint: u32,
    /// Projects a turned object's oriented box, and not the box around that.
    pub oriented: bool,
    /// Tests and draws the nearer objects first, after a cut and in large worlds. [`crate::Woc`] ignores it.
    pub near_first: bool,
    /// The set of defaults.
    pub tuning: Tuning,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            pack: true,
            texel_size: None,
            footprint: 8,
            oriented: true,
            near_first: true,
            tuning: Tuning::Auto,
        }
    }
}

impl Options {
    /// Sets [`Options::pack`](#structfield.pack).
    pub fn pack(self, pack: bool) -> Self {
        Self { pack, ..self }
    }

    /// Sets [`Options::texel_size`](#structfield.texel_size).
    pub fn texel_size(self, texel_size: Option<u32>) -> Self {
        Self { texel_size, ..self }
    }

    /// Sets [`Options::footprint`](#structfield.footprint).
    pub fn footprint(self, footprint: u32) -> Self {
        Self { footprint, ..self }
    }

    /// Sets [`Options::oriented`](#structfield.oriented).
    pub fn oriented(self, oriented: bool) -> Self {
        Self { oriented, ..self }
    }

    /// Sets [`Options::near_first`](#structfield.near_first).
    pub fn near_first(self, near_first: bool) -> Self {
        Self { near_first, ..self }
    }

    /// Sets [`Options::tuning`](#structfield.tuning).
    pub fn tuning(self, tuning: Tuning) -> Self {
        Self { tuning, ..self }
    }

    pub(crate) fn habits(&self) -> Habits {
        let packing = Packing { pack: self.pack, readback: false };
        Habits::new(Start::History(Seeding::LargeObjects), packing)
    }

    pub(crate) fn texel_size_on(&self, device: &Device) -> u32 {
        let default = if self.tuning.is_software(device) { 8 } else { 2 };
        self.texel_size.unwrap_or(default).clamp(2, 16).next_power_of_two()
    }
}
