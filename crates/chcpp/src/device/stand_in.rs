//! The work that NOHC's calibration times: a stand-in for the engine's geometry, on its own targets.

use ash::vk;
use cull::Result;
use glam::{Mat4, Vec3};
use shaders::{
    chcpp::{GRID_SIDE, StandInFrag, StandInPush, StandInVert},
    cull::Command,
};
use vk_core::{
    Attachment, Bindings, Buffer, Device, Fence, GraphicsDesc, Image, ImageDesc, Pipeline,
    Recorder, Use,
};

use super::pool::QueryPool;

const COLOR_FORMAT: vk::Format = vk::Format::R8G8B8A8_SRGB;
const CELLS: u32 = GRID_SIDE - 1;
pub(super) const GRID_TRIANGLES: u32 = 2 * CELLS * CELLS;
pub(super) const MAX_DRAWS: u32 = 1 << 14;

/// A number of repetitions of one kind of work.
#[derive(Clone, Copy)]
pub(super) enum Work {
    /// Pixel-sized squares, in a multidraw.
    Draws,
    /// Pixel-sized grids.
    Grids,
    /// Squares that fill the screen.
    Layers,
    /// Pixel-sized squares, each drawn inside a query.
    QueriedDraws,
    /// Queries of a pixel-sized square, each after a draw.
    Queries,
    /// Squares that fill the screen, in one query.
    QueryLayers,
}

pub(super) struct StandInScene {
    color: Image,
    depth: Image,
    shaded: Pipeline,
    tested: Pipeline,
    indices: Buffer,
    draws: Buffer,
    pool: QueryPool,
    pub(super) fence: Fence,
}

/// The pipelines that the times were measured with. While a culler keeps them, the calibration of
/// another view need not compile them again.
pub(crate) type StandIns = [Pipeline; 2];

/// One that shades, and one that only tests depth.
pub(super) fn stand_ins(device: &Device, depth_format: vk::Format) -> Result<StandIns> {
    let mut desc = GraphicsDesc::new(StandInVert::SHADER, None);
    desc.depth_format = depth_format;
    let tested = Pipeline::graphics(device, "calibration queries", &desc)?;
    let blend = vk::PipelineColorBlendAttachmentState::default()
        .color_write_mask(vk::ColorComponentFlags::RGBA);
    let colors = [(COLOR_FORMAT, blend)];
    (desc.fragment, desc.colors, desc.depth_write) = (Some(StandInFrag::SHADER), &colors, true);
    Ok([Pipeline::graphics(device, "calibration draws", &desc)?, tested])
}

impl StandInScene {
    pub(super) fn new(device: &Device, size: [u32; 2], depth_format: vk::Format) -> Result<Self> {
        use vk::{BufferUsageFlags as BufferUsage, ImageUsageFlags as ImageUsage};
        let image =
            |format, usage| Image::new(device, "calibration", ImageDesc::new(size, format, usage));
        let [shaded, tested] = stand_ins(device, depth_format)?;
        let corners = [0, 1, GRID_SIDE, GRID_SIDE, 1, GRID_SIDE + 1];
        let of_cell = |cell| corners.map(|corner| cell / CELLS * GRID_SIDE + cell % CELLS + corner);
        let indices: Vec<u32> = (0..CELLS * CELLS).flat_map(of_cell).collect();
        let square = Command {
            index_count: 6,
            instance_count: 1,
            first_index: 0,
            vertex_offset: 0,
            first_instance: 0,
        };
        let draws = vec![square; MAX_DRAWS as usize];
        Ok(Self {
            color: image(COLOR_FORMAT, ImageUsage::COLOR_ATTACHMENT)?,
            depth: image(depth_format, ImageUsage::DEPTH_STENCIL_ATTACHMENT)?,
            shaded,
            tested,
            indices: Buffer::upload(
                device,
                "calibration mesh",
                &indices,
                BufferUsage::INDEX_BUFFER,
            )?,
            draws: Buffer::upload(
                device,
                "calibration draws",
                &draws,
                BufferUsage::INDIRECT_BUFFER,
            )?,
            pool: QueryPool::new(device)?,
            fence: Fence::new(device, "calibration")?,
        })
    }

    pub(super) fn pixels(&self) -> f32 {
        self.color.size().map(|side| side as f32).iter().product()
    }

    pub(super) fn clear(&self, recorder: Recorder<'_>) {
        recorder.discard(self.color.range(), &[], Use::ColorTarget);
        recorder.discard(self.depth.range(), &[], Use::DepthTarget);
        let far = vk::ClearDepthStencilValue { depth: 1.0, stencil: 0 };
        let cleared = Attachment::new(self.depth.view(), Use::DepthTarget)
            .clear(Some(vk::ClearValue { depth_stencil: far }));
        recorder.render(self.depth.size(), &[], Some(cleared), || ());
    }

    pub(super) fn record(&self, recorder: Recorder<'_>, work: Work, count: u32) -> Result<()> {
        let (api, commands) = (recorder.api(), recorder.raw());
        // SAFETY: the recorder's contract; `pass` has bound the grid's indices.
        let draw = |triangles: u32, copies| unsafe {
            api.cmd_draw_indexed(commands, 3 * triangles, copies, 0, 0, 0)
        };
        // SAFETY: as above, and there are `MAX_DRAWS` commands.
        let multidraw = || unsafe {
            let stride = size_of::<Command>() as u32;
            api.cmd_draw_indexed_indirect(commands, self.draws.raw(), 0, count, stride)
        };
        let queries = match work {
            Work::Draws | Work::Grids | Work::Layers => 0,
            Work::QueriedDraws | Work::Queries => count,
            Work::QueryLayers => 1,
        };
        if queries > 0 {
            self.pool.reset(recorder, 0..queries);
        }
        let (pixel, screen) = (1.0 / self.color.size()[0] as f32, 1.0);
        let query = |index, copies| self.pool.query(recorder, index, || draw(2, copies));
        let (shaded, tested) = (Use::DepthTarget, Use::DepthRead);
        match work {
            Work::Draws => self.pass(recorder, shaded, pixel, multidraw),
            Work::Grids => {
                self.pass(recorder, shaded, pixel / CELLS as f32, || draw(GRID_TRIANGLES, count))
            }
            Work::Layers => self.pass(recorder, shaded, screen, || draw(2, count)),
            Work::QueriedDraws => {
                self.pass(recorder, shaded, pixel, || (0..count).for_each(|it| query(it, 1)))
            }
            Work::Queries => (0..count).try_for_each(|index| {
                self.pass(recorder, shaded, pixel, || draw(2, 1))?;
                self.pass(recorder, tested, pixel, || query(index, 1))
            }),
            Work::QueryLayers => self.pass(recorder, tested, screen, || query(0, count)),
        }?;
        if queries > 0 {
            self.pool.copy_results(recorder, queries);
        }
        Ok(())
    }

    /// A pass that shades, or with [`Use::DepthRead`] one that only tests. A cell of the grid spans
    /// `cell` of the screen's width.
    fn pass(
        &self,
        recorder: Recorder<'_>,
        depth: Use,
        cell: f32,
        draw: impl FnOnce(),
    ) -> Result<()> {
        let (targets, range) = ([Use::ColorTarget, Use::DepthTarget], self.depth.range());
        let color = [Attachment::new(self.color.view(), Use::ColorTarget)];
        let shades = depth == Use::DepthTarget;
        let (pipeline, colors) =
            if shades { (&self.shaded, &color[..]) } else { (&self.tested, &[][..]) };
        if shades {
            recorder.barrier(&targets, &targets);
        } else {
            recorder.transition(range, Use::DepthTarget, depth);
        }
        let clip_from_grid = Mat4::from_translation(Vec3::new(-1.0, -1.0, 0.5))
            * Mat4::from_scale(Vec3::new(2.0 * cell, 2.0 * cell, 1.0));
        let attachment = Attachment::new(self.depth.view(), depth);
        recorder.render(self.color.size(), colors, Some(attachment), || {
            recorder.bind_pipeline(pipeline);
            recorder.set_tests(vk::FrontFace::CLOCKWISE, false, vk::CompareOp::LESS_OR_EQUAL);
            let (indices, kind) = (self.indices.raw(), vk::IndexType::UINT32);
            // SAFETY: the recorder's contract.
            unsafe { recorder.api().cmd_bind_index_buffer(recorder.raw(), indices, 0, kind) };
            let push = StandInPush { clip_from_grid: clip_from_grid.to_cols_array_2d() };
            recorder.bind(pipeline, &StandInVert {}, &push).map(|()| draw())
        })?;
        if !shades {
            recorder.transition(range, depth, Use::DepthTarget);
        }
        Ok(())
    }
}
