use hroc::{DepthMode, Outputs, View};

/// One frame of one view.
#[derive(Debug, Clone, Copy)]
pub struct Frame<'a> {
    pub(crate) view: View,
    pub(crate) depth: &'a wgpu::Texture,
    pub(crate) layer: u32,
    pub(crate) offset: [u32; 2],
    pub(crate) size: [u32; 2],
    pub(crate) outputs: Outputs,
}

impl<'a> Frame<'a> {
    /// `clip_from_world` is the matrix that the vertex shader applies to world positions, by
    /// columns. `depth` has a depth format, any sample count, and the usages `RENDER_ATTACHMENT`
    /// and `TEXTURE_BINDING`; the passes draw to its first level.
    pub fn new(clip_from_world: [f32; 16], mode: DepthMode, depth: &'a wgpu::Texture) -> Self {
        // wgpu points +y up by giving each viewport a negative height.
        let view = View::from_columns(clip_from_world, mode).flipped(true);
        let size = [depth.width(), depth.height()];
        Self { view, depth, layer: 0, offset: [0; 2], size, outputs: Outputs::default() }
    }

    /// Says which array layer the passes draw to, as for a cascade of shadows.
    pub fn layer(self, layer: u32) -> Self {
        Self { layer, ..self }
    }

    /// Says that the passes set this viewport. If it is empty, the frame has no lists.
    pub fn viewport(self, offset: [u32; 2], size: [u32; 2]) -> Self {
        Self { offset, size, ..self }
    }

    /// Asks for one more list, of [`crate::Phase::Visible`], for the main pass after a depth
    /// pre-pass. It holds just the objects that show in the finished depth.
    pub fn final_list(self, final_list: bool) -> Self {
        Self { outputs: self.outputs.final_list(final_list), ..self }
    }
}
