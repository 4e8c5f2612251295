use std::sync::atomic::{AtomicU32, Ordering};

use ash::vk;
use bytemuck::Pod;

use crate::{Context, Device, Owned, Place, Result, error::check_limit, memory::Memory};

/// A named buffer with its memory. Every buffer can be the source and target of transfers.
pub struct Buffer {
    handle: Owned<vk::Buffer>,
    memory: Memory,
    size: u64,
}

impl Buffer {
    /// A buffer of at least `size` bytes, with undefined content.
    pub fn new(
        device: &Device,
        name: &str,
        size: u64,
        usage: vk::BufferUsageFlags,
        place: Place,
    ) -> Result<Self> {
        // Vulkan has no empty buffers, and fills work on whole words.
        let size = size.max(1).next_multiple_of(16);
        if usage.contains(vk::BufferUsageFlags::STORAGE_BUFFER) {
            let limit = device.limits().max_storage_buffer_range.into();
            check_limit(|| format!("the buffer of {name}, in bytes,"), size, limit)?;
        }
        let place = place.refined(size, usage);
        let transfer = vk::BufferUsageFlags::TRANSFER_SRC | vk::BufferUsageFlags::TRANSFER_DST;
        let info = vk::BufferCreateInfo::default().size(size).usage(usage | transfer);
        // SAFETY: the buffer is new, and is bound once, to memory that meets its requirements.
        unsafe {
            let handle = Owned::new(device, name, |raw| raw.create_buffer(&info, None))?;
            let mut requirements = device.raw().get_buffer_memory_requirements(handle.raw());
            requirements.alignment = requirements.alignment.max(16);
            let memory = Memory::new(device, name, requirements, place, true)?;
            let (block, offset) = (memory.allocation.memory(), memory.allocation.offset());
            device.raw().bind_buffer_memory(handle.raw(), block, offset).context(name)?;
            Ok(Self { handle, memory, size })
        }
    }

    /// A device-local buffer of `count` values, for shaders and for indirect commands.
    pub fn storage<T>(device: &Device, name: &str, count: usize) -> Result<Self> {
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER | vk::BufferUsageFlags::INDIRECT_BUFFER;
        Self::new(device, name, (count * size_of::<T>()) as u64, usage, Place::Device)
    }

    /// A mapped buffer of `count` values, for the device to copy into.
    pub fn readback<T>(device: &Device, name: &str, count: usize) -> Result<Self> {
        let size = (count * size_of::<T>()) as u64;
        Self::new(device, name, size, vk::BufferUsageFlags::empty(), Place::Readback)
    }

    /// A mapped buffer that starts with `data`.
    pub fn upload<T: Pod>(
        device: &Device,
        name: &str,
        data: &[T],
        usage: vk::BufferUsageFlags,
    ) -> Result<Self> {
        let mut buffer = Self::new(device, name, size_of_val(data) as u64, usage, Place::Upload)?;
        buffer.mapped_mut()[..data.len()].copy_from_slice(data);
        Ok(buffer)
    }

    /// The handle.
    pub fn raw(&self) -> vk::Buffer {
        self.handle.raw()
    }

    /// The size in bytes.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// The content of a buffer that is not in [`Place::Device`], as whole values.
    pub fn mapped<T: Pod>(&self) -> &[T] {
        self.memory.refresh();
        let whole = self.size as usize / size_of::<T>() * size_of::<T>();
        self.memory
            .allocation
            .mapped_slice()
            .map_or(&[], |bytes| bytemuck::cast_slice(&bytes[..whole]))
    }

    /// A copy of the first words of a mapped buffer, which the device may be writing meanwhile.
    pub fn load_words(&self, count: usize) -> Vec<u32> {
        let Some(start) = self.memory.allocation.mapped_ptr() else { return Vec::new() };
        self.memory.refresh();
        // SAFETY: the word is mapped and aligned, and an atomic load may race.
        let word = |index| unsafe { AtomicU32::from_ptr(start.cast::<u32>().as_ptr().add(index)) };
        (0..count.min(self.size as usize / 4)).map(|it| word(it).load(Ordering::Relaxed)).collect()
    }

    /// The content of a buffer in [`Place::Upload`] or [`Place::Staging`], for writing.
    pub fn mapped_mut<T: Pod>(&mut self) -> &mut [T] {
        let whole = self.size as usize / size_of::<T>() * size_of::<T>();
        let bytes = self.memory.allocation.mapped_slice_mut();
        bytes.map_or(&mut [], |bytes| bytemuck::cast_slice_mut(&mut bytes[..whole]))
    }
}
