//! Boxes and frusta, drawn as lines.

use std::mem::offset_of;

use ash::vk;
use cull::{
    DepthMode, Result,
    method_parts::{Worklist, Worklists},
};
use glam::Mat4;
use shaders::{
    cull::{Node, Record},
    render::{OUTLINE_VERTICES, OutlineFrag, OutlineFrustumVert, OutlineListedVert, OutlinePush},
};
use vk_core::{Bindings, Buffer, Device, GraphicsDesc, Pipeline, Recorder, Resource, Use};

use super::show::{Color, FRUSTUM, rgba};
use crate::{
    Shot,
    targets::{Targets, blended_color},
};

shaders::assert_same_layout!(Record, Node, low, high);

const HIDDEN_BOX_OPACITY: f32 = 0.25;
const HIDDEN_FRUSTUM_OPACITY: f32 = 0.4;

pub(super) struct Outlines {
    listed: Pipeline,
    frustum: Pipeline,
    command: Buffer,
}

/// The pictures that lines are drawn into, and the camera that sees them.
#[derive(Clone, Copy)]
pub(super) struct Sheet<'a> {
    pub(super) recorder: Recorder<'a>,
    pub(super) canvas: &'a Targets,
    pub(super) shot: &'a Shot,
}

impl Outlines {
    pub(super) fn new(device: &Device, depth_format: vk::Format) -> Result<Self> {
        let colors = [blended_color()];
        let lines = |name, vertex| {
            let mut desc = GraphicsDesc::new(vertex, Some(OutlineFrag::SHADER));
            (desc.topology, desc.colors) = (vk::PrimitiveTopology::LINE_LIST, &colors);
            desc.depth_format = depth_format;
            Pipeline::graphics(device, name, &desc)
        };
        Ok(Self {
            listed: lines("box outlines", OutlineListedVert::SHADER)?,
            frustum: lines("frustum outline", OutlineFrustumVert::SHADER)?,
            command: Buffer::storage::<vk::DrawIndirectCommand>(device, "outline command", 1)?,
        })
    }

    /// `boxes` holds the nodes or records that `list` numbers.
    pub(super) fn draw_listed(
        &self,
        sheet: Sheet<'_>,
        (lists, list): (&Worklists, Worklist),
        boxes: Resource,
        color: Color,
    ) -> Result<()> {
        let recorder = sheet.recorder;
        let instances = offset_of!(vk::DrawIndirectCommand, instance_count) as u64;
        recorder.barrier(&[Use::Indirect, Use::CopyTo], &[Use::CopyTo]);
        recorder.update(&self.command, &[OUTLINE_VERTICES, 0, 0, list.first]);
        recorder.barrier(&[Use::CopyTo, Use::Compute], &[Use::CopyTo, Use::CopyFrom, Use::Vertex]);
        recorder.copy_range((&lists.heads, list.head_offset()), (&self.command, instances), 4);
        recorder.barrier(&[Use::CopyTo], &[Use::Indirect]);
        let style = (sheet.shot.view.clip_from_world, color, HIDDEN_BOX_OPACITY);
        sheet.draw(
            &self.listed,
            &OutlineListedVert { items: (&lists.items).into(), boxes },
            style,
            || {
                // SAFETY: the recorder's contract.
                unsafe {
                    recorder.api().cmd_draw_indirect(recorder.raw(), self.command.raw(), 0, 1, 0)
                }
            },
        )
    }

    pub(super) fn draw_frustum(&self, sheet: Sheet<'_>, clip_from_frustum: Mat4) -> Result<()> {
        let (recorder, style) =
            (sheet.recorder, (clip_from_frustum, FRUSTUM, HIDDEN_FRUSTUM_OPACITY));
        sheet.draw(&self.frustum, &OutlineFrustumVert {}, style, || {
            // SAFETY: the recorder's contract.
            unsafe { recorder.api().cmd_draw(recorder.raw(), OUTLINE_VERTICES, 4, 0, 0) }
        })
    }
}

impl Sheet<'_> {
    /// Draws the hidden parts of some lines faintly, and then the others.
    fn draw(
        self,
        pipeline: &Pipeline,
        bindings: &impl Bindings<Push = OutlinePush>,
        (clip_from_box, color, hidden_opacity): (Mat4, Color, f32),
        draw: impl Fn(),
    ) -> Result<()> {
        use vk::CompareOp as Op;
        let Self { recorder, canvas, shot } = self;
        let (behind, in_front, lift) = match shot.view.depth {
            DepthMode::Forward => (Op::GREATER, Op::LESS_OR_EQUAL, 1.0 - 1e-6),
            DepthMode::Reversed => (Op::LESS, Op::GREATER_OR_EQUAL, 1.002),
        };
        canvas.render_over(recorder, &shot.view, None, || {
            recorder.bind_pipeline(pipeline);
            for (test, opacity) in [(behind, hidden_opacity), (in_front, 1.0)] {
                let push = OutlinePush {
                    clip_from_box: clip_from_box.to_cols_array_2d(),
                    color: rgba(color, opacity),
                    pixel: canvas.size().map(|side| 2.0 / side as f32),
                    lift,
                };
                recorder.set_tests(vk::FrontFace::CLOCKWISE, false, test);
                recorder.bind(pipeline, bindings, &push)?;
                draw();
            }
            Ok(())
        })
    }
}
