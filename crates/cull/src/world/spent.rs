//! Freeing a large buffer can take a driver milliseconds, so a flush frees only one.

use std::sync::{Arc, Mutex};

use vk_core::Buffer;

use crate::method_parts::FrameSlot;

const LARGE_BYTES: u64 = 4 << 20;
/// More are freed at once, so that memory stays bounded when every frame spends several.
const MOST_WAITING: usize = 8;

/// Large buffers that the device has finished with.
#[derive(Default, Clone)]
pub(super) struct Spent(Arc<Mutex<Vec<Buffer>>>);

/// Hands its buffer over when its frame has finished.
struct InFlight(Option<Buffer>, Spent);

impl Drop for InFlight {
    fn drop(&mut self) {
        if let Ok(mut waiting) = self.1.0.lock() {
            waiting.extend(self.0.take());
        }
    }
}

impl Spent {
    /// Like [`FrameSlot::retire`].
    pub(super) fn retire(&self, slot: &FrameSlot, buffer: Buffer) {
        if buffer.size() < LARGE_BYTES {
            slot.retire(buffer);
        } else {
            slot.retire(InFlight(Some(buffer), self.clone()));
        }
    }

    pub(super) fn free_some(&self) {
        if let Ok(mut waiting) = self.0.lock() {
            let kept = waiting.len().saturating_sub(1).min(MOST_WAITING);
            waiting.truncate(kept);
        }
    }
}
