//! Rasterizing boxes against the engine's depth; see `proxy.glsl`.

use ash::vk;
use shaders::cull::{BOXES_PER_INSTANCE, PROXY_CORNERS};
use vk_core::{Attachment, GraphicsDesc, Pipeline, Recorder, Shader, Use};

use super::Recording;
use crate::{DepthMode, Result};

/// A fan around the nearest corner, counter-clockwise from outside.
const FACES: [u16; 18] = [0, 2, 6, 0, 6, 4, 0, 4, 5, 0, 5, 1, 0, 1, 3, 0, 3, 2];
/// The number of indices of one box.
pub const PROXY_INDICES: u32 = FACES.len() as u32;

pub(crate) fn proxy_indices() -> Vec<u16> {
    let of_box = |index: u32| FACES.map(|corner| (index * PROXY_CORNERS) as u16 + corner);
    (0..BOXES_PER_INSTANCE).flat_map(of_box).collect()
}

/// A pipeline that tests boxes and writes no attachment, made for each depth format that it meets.
pub struct ProxyPipeline {
    name: &'static str,
    vertex: &'static Shader,
    fragment: Option<&'static Shader>,
    variants: Vec<(vk::Format, Vec<u32>, Pipeline)>,
}

impl ProxyPipeline {
    /// Names the shaders; nothing is created yet.
    pub fn new(
        name: &'static str,
        vertex: &'static Shader,
        fragment: Option<&'static Shader>,
    ) -> Self {
        Self { name, vertex, fragment, variants: Vec::new() }
    }

    /// The pipeline for this frame's depth format and these specialization constants.
    pub fn get(&mut self, pass: &Recording<'_>, constants: &[u32]) -> Result<&Pipeline> {
        let format = pass.frame.depth.format;
        let known = self.variants.iter().position(|it| it.0 == format && it.1 == constants);
        if known.is_none() {
            let mut desc = GraphicsDesc::new(self.vertex, self.fragment);
            (desc.depth_format, desc.constants) = (format, constants);
            let pipeline = Pipeline::graphics(pass.recorder().device(), self.name, &desc)?;
            self.variants.push((format, constants.into(), pipeline));
        }
        Ok(&self.variants[known.unwrap_or(self.variants.len() - 1)].2)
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
        recorder.render(depth.size, &[], Some(Attachment::new(depth.view, Use::DepthRead)), || {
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
