use vk_core::{Device, DeviceKind};

/// Which set of defaults a method takes. All give the same picture.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tuning {
    /// The set for the kind of device.
    #[default]
    Auto,
    /// Few passes and barriers. The rasterizer is trusted to reject hidden boxes quickly.
    Gpu,
    /// For a software driver, which pays for every fragment and little for a pass.
    Software,
}

impl Tuning {
    /// Whether this means [`Tuning::Software`] on a device.
    pub fn is_software(self, device: &Device) -> bool {
        self == Self::Software || (self == Self::Auto && device.kind() == DeviceKind::Cpu)
    }
}
