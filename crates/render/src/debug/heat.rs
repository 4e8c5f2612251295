//! A count for each pixel, drawn as colours.

use ash::vk;
use cull::Result;
use shaders::render::{HeatFrag, HeatPush, ScreenVert};
use vk_core::{Attachment, Bindings, Buffer, Device, GraphicsDesc, Pipeline, Recorder, Use};

use super::show::HEAT;
use crate::targets::{Targets, blended_color};

pub(super) struct HeatMap(Pipeline);

/// Where the counts are, and how fast their colours change.
pub(super) struct Counts<'a> {
    pub(super) buffer: &'a Buffer,
    pub(super) first_word: u32,
    pub(super) doublings_per_color: f32,
}

impl HeatMap {
    pub(super) fn new(device: &Device) -> Result<Self> {
        let colors = [blended_color()];
        let mut desc = GraphicsDesc::new(ScreenVert::SHADER, Some(HeatFrag::SHADER));
        desc.colors = &colors;
        Ok(Self(Pipeline::graphics(device, "heat map", &desc)?))
    }

    /// Pixels with a count of zero stay as they are.
    pub(super) fn draw(
        &self,
        recorder: Recorder<'_>,
        canvas: &Targets,
        counts: &Counts<'_>,
    ) -> Result<()> {
        let push = HeatPush {
            ramp: HEAT.map(|[r, g, b]| u32::from_le_bytes([r, g, b, 255])),
            first: counts.first_word,
            width: canvas.size()[0],
            doublings_per_color: counts.doublings_per_color,
        };
        let color = [Attachment::new(canvas.color.view(), Use::ColorTarget)];
        recorder.render(canvas.size(), &color, None, || {
            recorder.bind_pipeline(&self.0);
            recorder.set_tests(vk::FrontFace::CLOCKWISE, false, vk::CompareOp::ALWAYS);
            recorder.bind(&self.0, &HeatFrag { counts: counts.buffer.into() }, &push)?;
            // SAFETY: the recorder's contract.
            unsafe { recorder.api().cmd_draw(recorder.raw(), 3, 1, 0, 0) };
            Ok(())
        })
    }
}
