use ash::vk;

use crate::{Context, Device, Owned, Result};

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

    /// Blocks until the submission that was given this fence has finished, then resets the fence.
    pub fn wait_and_reset(&self) -> Result<()> {
        let api = self.0.device().raw();
        // SAFETY: the fence is alive, and no longer pending when it is reset.
        unsafe {
            api.wait_for_fences(&[self.raw()], true, u64::MAX)
                .and_then(|()| api.reset_fences(&[self.raw()]))
        }
        .context("waiting for the device")
    }
}
