//! Measures NOHC's times, as in section 3.2.2 of its paper, with a stand-in for the engine's
//! geometry and on targets of its own.

use std::time::Instant;

use ash::vk;
use cull::{Result, kit::Pass};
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
use crate::Calibration;

const COLOR_FORMAT: vk::Format = vk::Format::R8G8B8A8_SRGB;
const CELLS: u32 = GRID_SIDE - 1;
const GRID_TRIANGLES: u32 = 2 * CELLS * CELLS;
const MAX_DRAWS: u32 = 1 << 14;
/// Work is added until it takes this many nanoseconds, which drowns the jitter of a submission.
const LONG_ENOUGH: f32 = 1e6;
const RUNS: usize = 3;

/// A number of repetitions of one kind of work.
#[derive(Clone, Copy)]
enum Work {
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

struct Rig {
    color: Image,
    depth: Image,
    shaded: Pipeline,
    tested: Pipeline,
    indices: Buffer,
    draws: Buffer,
    pool: QueryPool,
    fence: Fence,
}

/// Stalls many times. The targets are about as large as the frame's, because on some devices the
/// cost of a pass and of a query depends on that.
pub(crate) fn calibrate(pass: &mut Pass<'_>) -> Result<Calibration> {
    let size = pass.frame.depth.size.map(|side| side.clamp(128, 4096));
    let rig = Rig::new(pass.recorder().device(), size, pass.frame.depth.format)?;
    let calibration = rig.measure(pass);
    // After an error the device may still be using it.
    pass.retire(rig);
    calibration
}

impl Rig {
    fn new(device: &Device, size: [u32; 2], depth_format: vk::Format) -> Result<Self> {
        use vk::{BufferUsageFlags as BufferUsage, ImageUsageFlags as ImageUsage};
        let image =
            |format, usage| Image::new(device, "calibration", ImageDesc::new(size, format, usage));
        let blend = vk::PipelineColorBlendAttachmentState::default()
            .color_write_mask(vk::ColorComponentFlags::RGBA);
        let mut tested = GraphicsDesc::new(StandInVert::SHADER, None);
        tested.depth_format = depth_format;
        let (mut shaded, colors) = (tested, [(COLOR_FORMAT, blend)]);
        (shaded.fragment, shaded.colors, shaded.depth_write) =
            (Some(StandInFrag::SHADER), &colors, true);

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
            shaded: Pipeline::graphics(device, "calibration draws", &shaded)?,
            tested: Pipeline::graphics(device, "calibration queries", &tested)?,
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

    fn measure(&self, pass: &mut Pass<'_>) -> Result<Calibration> {
        let recorder = pass.recorder();
        recorder.discard(self.color.range(), &[], Use::ColorTarget);
        recorder.discard(self.depth.range(), &[], Use::DepthTarget);
        let far = vk::ClearDepthStencilValue { depth: 1.0, stencil: 0 };
        let cleared = Attachment::new(self.depth.view(), Use::DepthTarget)
            .clear(Some(vk::ClearValue { depth_stencil: far }));
        recorder.render(self.depth.size(), &[], Some(cleared), || ());

        let pixels = self.color.size().map(|side| side as f32).iter().product::<f32>();
        let (query_latency, query_setup) = self.time_each(pass, Work::Queries, QueryPool::SIZE)?;
        let mut each = |work, most| self.time_each(pass, work, most).map(|(_, each)| each);
        let draw_setup = each(Work::Draws, MAX_DRAWS)?;
        Ok(Calibration {
            draw_setup,
            triangle: each(Work::Grids, MAX_DRAWS)? / GRID_TRIANGLES as f32,
            fragment: each(Work::Layers, MAX_DRAWS)? / pixels,
            query_setup,
            query_fragment: each(Work::QueryLayers, MAX_DRAWS)? / pixels,
            query_latency,
            query_overhead: (each(Work::QueriedDraws, QueryPool::SIZE)? - draw_setup).max(0.0),
        })
    }

    /// The time of the work done once, and the time that each repetition adds.
    fn time_each(&self, pass: &mut Pass<'_>, work: Work, most: u32) -> Result<(f32, f32)> {
        let (once, mut count) = (self.quickest(pass, work, 1, 0.0)?, 2);
        loop {
            let enough = if count < most { once + LONG_ENOUGH } else { 0.0 };
            let time = self.quickest(pass, work, count, enough)?;
            if time >= enough {
                return Ok((once, (time - once).max(1.0) / (count - 1) as f32));
            }
            count = most.min(8 * count);
        }
    }

    /// The best of a few runs, or the first that takes less than `enough`.
    fn quickest(&self, pass: &mut Pass<'_>, work: Work, count: u32, enough: f32) -> Result<f32> {
        let mut best = f32::MAX;
        for _ in 0..RUNS {
            best = best.min(self.time(pass, work, count)?);
            if best < enough {
                break;
            }
        }
        Ok(best)
    }

    /// By the wall clock, because recording and submitting are a part of the cost.
    fn time(&self, pass: &mut Pass<'_>, work: Work, count: u32) -> Result<f32> {
        let start = Instant::now();
        self.record(pass.recorder(), work, count)?;
        pass.submit(self.fence.raw())?;
        self.fence.wait_and_reset()?;
        Ok(start.elapsed().as_nanos() as f32)
    }

    fn record(&self, recorder: Recorder<'_>, work: Work, count: u32) -> Result<()> {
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
