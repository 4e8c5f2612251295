use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use shaders::cull::FAR;
use vk_core::{Image, ImageDesc, Queue, testing::validated};

use super::*;

const SIZES: [[u32; 2]; 10] = [
    [1, 1],
    [2, 1],
    [1, 77],
    [3, 5],
    [16, 16],
    [17, 33],
    [64, 65],
    [129, 3],
    [255, 130],
    [1031, 9],
];

/// A depth image that is larger than its viewport by `margin`, where it holds the far plane.
struct Depths {
    size: [u32; 2],
    image_size: [u32; 2],
    mode: DepthMode,
    pixels: Vec<f32>,
}

impl Depths {
    fn random(size: [u32; 2], margin: u32, mode: DepthMode) -> Self {
        let mut random = Pcg32::seed_from_u64(size[0].into());
        let image_size = size.map(|side| side + margin);
        let far = f32::from(mode == DepthMode::Forward);
        let pixel = |index| {
            let inside = index % image_size[0] < size[0] && index / image_size[0] < size[1];
            if inside { f32::from(random.random::<u16>()) / 65_535.0 } else { far }
        };
        let pixels = (0..image_size[0] * image_size[1]).map(pixel).collect();
        Self { size, image_size, mode, pixels }
    }

    fn build(
        &self,
        queue: &Queue,
        (builder, texel_size): (&PyramidBuilder, u32),
        format: vk::Format,
    ) -> (PyramidShape, Vec<u32>) {
        use vk::ImageUsageFlags as Usage;
        let device = queue.device();
        let usage = Usage::SAMPLED | Usage::TRANSFER_DST | Usage::DEPTH_STENCIL_ATTACHMENT;
        let image =
            Image::new(device, "depth", ImageDesc::new(self.image_size, format, usage)).unwrap();
        let staging = if format == vk::Format::D16_UNORM {
            let steps: Vec<_> =
                self.pixels.iter().map(|it| (it * 65_535.0).round() as u16).collect();
            Buffer::upload(device, "pixels", &steps, Default::default())
        } else {
            Buffer::upload(device, "pixels", &self.pixels, Default::default())
        };
        let (staging, pyramid) =
            (staging.unwrap(), Pyramid::new(device, "pyramid", self.size, texel_size).unwrap());
        let copy = Buffer::readback::<u8>(device, "copy", pyramid.texels.size() as usize).unwrap();
        let record = |recorder: Recorder<'_>| {
            recorder.discard(image.range(), &[], Use::CopyTo);
            recorder.copy_to_image(&staging, &image);
            // Padding that was read would show as the farthest.
            recorder.fill(&pyramid.texels, u32::MAX);
            let transition = (image.range(), Use::CopyTo, Use::DepthRead);
            recorder.barrier_with(&[Use::CopyTo], &[Use::Compute], &[transition]);
            let depth = DepthImage::new(image.raw(), image.view(), format, self.size);
            let gate = Gate::open((&pyramid.texels).into());
            builder.reduce(recorder, (&depth, self.mode), &pyramid, gate)?;
            builder.coarsen(recorder, &pyramid)?;
            recorder.barrier(&[Use::Compute, Use::CopyTo], &[Use::CopyFrom]);
            recorder.copy(&pyramid.texels, &copy);
            Ok::<_, vk_core::Error>(())
        };
        // SAFETY: all that the commands name outlives the call.
        unsafe { queue.run(record) }.unwrap();
        (pyramid.shape, copy.mapped().to_vec())
    }

    /// The farthest pixel under a texel of `side` pixels. A last texel that has a single row or
    /// column takes in the one before.
    fn farthest(&self, texel: [u32; 2], side: u32) -> f32 {
        let [columns, rows] = [0, 1].map(|axis| {
            let (first, size) = (texel[axis] * side, self.size[axis]);
            first.min(size.saturating_sub(2))..(first + side).min(size)
        });
        let indices = rows.flat_map(|y| columns.clone().map(move |x| y * self.image_size[0] + x));
        let farther = if self.mode == DepthMode::Forward { f32::max } else { f32::min };
        indices.map(|index| self.pixels[index as usize]).reduce(farther).unwrap()
    }

    fn check(&self, shape: &PyramidShape, texels: &[u32], tolerance: f32) {
        for level in 0..=shape.top {
            let side = 1 << (shape.texel_bits + level);
            let [width, height] = self.size.map(|it| it.div_ceil(side));
            for [x, y] in (0..height).flat_map(|y| (0..width).map(move |x| [x, y])) {
                let farness =
                    texels[level_start(shape, level) + (y * (shape.stride >> level) + x) as usize];
                let bits = if self.mode == DepthMode::Forward { farness } else { FAR - farness };
                let (found, expected) = (f32::from_bits(bits), self.farthest([x, y], side));
                assert!(
                    (found - expected).abs() <= tolerance,
                    "{:?} {:?}: texel {x},{y} of {side} pixels is {found}, not {expected}",
                    self.size,
                    self.mode,
                );
            }
        }
    }
}

#[test]
fn every_texel_holds_the_farthest_pixel_under_it() {
    let formats = [(vk::Format::D32_SFLOAT, 0.0), (vk::Format::D16_UNORM, 1e-6)];
    validated(|queue| {
        for texel_size in [2, 4, 8, 16] {
            let builder =
                PyramidBuilder::new(queue.device(), Target::usual(queue.device()), texel_size)
                    .unwrap();
            for size in SIZES {
                for (margin, mode) in [(0, DepthMode::Forward), (3, DepthMode::Reversed)] {
                    let depths = Depths::random(size, margin, mode);
                    for (format, tolerance) in formats {
                        let (shape, texels) = depths.build(queue, (&builder, texel_size), format);
                        depths.check(&shape, &texels, tolerance);
                    }
                }
            }
        }
    });
}

#[test]
fn a_full_hd_pyramid_takes_four_dispatches() {
    let shape = shape_for([1920, 1080], 4);
    assert_eq!(1 + shape.top / LEVELS_PER_PASS, 4);
    assert_eq!(level_size(&shape, shape.top), [8, 5]);
}
