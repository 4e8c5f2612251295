//! Rasterizing boxes against the engine's depth; see `proxy.glsl`.

use ash::vk;
use shaders::cull::{BOXES_PER_INSTANCE, PROXY_CORNERS};
use vk_core::{Attachment, Device, GraphicsDesc, Pipeline, Recorder, Shader, Use};

use super::{Recording, Target};
use crate::{DepthMode, Result};

/// A fan around the nearest corner, counter-clockwise from outside.
const FACES: [u16; 18] = [0, 2, 6, 0, 6, 4, 0, 4, 5, 0, 5, 1, 0, 1, 3, 0, 3, 2];
/// The number of indices of one box.
pub const PROXY_INDICES: u32 = FACES.len() as u32;

pub(crate) fn proxy_indices() -> Vec<u16> {
    let of_box = |index: u32| FACES.map(|corner| (index * PROXY_CORNERS) as u16 + corner);
    (0..BOXES_PER_INSTANCE).flat_map(of_box).collect()
}

impl Target {
    /// A pipeline that tests boxes against such depth, and writes no attachment.
    pub fn box_pipeline(
        self,
        device: &Device,
        name: &str,
        (vertex, fragment): (&'static Shader, Option<&'static Shader>),
        constants: &[u32],
    ) -> Result<Pipeline> {
        let mut desc = GraphicsDesc::new(vertex, fragment);
        (desc.depth_format, desc.samples, desc.constants) = (self.format, self.samples, constants);
        Ok(Pipeline::graphics(device, name, &desc)?)
    }
}

impl Recording<'_> {
    /// Puts a pass for boxes around `draw`, with their index buffer and an inclusive depth test.
    /// [`Recording::read_depth`] comes first.
    pub fn render_proxies<T>(&self, draw: impl FnOnce(Recorder<'_>) -> T) -> T {
        let (recorder, depth) = (self.recorder(), &self.frame.depth);
        let inclusive = match self.frame.view.depth {
            DepthMode::Forward => vk::CompareOp::LESS_OR_EQUAL,
            DepthMode::Reversed => vk::CompareOp::GREATER_OR_EQUAL,
        };
        let attachment = Attachment::new(depth.view, Use::DepthRead);
        recorder.render_at(depth.offset, depth.size, &[], Some(attachment), || {
            recorder.set_tests(vk::FrontFace::COUNTER_CLOCKWISE, true, inclusive);
            let indices = self.world.copy.proxy_indices.raw();
            // SAFETY: the recorder's contract.
            unsafe {
                recorder.api().cmd_bind_index_buffer(
                    recorder.raw(),
                    indices,
                    0,
                    vk::IndexType::UINT16,
                )
            };
            draw(recorder)
        })
    }
}
