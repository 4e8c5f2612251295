//! Any number of command buffers for one frame.

use std::sync::Arc;

use ash::vk;

use crate::engine::{gpu::Gpu, resources::Resources};

/// Command buffers from a pool of their own. All stay open until they are submitted.
pub struct CommandChain {
    pool: vk::CommandPool,
    open: Vec<vk::CommandBuffer>,
    /// For whatever must live as long as the commands.
    pub resources: Resources,
}

impl CommandChain {
    pub fn new(gpu: &Arc<Gpu>) -> Self {
        let info = vk::CommandPoolCreateInfo::default().queue_family_index(gpu.family);
        let mut resources = Resources::new(gpu);
        // SAFETY: the device is alive.
        let pool = unsafe { gpu.device.create_command_pool(&info, None) }.unwrap();
        let pool = resources.own(pool, ash::Device::destroy_command_pool);
        let mut chain = Self { pool, open: Vec::new(), resources };
        chain.add();
        chain
    }

    pub fn last(&self) -> vk::CommandBuffer {
        *self.open.last().unwrap()
    }

    /// Begins another command buffer, which will run after all others.
    pub fn add(&mut self) -> vk::CommandBuffer {
        let device = &self.resources.gpu.device;
        let info = vk::CommandBufferAllocateInfo::default().command_pool(self.pool);
        // SAFETY: only this chain uses the pool.
        unsafe {
            self.open
                .extend(device.allocate_command_buffers(&info.command_buffer_count(1)).unwrap());
            device.begin_command_buffer(self.last(), &Default::default()).unwrap();
        }
        self.last()
    }

    /// Submits the command buffers one by one and then `fence`, and begins another.
    pub fn submit(&mut self, fence: vk::Fence) {
        let Gpu { device, queue, .. } = &*self.resources.gpu;
        let last = self.last();
        for commands in self.open.drain(..) {
            let (buffers, fence) =
                ([commands], if commands == last { fence } else { vk::Fence::null() });
            // SAFETY: the command buffer is recording, and one thread submits.
            unsafe {
                device.end_command_buffer(commands).unwrap();
                let work = vk::SubmitInfo::default().command_buffers(&buffers);
                device.queue_submit(*queue, &[work], fence).unwrap();
            }
        }
        self.add();
    }
}
