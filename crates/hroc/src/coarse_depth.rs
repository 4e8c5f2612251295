//! A coarse pyramid of the occluders' depth, which rejects most hidden groups unrasterized.
//!
//! A GPU's rasterizer has such a pyramid built in. A software driver tests every fragment.

use cull::{
    Device, Result,
    method_parts::{PerWorld, Pyramid, PyramidBuilder, Recording},
};

const TEXEL_SIZE: u32 = 16;

pub(crate) struct CoarseDepth {
    builder: PyramidBuilder,
    pyramid: PerWorld<Pyramid>,
}

impl CoarseDepth {
    pub(crate) fn new(device: &Device) -> Result<Self> {
        Ok(Self { builder: PyramidBuilder::new(device, TEXEL_SIZE)?, pyramid: PerWorld::default() })
    }

    pub(crate) fn record(&mut self, pass: &Recording<'_>) -> Result<&Pyramid> {
        let size = pass.frame.depth.size;
        let pyramid = self
            .pyramid
            .get_sized(pass, size, |pass| self.builder.for_frame(pass, "coarse depth"))?;
        self.builder.reduce_frame(pass, pyramid)?;
        self.builder.coarsen(pass.recorder(), pyramid)?;
        Ok(pyramid)
    }
}
