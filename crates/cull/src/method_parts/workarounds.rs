//! Workarounds for faults in drivers. A limit on loops is in `world.glsl`, and one on query results
//! in `vk_core::Timer`.

use ash::vk;
use shaders::cull::NothingVert;
use vk_core::{Bindings, Buffer, Device, GraphicsDesc, Pipeline, Recorder};

use crate::Result;

/// lavapipe (seen in Mesa 22.3) remembers the count buffer of an indirect-count draw, and cuts every
/// later plain indirect draw in the command buffer to that count: our boxes, and the engine's own
/// draws. An empty draw with the highest count leaves nothing harmful to remember.
pub(super) struct StaleDrawCount {
    pipeline: Pipeline,
    count_and_command: Buffer,
}

impl StaleDrawCount {
    /// `None` on a device that does not need it.
    pub(super) fn new(device: &Device) -> Result<Option<Self>> {
        if !device.is_lavapipe() || !device.features().draw_indirect_count {
            return Ok(None);
        }
        let (name, words) =
            ("lavapipe workaround", [device.limits().max_draw_indirect_count, 0, 0, 0, 0]);
        Ok(Some(Self {
            pipeline: Pipeline::graphics(
                device,
                name,
                &GraphicsDesc::new(NothingVert::SHADER, None),
            )?,
            count_and_command: Buffer::upload(
                device,
                name,
                &words,
                vk::BufferUsageFlags::INDIRECT_BUFFER,
            )?,
        }))
    }

    pub(super) fn clear(&self, recorder: Recorder<'_>) {
        let buffer = self.count_and_command.raw();
        let draw = || {
            recorder.bind_pipeline(&self.pipeline);
            recorder.set_tests(vk::FrontFace::CLOCKWISE, false, vk::CompareOp::NEVER);
            // SAFETY: the recorder's contract.
            unsafe {
                recorder.api().cmd_draw_indirect_count(recorder.raw(), buffer, 4, buffer, 0, 1, 16)
            };
        };
        recorder.labelled("lavapipe workaround", || recorder.render([1, 1], &[], None, draw));
    }
}
