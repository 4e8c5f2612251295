//! Buffers, images, and a list that destroys them.

use std::{ptr::NonNull, sync::Arc};

use ash::vk;
use gpu_allocator::{
    MemoryLocation,
    vulkan::{AllocationCreateDesc, AllocationScheme},
};

use super::gpu::{Gpu, Result};

type Destroy<T> = unsafe fn(&ash::Device, T, Option<&vk::AllocationCallbacks<'_>>);
type Cleanup = Box<dyn FnOnce(&Gpu) + Send + Sync>;

/// Owns Vulkan objects, and destroys them on drop, the newest first. The queue must be done with
/// them by then.
pub struct Resources {
    pub gpu: Arc<Gpu>,
    cleanups: Vec<Cleanup>,
}

impl Resources {
    pub fn new(gpu: &Arc<Gpu>) -> Self {
        Self { gpu: gpu.clone(), cleanups: Vec::new() }
    }

    pub fn own<T: Copy + Send + Sync + 'static>(&mut self, handle: T, destroy: Destroy<T>) -> T {
        // SAFETY: the handle is ours, and no longer in use when we are dropped.
        self.cleanups.push(Box::new(move |gpu| unsafe { destroy(&gpu.device, handle, None) }));
        handle
    }

    /// A buffer that stays mapped, and its address.
    pub fn buffer(
        &mut self,
        size: usize,
        usage: vk::BufferUsageFlags,
        location: MemoryLocation,
    ) -> Result<(vk::Buffer, NonNull<u8>)> {
        let gpu = self.gpu.clone();
        let info = vk::BufferCreateInfo::default().size(size as u64).usage(usage);
        // SAFETY: the buffer is new, and is bound once, to memory that suits it.
        unsafe {
            let buffer =
                self.own(gpu.device.create_buffer(&info, None)?, ash::Device::destroy_buffer);
            let needs = gpu.device.get_buffer_memory_requirements(buffer);
            let (memory, offset, address) = self.allocate(needs, location)?;
            gpu.device.bind_buffer_memory(buffer, memory, offset)?;
            Ok((buffer, address.ok_or("the buffer is not mapped")?))
        }
    }

    pub fn filled(&mut self, bytes: &[u8], usage: vk::BufferUsageFlags) -> Result<vk::Buffer> {
        let (buffer, address) = self.buffer(bytes.len(), usage, MemoryLocation::CpuToGpu)?;
        // SAFETY: the mapping is new, and as long as the bytes.
        unsafe { address.as_ptr().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        Ok(buffer)
    }

    pub fn image(&mut self, info: &vk::ImageCreateInfo<'_>) -> Result<vk::Image> {
        let gpu = self.gpu.clone();
        // SAFETY: the image is new, and is bound once, to memory that suits it.
        unsafe {
            let image = self.own(gpu.device.create_image(info, None)?, ash::Device::destroy_image);
            let needs = gpu.device.get_image_memory_requirements(image);
            let (memory, offset, _) = self.allocate(needs, MemoryLocation::GpuOnly)?;
            gpu.device.bind_image_memory(image, memory, offset)?;
            Ok(image)
        }
    }

    pub fn view(
        &mut self,
        image: vk::Image,
        format: vk::Format,
        range: vk::ImageSubresourceRange,
    ) -> Result<vk::ImageView> {
        use vk::ImageViewType as Kind;
        let info = vk::ImageViewCreateInfo::default()
            .image(image)
            .view_type(if range.layer_count == 1 { Kind::TYPE_2D } else { Kind::TYPE_2D_ARRAY })
            .format(format)
            .subresource_range(range);
        // SAFETY: the image is bound to memory.
        let view = unsafe { self.gpu.device.create_image_view(&info, None) }?;
        Ok(self.own(view, ash::Device::destroy_image_view))
    }

    fn allocate(
        &mut self,
        requirements: vk::MemoryRequirements,
        location: MemoryLocation,
    ) -> Result<(vk::DeviceMemory, u64, Option<NonNull<u8>>)> {
        let allocator = self.gpu.allocator();
        let allocation = allocator.lock().unwrap().allocate(&AllocationCreateDesc {
            name: "engine",
            requirements,
            location,
            // Only buffers are mapped here.
            linear: location != MemoryLocation::GpuOnly,
            allocation_scheme: AllocationScheme::GpuAllocatorManaged,
        })?;
        // SAFETY: the memory is only bound to, never freed from here.
        let memory = unsafe { allocation.memory() };
        let place = (memory, allocation.offset(), allocation.mapped_ptr().map(NonNull::cast));
        self.cleanups.push(Box::new(move |_| allocator.lock().unwrap().free(allocation).unwrap()));
        Ok(place)
    }
}

impl Drop for Resources {
    fn drop(&mut self) {
        self.cleanups.drain(..).rev().for_each(|cleanup| cleanup(&self.gpu));
    }
}
