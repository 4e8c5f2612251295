//! A frame's result as a bit for each object id, on the device and on the host.

use shaders::cull::{BitsByIdComp, WordsPush};
use vk_core::{Bindings, Buffer, Device, Pipeline, Place, Resource, Use};

use super::{Recording, WorldSize};
use crate::{BufferSpan, Frame, Result, Visibility};

impl Recording<'_> {
    /// A buffer that the engine may read in any way, counted as the culler's memory.
    pub(super) fn output_buffer(&self, name: &str, words: u32) -> Result<Buffer> {
        // One more word, so that no span of it is empty.
        let size = 4 * u64::from(words + 1);
        let buffer = Buffer::new(self.device(), name, size, BufferSpan::USAGE, Place::Device)?;
        self.count_bytes(buffer.size());
        Ok(buffer)
    }
}

/// One frame in flight's copy for the host.
#[derive(Default)]
struct HostCopy {
    buffer: Option<Buffer>,
    is_wanted: bool,
}

pub(super) struct VisibleBits {
    by_id: Pipeline,
    on_host: Vec<HostCopy>,
}

impl VisibleBits {
    pub(super) fn new(device: &Device) -> Result<Self> {
        Ok(Self {
            by_id: Pipeline::compute(device, BitsByIdComp::SHADER, &[])?,
            on_host: (0..Frame::MAX_IN_FLIGHT).map(|_| HostCopy::default()).collect(),
        })
    }

    /// The bits on the device, which a frame that writes them fills with zeros first.
    pub(super) fn buffer(pass: &Recording<'_>) -> Result<Buffer> {
        pass.output_buffer("visible objects by id", WorldSize::of(pass.world).ids.div_ceil(32))
    }

    /// Forgets what a slot's last frame found.
    pub(super) fn forget(&mut self, slot: usize) {
        self.on_host[slot].is_wanted = false;
    }

    /// Writes the bits of a set of slots, and copies them if the host wants them.
    pub(super) fn record(
        &mut self,
        pass: &Recording<'_>,
        set: Resource,
        bits: &Buffer,
    ) -> Result<()> {
        let (recorder, words) = (pass.recorder(), pass.world.words());
        let bindings =
            BitsByIdComp { records: pass.world.records(), passed: set, bits: bits.into() };
        recorder.dispatch(&self.by_id, &bindings, &WordsPush { words }, [words, 1])?;
        if !pass.frame.outputs.host_bits {
            return Ok(());
        }
        let copy = &mut self.on_host[pass.frame.slot];
        let buffer = match copy.buffer.take().filter(|it| it.size() == bits.size()) {
            Some(buffer) => buffer,
            None => Buffer::readback::<u8>(pass.device(), "visible objects", bits.size() as usize)?,
        };
        recorder.barrier(&[Use::Compute], &[Use::CopyFrom]);
        recorder.copy(bits, &buffer);
        pass.count_bytes(buffer.size());
        *copy = HostCopy { buffer: Some(buffer), is_wanted: true };
        Ok(())
    }

    pub(super) fn on_host(&self, slot: usize) -> Option<Visibility> {
        let buffer = self.on_host.get(slot).filter(|it| it.is_wanted)?.buffer.as_ref()?;
        Some(Visibility { words: buffer.load_words(usize::MAX) })
    }
}
