use ash::vk::{self, MemoryPropertyFlags as Flags};
use gpu_allocator::{
    MemoryLocation,
    vulkan::{Allocation, AllocationCreateDesc, AllocationScheme},
};

use crate::{Context, Device, Result};

/// Where a buffer lives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// Device-local, and never mapped by us.
    Device,
    /// Mapped, for the host to write and the device to read in place. A buffer that is large, or
    /// is only copied from, goes to [`Place::Staging`] instead.
    Upload,
    /// Mapped, for the host to write, and in the host's own memory. Many GPUs let the host see only
    /// 256 MiB of theirs, which the engine needs.
    Staging,
    /// Mapped, for the device to write and the host to read, and cached if any memory is.
    Readback,
}

impl Place {
    /// The place of a buffer with this size and usage.
    pub(crate) fn refined(self, size: u64, usage: vk::BufferUsageFlags) -> Self {
        const LARGE: u64 = 4 << 20;
        let is_bulk = size > LARGE || (usage & !vk::BufferUsageFlags::TRANSFER_SRC).is_empty();
        if self == Self::Upload && is_bulk { Self::Staging } else { self }
    }

    /// What to ask the allocator for, and which of the `allowed` memory types to leave it. Left
    /// alone, it would stage in the device's memory, and prefer coherent memory to cached.
    fn request(self, types: &[vk::MemoryType], allowed: u32) -> (MemoryLocation, u32) {
        let those = |with: Flags, without: Flags| {
            let fits = |flags: Flags| {
                flags.contains(with | Flags::HOST_VISIBLE) && !flags.intersects(without)
            };
            let fitting = (0..).zip(types).filter(|(_, it)| fits(it.property_flags));
            Some(fitting.fold(0, |bits, (index, _)| bits | 1 << index) & allowed)
                .filter(|&bits| bits != 0)
        };
        match self {
            Self::Device => (MemoryLocation::GpuOnly, allowed),
            Self::Upload => (MemoryLocation::CpuToGpu, allowed),
            Self::Staging => {
                let of_host = those(Flags::HOST_COHERENT, Flags::DEVICE_LOCAL);
                (MemoryLocation::CpuToGpu, of_host.unwrap_or(allowed))
            }
            Self::Readback => those(Flags::HOST_CACHED | Flags::HOST_COHERENT, Flags::empty())
                .or(those(Flags::HOST_CACHED, Flags::empty()))
                .map_or((MemoryLocation::GpuToCpu, allowed), |bits| {
                    (MemoryLocation::Unknown, bits)
                }),
        }
    }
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
        mut requirements: vk::MemoryRequirements,
        place: Place,
        linear: bool,
    ) -> Result<Self> {
        let location;
        (location, requirements.memory_type_bits) =
            place.request(device.memory_types(), requirements.memory_type_bits);
        if place == Place::Readback {
            // `refresh` works on whole atoms.
            let atom = device.limits().non_coherent_atom_size.max(1);
            requirements.alignment = requirements.alignment.max(atom);
            requirements.size = requirements.size.next_multiple_of(atom);
        }
        let allocation_scheme = AllocationScheme::GpuAllocatorManaged;
        let desc = AllocationCreateDesc { name, requirements, location, linear, allocation_scheme };
        device.injected_fault().context(name)?;
        let allocation = device.allocator().allocate(&desc).context(name)?;
        device.count_live(0, allocation.size().cast_signed());
        Ok(Self { allocation, device: device.clone() })
    }

    /// Lets the host see what the device wrote, in memory that does not do so by itself.
    pub(crate) fn refresh(&self) {
        let flags = self.allocation.memory_properties();
        if flags & (Flags::HOST_CACHED | Flags::HOST_COHERENT) != Flags::HOST_CACHED {
            return;
        }
        let (offset, size) = (self.allocation.offset(), self.allocation.size());
        let range = vk::MappedMemoryRange::default().offset(offset).size(size);
        // SAFETY: the allocator maps all such memory, and the range is ours.
        let refreshed = unsafe {
            let range = range.memory(self.allocation.memory());
            self.device.raw().invalidate_mapped_memory_ranges(&[range])
        };
        if let Err(error) = refreshed {
            tracing::error!("reading device memory back failed: {error}");
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    fn types<const N: usize>(flags: [Flags; N]) -> [vk::MemoryType; N] {
        flags.map(|flags| vk::MemoryType::default().property_flags(flags))
    }

    #[test]
    fn bulk_uploads_stay_out_of_the_devices_memory_unless_there_is_no_other() {
        use vk::BufferUsageFlags as Usage;
        assert_eq!(Place::Upload.refined(16, Usage::empty()), Place::Staging);
        assert_eq!(Place::Upload.refined(1 << 30, Usage::STORAGE_BUFFER), Place::Staging);
        assert_eq!(Place::Upload.refined(16, Usage::STORAGE_BUFFER), Place::Upload);
        assert_eq!(Place::Device.refined(16, Usage::empty()), Place::Device);

        let (local, mapped) = (Flags::DEVICE_LOCAL, Flags::HOST_VISIBLE | Flags::HOST_COHERENT);
        let discrete = types([local, local | mapped, mapped, mapped | Flags::HOST_CACHED]);
        assert_eq!(Place::Staging.request(&discrete, 0b1111).1, 0b1100);
        assert_eq!(Place::Staging.request(&discrete, 0b0011).1, 0b0011);
        assert_eq!(Place::Staging.request(&types([local, local | mapped]), 0b11).1, 0b11);
    }

    #[test]
    fn read_back_is_cached_even_where_that_is_not_coherent() {
        let coherent = Flags::HOST_VISIBLE | Flags::HOST_COHERENT;
        let cached = Flags::HOST_VISIBLE | Flags::HOST_CACHED;
        let all = types([coherent, cached, coherent | cached]);
        assert_eq!(Place::Readback.request(&all, 0b111), (MemoryLocation::Unknown, 0b100));
        assert_eq!(Place::Readback.request(&all, 0b011), (MemoryLocation::Unknown, 0b010));
        assert_eq!(Place::Readback.request(&all, 0b001), (MemoryLocation::GpuToCpu, 0b001));
    }
}
