//! Workarounds for faults in drivers. A limit on loops is in `world.glsl`, and one on query results
//! in `vk_core::Timer`.

use ash::vk;
use shaders::cull::NothingVert;
use vk_core::{
    Bindings, Buffer, DescriptorArena, Device, GraphicsDesc, Pipeline, Place, Recorder, Use,
};

use crate::Result;

const NAME: &str = "lavapipe workaround";

/// lavapipe remembers the count buffer of an indirect-count draw, and cuts every later plain indirect
/// draw in the command buffer to what that holds: our boxes, and the engine's own draws. So it is
/// given a buffer to remember that holds the highest count.
pub(super) struct StaleDrawCount {
    pipeline: Pipeline,
    /// Both the count and the commands, of which there are none.
    words: Buffer,
}

impl StaleDrawCount {
    /// `None` on a device that does not need it.
    pub(super) fn new(device: &Device) -> Result<Option<Self>> {
        if !device.quirks().keeps_draw_count || !device.features().draw_indirect_count {
            return Ok(None);
        }
        let nothing = GraphicsDesc::new(NothingVert::SHADER, None);
        let usage = vk::BufferUsageFlags::INDIRECT_BUFFER;
        Ok(Some(Self {
            pipeline: Pipeline::graphics(device, NAME, &nothing)?,
            words: Buffer::new(device, NAME, 16, usage, Place::Device)?,
        }))
    }

    pub(super) fn clear(&self, recorder: Recorder<'_>) {
        // The frame's arena would count these barriers as the method's.
        let arena = DescriptorArena::new(recorder.device());
        // SAFETY: the given recorder's contract; no descriptor set is taken from this arena.
        let recorder = unsafe { Recorder::new(recorder.raw(), &arena) };
        let buffer = self.words.raw();
        let draw = || {
            recorder.bind_pipeline(&self.pipeline);
            recorder.set_tests(vk::FrontFace::CLOCKWISE, false, vk::CompareOp::NEVER);
            // SAFETY: the recorder's contract.
            unsafe {
                recorder.api().cmd_draw_indirect_count(recorder.raw(), buffer, 0, buffer, 0, 1, 16)
            };
        };
        // A count past the buffer's end is invalid in the draw itself, so it is written afterwards.
        recorder.labelled(NAME, || {
            recorder.barrier(&[Use::CopyTo], &[Use::CopyTo]);
            recorder.fill(&self.words, 0);
            recorder.barrier(&[Use::CopyTo], &[Use::Indirect]);
            recorder.render([1, 1], &[], None, draw);
            recorder.barrier(&[Use::Indirect], &[Use::CopyTo]);
            recorder.fill(&self.words, u32::MAX);
        });
    }
}
