//! Moves a pyramid's finest level to another view; see `warp.comp`.

use cull::{DepthMode, method_parts::Pyramid};
use glam::{DMat4, DVec2, Mat4, UVec2};
use shaders::cull::FAR;
use shaders::hiz::{WarpComp, WarpPush};
use vk_core::{Bindings, Device, Pipeline, Recorder, Result};

pub(crate) struct Warp(Pipeline);

impl Warp {
    pub(crate) fn new(device: &Device) -> Result<Self> {
        Pipeline::compute(device, WarpComp::SHADER, &[]).map(Self)
    }

    /// Makes a pyramid one great hole, by a transfer.
    pub(crate) fn clear(recorder: Recorder<'_>, target: &Pyramid) {
        recorder.fill(&target.texels, FAR);
    }

    /// Writes level 0 of a cleared `target` of the same size. `motion` maps the source's clip space
    /// to the target's.
    pub(crate) fn record(
        &self,
        recorder: Recorder<'_>,
        [source, target]: [&Pyramid; 2],
        motion: DMat4,
        mode: DepthMode,
    ) -> Result<()> {
        let shape = source.shape(mode);
        let texels = UVec2::from(source.size).as_dvec2() / f64::from(1 << shape.texel_bits);
        let push =
            WarpPush { now_from_earlier: in_texels(motion, texels).to_cols_array_2d(), shape };
        let bindings =
            WarpComp { earlier: (&source.texels).into(), warped: (&target.texels).into() };
        recorder.dispatch(&self.0, &bindings, &push, shape.last.map(|last| last + 2))
    }
}

/// A map between clip spaces as one between grids of `texels`, whose centres are whole numbers.
fn in_texels(motion: DMat4, texels: DVec2) -> Mat4 {
    let half = 0.5 * texels;
    let grid_from_clip =
        DMat4::from_translation((half - 0.5).extend(0.0)) * DMat4::from_scale(half.extend(1.0));
    (grid_from_clip * motion * grid_from_clip.inverse()).as_mat4()
}

#[cfg(test)]
mod tests {
    use glam::{DVec3, DVec4};
    use vk_core::{Buffer, Queue, Use, testing::validated};

    use super::*;

    const WIDTH: usize = 64;

    /// Warps an image whose rows all hold `depth_at`, and returns its middle row.
    fn warped_row(queue: &Queue, depth_at: impl Fn(usize) -> f32, motion: DMat4) -> Vec<f32> {
        let run = || {
            let device = queue.device();
            let warp = Warp::new(device)?;
            let new_pyramid = || Pyramid::new(device, "pyramid", [2 * WIDTH as u32; 2], 2);
            let (source, target) = (new_pyramid()?, new_pyramid()?);
            let depths: Vec<_> = (0..WIDTH * WIDTH).map(|at| depth_at(at % WIDTH)).collect();
            let staging = Buffer::upload(device, "depths", &depths, Default::default())?;
            let copy = Buffer::readback::<f32>(device, "copy", depths.len())?;
            let record = |recorder: Recorder<'_>| {
                recorder.copy(&staging, &source.texels);
                Warp::clear(recorder, &target);
                recorder.barrier(&[Use::CopyTo], &[Use::Compute]);
                warp.record(recorder, [&source, &target], motion, DepthMode::Forward)?;
                recorder.barrier(&[Use::Compute, Use::CopyTo], &[Use::CopyFrom]);
                recorder.copy(&target.texels, &copy);
                Ok::<_, vk_core::Error>(())
            };
            // SAFETY: all that the commands name outlives the call.
            unsafe { queue.run(record) }?;
            Ok::<_, vk_core::Error>(copy.mapped()[WIDTH * WIDTH / 2..][..WIDTH].to_vec())
        };
        run().unwrap()
    }

    #[test]
    fn a_surface_that_grows_stays_closed() {
        let zoom = DMat4::from_scale(DVec3::new(3.0, 3.0, 0.5));
        validated(|queue| assert_eq!(warped_row(queue, |_| 0.5, zoom), [0.25; WIDTH]));
    }

    #[test]
    fn a_near_surface_covers_a_far_one_and_leaves_a_hole() {
        // Depth 0.25 moves right by 16.5 texels, and depth 0.75 by half a texel.
        let per_texel = 2.0 / WIDTH as f64;
        let parallax = DMat4 {
            z_axis: DVec4::new(-32.0 * per_texel, 0.0, 1.0, 0.0),
            w_axis: DVec4::new(24.5 * per_texel, 0.0, 0.0, 1.0),
            ..DMat4::IDENTITY
        };
        let pillar = |x| if (10..20).contains(&x) { 0.25 } else { 0.75 };
        let expected = (0..WIDTH).map(|x| match x {
            10..=20 => 1.0,
            27..=35 => 0.25,
            _ => 0.75,
        });
        let expected: Vec<_> = expected.collect();
        validated(|queue| assert_eq!(warped_row(queue, pillar, parallax), expected));
    }
}
