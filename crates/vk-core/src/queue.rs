use ash::vk;

use crate::{Context, DescriptorArena, Device, Fence, Owned, Recorder, Result, Use};

/// The one queue of a device that [`crate::Adapter::open`] created. Clones name the same queue, and
/// stay on one thread.
#[derive(Clone)]
pub struct Queue {
    device: Device,
    raw: vk::Queue,
    family: u32,
    pub(crate) timestamp_bits: u32,
    one_thread: std::marker::PhantomData<*const ()>,
}

impl Queue {
    pub(crate) fn first_of_family(device: Device, family: u32, timestamp_bits: u32) -> Self {
        // SAFETY: the device was created with this queue.
        let raw = unsafe { device.raw().get_device_queue(family, 0) };
        Self { device, raw, family, timestamp_bits, one_thread: Default::default() }
    }

    /// The device.
    pub fn device(&self) -> &Device {
        &self.device
    }

    /// The handle.
    pub fn raw(&self) -> vk::Queue {
        self.raw
    }

    /// The queue family's index.
    pub fn family(&self) -> u32 {
        self.family
    }

    /// Ends a command buffer and submits it. `fence` may be null.
    ///
    /// # Safety
    /// `commands` is recording, `fence` is unsignalled, and all that the commands name lives until
    /// they have finished.
    pub unsafe fn submit(&self, commands: vk::CommandBuffer, fence: vk::Fence) -> Result<()> {
        let (api, buffers) = (self.device.raw(), [commands]);
        let info = vk::SubmitInfo::default().command_buffers(&buffers);
        // SAFETY: the caller's promise.
        unsafe {
            api.end_command_buffer(commands).context("recording commands")?;
            let submitted = self
                .device
                .injected_fault()
                .and_then(|()| api.queue_submit(self.raw, &[info], fence));
            submitted.context("a submission")
        }
    }

    /// Runs what `record` records, after all earlier work, and waits for it. What it wrote is then
    /// visible to the host and to later commands.
    ///
    /// # Safety
    /// The commands are valid, and all that they name outlives this call.
    pub unsafe fn run<T, E: From<crate::Error>>(
        &self,
        record: impl FnOnce(Recorder<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut pool = CommandPool::new(self)?;
        let (arena, fence) =
            (DescriptorArena::new(&self.device), Fence::new(&self.device, "one-off work")?);
        // SAFETY: the caller's promise; the pool and arena live past the wait.
        let recorder = unsafe { Recorder::new(pool.begin()?, &arena) };
        let writers = [Use::CopyTo, Use::Compute, Use::Fragment];
        let all = [
            Use::CopyFrom,
            Use::CopyTo,
            Use::Compute,
            Use::Indirect,
            Use::Vertex,
            Use::Fragment,
            Use::Host,
        ];
        recorder.barrier(&writers, &all);
        let result = record(recorder)?;
        recorder.barrier(&writers, &all);
        // SAFETY: as above.
        unsafe { self.submit(recorder.raw(), fence.raw()) }?;
        fence.wait_and_reset()?;
        // GPU-assisted validation may still be reading its findings, which would go with the pool.
        self.wait_idle()?;
        Ok(result)
    }

    /// Blocks until all submitted work has finished.
    pub fn wait_idle(&self) -> Result<()> {
        // SAFETY: the queue is used from one thread.
        unsafe { self.device.raw().queue_wait_idle(self.raw) }.context("waiting for the device")
    }
}

/// The command buffers of one frame.
pub struct CommandPool {
    pool: Owned<vk::CommandPool>,
    buffers: Vec<vk::CommandBuffer>,
    used: usize,
}

impl CommandPool {
    /// A pool for this queue.
    pub fn new(queue: &Queue) -> Result<Self> {
        let info = vk::CommandPoolCreateInfo::default()
            .queue_family_index(queue.family)
            .flags(vk::CommandPoolCreateFlags::TRANSIENT);
        // SAFETY: the pool is new.
        let pool = unsafe {
            Owned::new(&queue.device, "frame commands", |raw| raw.create_command_pool(&info, None))
        }?;
        Ok(Self { pool, buffers: Vec::new(), used: 0 })
    }

    /// Begins another command buffer, for one submission.
    pub fn begin(&mut self) -> Result<vk::CommandBuffer> {
        let api = self.pool.device().raw();
        if self.used == self.buffers.len() {
            let info = vk::CommandBufferAllocateInfo::default()
                .command_pool(self.pool.raw())
                .command_buffer_count(1);
            // SAFETY: the pool is alive and borrowed exclusively.
            self.buffers.extend(
                unsafe { api.allocate_command_buffers(&info) }.context("a command buffer")?,
            );
        }
        let commands = self.buffers[self.used];
        let info = vk::CommandBufferBeginInfo::default()
            .flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
        // SAFETY: buffers from `used` on are new or were reset.
        unsafe { api.begin_command_buffer(commands, &info) }.context("a command buffer")?;
        self.used += 1;
        Ok(commands)
    }

    /// Makes all command buffers available again.
    ///
    /// # Safety
    /// None of them is pending.
    pub unsafe fn reset(&mut self) -> Result<()> {
        self.used = 0;
        // SAFETY: the caller's promise.
        unsafe { self.pool.device().raw().reset_command_pool(self.pool.raw(), Default::default()) }
            .context("resetting command buffers")
    }
}
