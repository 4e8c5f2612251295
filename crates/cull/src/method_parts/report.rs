//! The figures of one frame in flight: those that the host counts, and those that the device does.

use std::{cell::RefCell, mem::offset_of};

use ash::vk;
use shaders::cull::ListHead;
use vk_core::{Buffer, Device, Recorder};

use crate::{Error, Frame, Result, Stats};

/// Room for the heads of each view's lists, and for its other counters.
const WORDS: usize = Frame::MAX_VIEWS * 24 * size_of::<ListHead>() / 4;

/// A value that the device counts.
#[derive(Clone, Copy)]
pub(super) struct Gauge {
    pub(super) name: &'static str,
    pub(super) buffer: vk::Buffer,
    pub(super) offset: u64,
    /// Whether it is the `ListHead` that tallies a drawn list, and not just a word.
    pub(super) is_drawn: bool,
}

#[derive(Default)]
pub(super) struct Report {
    pub(super) host: RefCell<Stats>,
    pub(super) gauges: RefCell<Vec<Gauge>>,
    /// The gauges that were copied, each with its first word in `values`.
    sent: RefCell<Vec<(Gauge, usize)>>,
    values: Option<Buffer>,
}

impl Report {
    pub(super) fn clear(&mut self) {
        *self.host.get_mut() = Stats::default();
        self.gauges.get_mut().clear();
        self.sent.get_mut().clear();
    }

    pub(super) fn allocate(&mut self, device: &Device) -> Result<()> {
        if self.values.is_none() {
            self.values = Some(Buffer::readback::<u32>(device, "frame statistics", WORDS)?);
        }
        Ok(())
    }

    /// Copies the gauges, with one copy from the start of each buffer that has any.
    pub(super) fn send(&self, recorder: Recorder<'_>) -> Result<()> {
        let Some(values) = &self.values else { return Ok(()) };
        let (mut gauges, mut dst_offset) = (self.gauges.take(), 0);
        gauges.sort_by_key(|gauge| gauge.buffer);
        for shared in gauges.chunk_by(|a, b| a.buffer == b.buffer) {
            let end = |it: &Gauge| it.offset + if it.is_drawn { HEAD_SIZE } else { 4 };
            let size = shared.iter().map(end).max().unwrap_or(0);
            if dst_offset + size > values.size() {
                return Err(Error::BadFrame("the method has too many counters"));
            }
            let (from, region) =
                (shared[0].buffer, [vk::BufferCopy { src_offset: 0, dst_offset, size }]);
            // SAFETY: the recorder's contract; a gauge's buffer lives as long as the frame.
            unsafe { recorder.api().cmd_copy_buffer(recorder.raw(), from, values.raw(), &region) };
            let placed = shared.iter().map(|&it| (it, (dst_offset + it.offset) as usize / 4));
            self.sent.borrow_mut().extend(placed);
            dst_offset += size;
        }
        // Handles differ between runs, and the counters' order should not.
        self.sent.borrow_mut().sort_by_key(|(gauge, _)| gauge.name);
        Ok(())
    }

    pub(super) fn stats(&self) -> Stats {
        let (mut stats, sent) = (self.host.borrow().clone(), self.sent.borrow());
        let Some(values) = self.values.as_ref().filter(|_| !sent.is_empty()) else { return stats };
        let words = values.load_words(WORDS);
        for &(gauge, at) in sent.iter() {
            stats.add(gauge.name, words[at].into());
            if gauge.is_drawn {
                let sums = &words[at + offset_of!(ListHead, sums) / 4..];
                let triangles = u64::from(sums[1]) << 32 | u64::from(sums[0]);
                stats.drawn_objects += u64::from(words[at]);
                stats.drawn_triangles = stats.drawn_triangles.wrapping_add(triangles);
            }
        }
        stats
    }
}

const HEAD_SIZE: u64 = size_of::<ListHead>() as u64;
