use ash::vk;
use gpu_allocator::{
    MemoryLocation,
    vulkan::{Allocation, AllocationCreateDesc, AllocationScheme},
};

use crate::{Context, Device, Result};

/// Where a buffer lives. For the mapped places the allocator picks only coherent memory types, of
/// which Vulkan guarantees one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// Device-local, and never mapped by us.
    Device,
    /// Mapped, for the host to write and the device to read.
    Upload,
    /// Mapped, for the device to write and the host to read.
    Readback,
}

/// An allocation that is freed on drop.
pub(crate) struct Memory {
    pub(crate) allocation: Allocation,
    device: Device,
}

impl Memory {
    pub(crate) fn new(
        device: &Device,
        name: &str,
        requirements: vk::MemoryRequirements,
        place: Place,
        linear: bool,
    ) -> Result<Self> {
        let location = match place {
            Place::Device => MemoryLocation::GpuOnly,
            Place::Upload => MemoryLocation::CpuToGpu,
            Place::Readback => MemoryLocation::GpuToCpu,
        };
        let allocation_scheme = AllocationScheme::GpuAllocatorManaged;
        let desc = AllocationCreateDesc { name, requirements, location, linear, allocation_scheme };
        device.injected_fault().context(name)?;
        let allocation = device.allocator().allocate(&desc).context(name)?;
        device.count_live(0, allocation.size().cast_signed());
        Ok(Self { allocation, device: device.clone() })
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        self.device.count_live(0, -self.allocation.size().cast_signed());
        if let Err(error) = self.device.allocator().free(std::mem::take(&mut self.allocation)) {
            tracing::error!("freeing device memory failed: {error}");
        }
    }
}
