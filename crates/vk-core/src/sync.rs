use std::{
    cell::Cell,
    time::{Duration, Instant},
};

use ash::vk;

use crate::{Context, Device, Owned, Result};

thread_local! {
    static BLOCKED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

/// A fence, at first unsignalled.
pub struct Fence(Owned<vk::Fence>);

impl Fence {
    /// A new fence.
    pub fn new(device: &Device, name: &str) -> Result<Self> {
        // SAFETY: the fence is new.
        unsafe { Owned::new(device, name, |raw| raw.create_fence(&Default::default(), None)) }
            .map(Self)
    }

    /// The handle.
    pub fn raw(&self) -> vk::Fence {
        self.0.raw()
    }

    /// Whether it is signalled. Never blocks.
    pub fn is_signalled(&self) -> Result<bool> {
        // SAFETY: the fence is alive.
        unsafe { self.0.device().raw().get_fence_status(self.raw()) }.context("polling a fence")
    }

    /// How long this thread has waited in [`Fence::wait_and_reset`], for all fences together.
    pub fn time_blocked() -> Duration {
        BLOCKED.get()
    }

    /// Blocks until the submission that was given this fence has finished, then resets the fence.
    pub fn wait_and_reset(&self) -> Result<()> {
        let (api, start) = (self.0.device().raw(), Instant::now());
        // SAFETY: the fence is alive, and no longer pending when it is reset.
        unsafe {
            api.wait_for_fences(&[self.raw()], true, u64::MAX)
                .inspect(|()| BLOCKED.set(BLOCKED.get() + start.elapsed()))
                .and_then(|()| api.reset_fences(&[self.raw()]))
        }
        .context("waiting for the device")
    }
}
