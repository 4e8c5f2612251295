//! What belongs to one frame in flight.

use std::{any::Any, cell::RefCell};

use vk_core::{DescriptorArena, Device};

use crate::{Error, Frame, Result};

pub(crate) struct FrameSlot {
    pub(crate) arena: DescriptorArena,
    retired: RefCell<Vec<Box<dyn Any + Send>>>,
}

impl FrameSlot {
    /// Keeps something that this frame or an earlier one may use, until this frame has finished.
    pub(crate) fn retire(&self, resource: impl Any + Send) {
        self.retired.borrow_mut().push(Box::new(resource));
    }
}

pub(crate) struct FrameSlots(Vec<FrameSlot>);

impl FrameSlots {
    pub(crate) fn new(device: &Device) -> Self {
        let slot =
            |_| FrameSlot { arena: DescriptorArena::new(device), retired: RefCell::default() };
        Self((0..Frame::MAX_IN_FLIGHT).map(slot).collect())
    }

    /// Frees what the slot's last frame held.
    ///
    /// # Safety
    /// That frame has finished, and with it all earlier ones.
    pub(crate) unsafe fn begin(&mut self, index: usize) -> Result<&FrameSlot> {
        let slot = self.0.get_mut(index).ok_or(Error::BadFrame("its slot is not below 16"))?;
        slot.retired.get_mut().clear();
        // SAFETY: the caller's promise.
        unsafe { slot.arena.reset() }?;
        Ok(slot)
    }

    /// A slot that has been begun.
    pub(crate) fn get(&self, index: usize) -> &FrameSlot {
        &self.0[index]
    }
}
