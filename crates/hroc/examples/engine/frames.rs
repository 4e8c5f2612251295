//! Frames in flight.

use std::sync::Arc;

use ash::{prelude::VkResult, vk};

use super::{
    gpu::{Gpu, Result},
    resources::Resources,
};

/// A command buffer and a fence for each frame in flight. Dropping it waits for the queue.
pub struct Frames {
    slots: Vec<(vk::CommandBuffer, vk::Fence)>,
    submitted: usize,
    resources: Resources,
}

impl Frames {
    pub const IN_FLIGHT: usize = 2;

    pub fn new(gpu: &Arc<Gpu>) -> Result<Self> {
        let (device, mut resources, mut slots) = (&gpu.device, Resources::new(gpu), Vec::new());
        let pool = vk::CommandPoolCreateInfo::default()
            .flags(vk::CommandPoolCreateFlags::RESET_COMMAND_BUFFER)
            .queue_family_index(gpu.family);
        let signaled = vk::FenceCreateInfo::default().flags(vk::FenceCreateFlags::SIGNALED);
        // SAFETY: the device is alive, and everything here is new.
        unsafe {
            let pool = device.create_command_pool(&pool, None)?;
            let buffers = vk::CommandBufferAllocateInfo::default()
                .command_pool(resources.own(pool, ash::Device::destroy_command_pool))
                .command_buffer_count(Self::IN_FLIGHT as u32);
            for commands in device.allocate_command_buffers(&buffers)? {
                let fence = device.create_fence(&signaled, None)?;
                slots.push((commands, resources.own(fence, ash::Device::destroy_fence)));
            }
        }
        Ok(Self { slots, submitted: 0, resources })
    }

    /// Waits for the oldest frame, and begins a command buffer in its slot. A frame that was begun
    /// and not submitted is discarded.
    pub fn begin(&mut self) -> VkResult<(usize, vk::CommandBuffer)> {
        let (device, slot) = (&self.resources.gpu.device, self.submitted % Self::IN_FLIGHT);
        let (commands, fence) = self.slots[slot];
        // SAFETY: the fence says that the command buffer is free.
        unsafe {
            device.wait_for_fences(&[fence], true, u64::MAX)?;
            device.reset_command_buffer(commands, Default::default())?;
            device.begin_command_buffer(commands, &Default::default())?;
        }
        Ok((slot, commands))
    }

    pub fn submit(&mut self) -> VkResult<()> {
        let Gpu { device, queue, .. } = &*self.resources.gpu;
        let (commands, fence) = self.slots[self.submitted % Self::IN_FLIGHT];
        self.submitted += 1;
        // SAFETY: `begin` has waited for the fence and begun the command buffer.
        unsafe {
            device.end_command_buffer(commands)?;
            device.reset_fences(&[fence])?;
            let commands = [commands];
            let work = vk::SubmitInfo::default().command_buffers(&commands);
            device.queue_submit(*queue, &[work], fence)
        }
    }

    /// Like [`Frames::submit`], between the labels that make RenderDoc capture without a window.
    pub fn submit_captured(&mut self) -> VkResult<()> {
        self.resources.gpu.mark(c"capture-marker,begin_capture");
        self.submit()?;
        self.resources.gpu.mark(c"capture-marker,end_capture");
        Ok(())
    }

    /// Waits for all frames.
    pub fn wait(&self) -> VkResult<()> {
        let gpu = &self.resources.gpu;
        // SAFETY: no other thread has the queue.
        unsafe { gpu.device.queue_wait_idle(gpu.queue) }
    }
}

impl Drop for Frames {
    fn drop(&mut self) {
        // A lost device has no work left to wait for.
        let _ = self.wait();
    }
}
