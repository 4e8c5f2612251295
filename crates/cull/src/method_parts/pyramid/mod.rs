//! A pyramid of farthest depths. It knows nothing of objects.
//!
//! All levels share one buffer, so there are no image layouts to track and shaders can use atomics.

mod shape;
#[cfg(test)]
mod tests;

use ash::vk;
use shaders::cull::{CoarsenComp, CoarsenPush, PyramidShape, ReduceDepthComp, ReducePush};
use shape::{LEVELS_PER_PASS, level_size, level_start, shape_for};
use vk_core::{Bindings, Buffer, Device, Owned, Pipeline, Recorder, Resource, Result, Use};

use super::Recording;
use crate::DepthMode;

/// The levels for one image size.
pub struct Pyramid {
    /// All levels.
    pub texels: Buffer,
    /// The viewport's size.
    pub size: [u32; 2],
    shape: PyramidShape,
}

impl Pyramid {
    /// What shaders need to address the texels and to read them as depths.
    pub fn shape(&self, mode: DepthMode) -> PyramidShape {
        PyramidShape { reversed: (mode == DepthMode::Reversed).into(), ..self.shape }
    }
}

/// Makes and fills pyramids.
pub struct PyramidBuilder {
    texel_size: u32,
    sampler: Owned<vk::Sampler>,
    reduce: Pipeline,
    coarsen: Pipeline,
}

impl PyramidBuilder {
    /// `texel_size` is a power of two from 2 on.
    pub fn new(device: &Device, texel_size: u32) -> Result<Self> {
        let sampler = Owned::gather_sampler(device, "depth gathers")?;
        Ok(Self {
            texel_size,
            sampler,
            reduce: Pipeline::compute(device, ReduceDepthComp::SHADER, &[texel_size])?,
            coarsen: Pipeline::compute(device, CoarsenComp::SHADER, &[])?,
        })
    }

    /// A pyramid with undefined content, for a viewport of `size`.
    pub fn allocate(&self, name: &str, size: [u32; 2]) -> Result<Pyramid> {
        let shape = shape_for(size, self.texel_size);
        let count = level_start(&shape, shape.top + 1);
        Ok(Pyramid {
            texels: Buffer::storage::<u32>(self.sampler.device(), name, count)?,
            size,
            shape,
        })
    }

    /// A pyramid for this frame's size, counted as the culler's memory.
    pub fn for_frame(&self, pass: &Recording<'_>, name: &str) -> crate::Result<Pyramid> {
        let pyramid = self.allocate(name, pass.frame.depth.size)?;
        pass.count_bytes(pyramid.texels.size());
        Ok(pyramid)
    }

    /// Writes level 0 from the depth drawn so far, once earlier shaders are done with the pyramid.
    pub fn reduce_frame(&self, pass: &Recording<'_>, pyramid: &Pyramid) -> crate::Result<()> {
        let frame = pass.frame;
        pass.read_depth(&[Use::Compute], &[Use::Compute])?;
        pass.count("depth_reads", frame.depth.size.map(u64::from).iter().product());
        Ok(self.reduce(pass.recorder(), frame.depth.view, frame.view.depth, pyramid)?)
    }

    /// Writes level 0 from a depth image in [`Use::DepthRead`].
    fn reduce(
        &self,
        recorder: Recorder<'_>,
        depth: vk::ImageView,
        mode: DepthMode,
        pyramid: &Pyramid,
    ) -> Result<()> {
        let bindings = ReduceDepthComp {
            depth: Resource::Sampled(depth, self.sampler.raw(), Use::DepthRead),
            pyramid: (&pyramid.texels).into(),
        };
        let push = ReducePush { shape: pyramid.shape(mode), size: pyramid.size };
        recorder.dispatch(&self.reduce, &bindings, &push, level_size(&pyramid.shape, 0))
    }

    /// Writes the other levels, after the compute shaders that wrote level 0 and before those that
    /// read any.
    pub fn coarsen(&self, recorder: Recorder<'_>, pyramid: &Pyramid) -> Result<()> {
        let (shape, bindings) = (pyramid.shape, CoarsenComp { pyramid: (&pyramid.texels).into() });
        recorder.barrier(&[Use::Compute], &[Use::Compute]);
        for source in (0..shape.top).step_by(LEVELS_PER_PASS as usize) {
            let threads = level_size(&shape, source + LEVELS_PER_PASS);
            recorder.dispatch(&self.coarsen, &bindings, &CoarsenPush { shape, source }, threads)?;
            recorder.barrier(&[Use::Compute], &[Use::Compute]);
        }
        Ok(())
    }
}
