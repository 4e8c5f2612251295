//! A pyramid of farthest depths. It knows nothing of objects.
//!
//! All levels share one buffer, so there are no image layouts to track and shaders can use atomics.

mod shape;
#[cfg(test)]
mod tests;

use std::mem::offset_of;

use ash::vk;
use shaders::cull::{
    CoarsenComp, CoarsenPush, ListHead, PyramidShape, ReduceDepthComp, ReducePush, WHOLE_SCREEN,
};
use shape::{LEVELS_PER_PASS, level_size, level_start, shape_for};
use vk_core::{Bindings, Buffer, Device, Owned, Pipeline, Recorder, Resource, Result, Use};

use super::{COMPUTE, Recording, Round, Sets, Target};
use crate::{DepthImage, DepthMode};

/// The levels for one image size.
pub struct Pyramid {
    /// All levels.
    pub texels: Buffer,
    /// The viewport's size.
    pub size: [u32; 2],
    shape: PyramidShape,
}

impl Pyramid {
    /// A pyramid with undefined content. `texel_size` is that of its [`PyramidBuilder`].
    pub fn new(device: &Device, name: &str, size: [u32; 2], texel_size: u32) -> Result<Self> {
        let shape = shape_for(size, texel_size);
        let count = level_start(&shape, shape.top + 1);
        Ok(Self { texels: Buffer::storage::<u32>(device, name, count)?, size, shape })
    }

    /// A pyramid for this view's size, counted as the culler's memory.
    pub fn for_view(pass: &Recording<'_>, name: &str, texel_size: u32) -> crate::Result<Self> {
        let pyramid = Self::new(pass.device(), name, pass.frame.depth.size, texel_size)?;
        pass.count_bytes(pyramid.texels.size());
        Ok(pyramid)
    }

    /// What shaders need to address the texels and to read them as depths.
    pub fn shape(&self, mode: DepthMode) -> PyramidShape {
        PyramidShape { reversed: (mode == DepthMode::Reversed).into(), ..self.shape }
    }
}

/// The summed shares of the screen from which near objects may hide much that was not hidden before.
const WORTH_A_REBUILD: u32 = WHOLE_SCREEN / 2;

/// A condition on the device: a word of a buffer has reached a value.
#[derive(Clone, Copy)]
struct Gate {
    words: Resource,
    word: u32,
    least: u32,
}

impl Gate {
    /// Any buffer that the device can read will do.
    fn open(words: Resource) -> Self {
        Self { words, word: 0, least: 0 }
    }
}

/// Fills pyramids.
pub struct PyramidBuilder {
    sampler: Owned<vk::Sampler>,
    reduce: Pipeline,
    coarsen: Pipeline,
}

impl PyramidBuilder {
    /// `texel_size` is a power of two from 2 on.
    pub fn new(device: &Device, target: Target, texel_size: u32) -> Result<Self> {
        let reduce = target.pick(ReduceDepthComp::SHADER, ReduceDepthComp::MULTISAMPLED);
        Ok(Self {
            sampler: Owned::gather_sampler(device, "depth gathers")?,
            reduce: Pipeline::compute(device, reduce, &[texel_size])?,
            coarsen: Pipeline::compute(device, CoarsenComp::SHADER, &[])?,
        })
    }

    /// Writes all levels from the depth drawn so far, for compute shaders to read.
    pub fn build(&self, pass: &mut Recording<'_>, pyramid: &Pyramid) -> crate::Result<()> {
        self.build_if(pass, pyramid, Gate::open(pass.world.places()))
    }

    /// Makes a pyramid fit for a round's tests. Depth only comes nearer, so the near round's serves
    /// again unless that round has drawn much.
    pub fn build_for(
        &self,
        pass: &mut Recording<'_>,
        (sets, pyramid): (Sets<'_>, &Pyramid),
        round: Round,
    ) -> crate::Result<()> {
        let Some(near) = sets.near_tally.filter(|_| round == Round::Last) else {
            return self.build(pass, pyramid);
        };
        let word = (near.head_offset() as usize + offset_of!(ListHead, sums)) as u32 / 4 + 2;
        let gate = Gate { words: sets.lists.bindings().0, word, least: WORTH_A_REBUILD };
        self.build_if(pass, pyramid, gate)
    }

    fn build_if(
        &self,
        pass: &mut Recording<'_>,
        pyramid: &Pyramid,
        gate: Gate,
    ) -> crate::Result<()> {
        pass.stage("build pyramid", |pass| {
            self.reduce_if(pass, pyramid, gate)?;
            Ok(self.coarsen(pass.recorder(), pyramid)?)
        })
    }

    /// Writes level 0 from the depth drawn so far, once earlier shaders are done with the pyramid.
    pub fn reduce_frame(&self, pass: &Recording<'_>, pyramid: &Pyramid) -> crate::Result<()> {
        self.reduce_if(pass, pyramid, Gate::open(pass.world.places()))
    }

    fn reduce_if(&self, pass: &Recording<'_>, pyramid: &Pyramid, gate: Gate) -> crate::Result<()> {
        let frame = pass.frame;
        pass.read_depth(COMPUTE, COMPUTE)?;
        if gate.least == 0 {
            pass.count("depth_reads", frame.depth.size.map(u64::from).iter().product());
        }
        Ok(self.reduce(pass.recorder(), (&frame.depth, frame.view.depth), pyramid, gate)?)
    }

    /// Writes level 0 from a depth image in [`Use::DepthRead`].
    fn reduce(
        &self,
        recorder: Recorder<'_>,
        (depth, mode): (&DepthImage, DepthMode),
        pyramid: &Pyramid,
        gate: Gate,
    ) -> Result<()> {
        let bindings = ReduceDepthComp {
            depth: Resource::Sampled(depth.view, self.sampler.raw(), Use::DepthRead),
            pyramid: (&pyramid.texels).into(),
            gate: gate.words,
        };
        let push = ReducePush {
            gate_word: gate.word,
            least: gate.least,
            shape: pyramid.shape(mode),
            size: pyramid.size,
            offset: depth.offset,
            samples: depth.samples.as_raw().cast_signed(),
        };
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
