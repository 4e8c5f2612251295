//! The scene on the device, and the pass that draws a culler's lists of it.

mod buckets;
mod geometry;
mod paint;
mod pipelines;
mod probes;
mod simplify;
mod texture_arrays;
mod textures;

use ash::vk;
use cull::{DepthMode, DrawList, Result, World};
pub(crate) use geometry::Geometry;
pub(crate) use paint::Paint;
use pipelines::{Outputs, Pipelines};
use scene::{Alpha, Scene};
use shaders::render::{FlaggingFrag, FlaggingMaskedFrag, SurfaceFrag, SurfacePush};
use texture_arrays::TextureArrays;
use textures::Textures;
use vk_core::{Buffer, Device, Queue, Recorder, Resource, Use};

use crate::{Shot, targets::Targets};

/// Haze takes half of a colour at this many times the scene's diagonal, or at this many times the
/// spacing of its objects if that is further: a town fades, and a room does not.
const HAZE_DIAGONALS: f32 = 0.6;
const HAZE_SPACINGS: f32 = 150.0;

pub(crate) struct Surfaces {
    pub(crate) geometry: Geometry,
    textures: Textures,
    pipelines: Pipelines,
    paint_pipelines: Option<paint::PaintPipelines>,
    probe_pipeline: Option<vk_core::Pipeline>,
    background: [f32; 3],
    bounds: cull::Aabb,
    haze_diagonals: f32,
}

/// What stays the same for all lists of a frame.
#[derive(Clone, Copy)]
pub(crate) struct SurfaceFrame<'a> {
    pub(crate) shot: &'a Shot,
    pub(crate) targets: &'a Targets,
    pub(crate) with_items: bool,
    /// Whether to write the flags that a list asks for.
    pub(crate) with_flags: bool,
    /// Where blended objects that show are flagged, in a frame that is captured.
    pub(crate) blended_flags: Option<&'a Buffer>,
    /// Takes the flags of lists that ask for none, so that all are drawn with the same pipelines.
    pub(crate) spare_flags: Option<&'a Buffer>,
}

impl<'a> SurfaceFrame<'a> {
    /// A picture that no culler learns from.
    pub(crate) fn without_feedback(shot: &'a Shot, targets: &'a Targets) -> Self {
        Self {
            shot,
            targets,
            with_items: false,
            with_flags: false,
            blended_flags: None,
            spare_flags: None,
        }
    }
}

impl Surfaces {
    pub(crate) fn new(
        queue: &Queue,
        scene: &Scene,
        settings: &crate::Settings,
    ) -> Result<(Self, World)> {
        let crate::Settings { background, detail_first, .. } = *settings;
        let arrays =
            TextureArrays::new(scene.textures(), queue.device().limits().max_image_array_layers);
        let (geometry, world) = Geometry::new(queue, scene, &arrays.layers, detail_first)?;
        let surfaces = Self {
            geometry,
            textures: Textures::new(queue, scene, &arrays)?,
            pipelines: Pipelines::default(),
            paint_pipelines: None,
            probe_pipeline: None,
            background: background.map(|channel| f32::from(channel) / 255.0),
            haze_diagonals: HAZE_DIAGONALS
                .max(HAZE_SPACINGS / (scene.instances().len().max(1) as f32).sqrt()),
            bounds: scene.bounds().unwrap_or(cull::Aabb::new(glam::Vec3::ZERO, glam::Vec3::ONE)),
        };
        Ok((surfaces, world))
    }

    /// One rendering pass over a list.
    pub(crate) fn draw(
        &mut self,
        recorder: Recorder<'_>,
        frame: SurfaceFrame<'_>,
        list: &DrawList,
    ) -> Result<()> {
        let SurfaceFrame { shot, targets, with_items, .. } = frame;
        let clear = list.is_first().then_some((self.background, shot.view.depth));
        let (colors, depth) = targets.attachments(with_items, clear);
        let flags =
            list.flags().filter(|_| frame.with_flags).or(frame.spare_flags.map(Buffer::raw));
        if frame.spare_flags.is_some() {
            recorder.barrier(&[Use::Fragment], &[Use::Fragment]);
        }
        recorder.render(targets.size(), &colors, Some(depth), || {
            targets.orient(recorder, &shot.view);
            self.geometry.bind(recorder);
            list.batches().iter().try_for_each(|batch| {
                self.bind_bucket(recorder, frame, batch.bucket, flags)?;
                // SAFETY: we are in the engine's pass, and the bucket's state is bound.
                unsafe { batch.draw(recorder.api(), recorder.raw()) };
                Ok(())
            })
        })
    }

    fn bind_bucket(
        &mut self,
        recorder: Recorder<'_>,
        frame: SurfaceFrame<'_>,
        bucket: u32,
        flags: Option<vk::Buffer>,
    ) -> Result<()> {
        let bucket = self.geometry.buckets.get(bucket);
        let flags =
            if bucket.alpha == Alpha::Blend { frame.blended_flags.map(Buffer::raw) } else { flags };
        let outputs = Outputs {
            depth_format: frame.targets.depth.format(),
            samples: frame.targets.samples,
            items: frame.with_items,
            flags: flags.is_some(),
        };
        let push = self.push_constants(recorder.device(), frame, bucket.alpha);
        let pipeline = self.pipelines.get(recorder.device(), &bucket, outputs)?;
        recorder.bind_pipeline(pipeline);
        let base_color = self.textures.get(bucket.texture_array);
        match (flags.map(Resource::Buffer), bucket.alpha) {
            (None, _) => recorder.bind(pipeline, &SurfaceFrag { base_color }, &push),
            (Some(flags), Alpha::Mask(_)) => {
                recorder.bind(pipeline, &FlaggingMaskedFrag { base_color, flags }, &push)
            }
            (Some(flags), _) => recorder.bind(pipeline, &FlaggingFrag { base_color, flags }, &push),
        }?;
        set_tests(recorder, frame.shot, &bucket);
        Ok(())
    }

    fn push_constants(
        &self,
        device: &Device,
        frame: SurfaceFrame<'_>,
        alpha: Alpha,
    ) -> SurfacePush {
        let shot = frame.shot;
        let steps_per_pixel = f32::from(1_u16 << device.limits().sub_pixel_precision_bits.min(8));
        SurfacePush {
            clip_from_world: shot.view.clip_from_world.to_cols_array_2d(),
            eye: shot.eye.into(),
            alpha_cutoff: if let Alpha::Mask(cutoff) = alpha { cutoff } else { 0.0 },
            background: self.background,
            // A model seen from outside stays clear; a town seen from within fades.
            haze_start: 5.0 * shot.eye.distance(shot.eye.clamp(self.bounds.min, self.bounds.max)),
            haze_rate: (self.haze_diagonals * self.bounds.size().length())
                .max(f32::MIN_POSITIVE)
                .recip(),
            snapping_steps: frame.targets.size().map(|side| 0.5 * side as f32 * steps_per_pixel),
            ..bytemuck::Zeroable::zeroed()
        }
    }
}

fn set_tests(recorder: Recorder<'_>, shot: &Shot, bucket: &buckets::Bucket) {
    // With an inclusive test, coplanar objects would take turns at being the occluder.
    let strict = if shot.view.depth == DepthMode::Forward {
        vk::CompareOp::LESS
    } else {
        vk::CompareOp::GREATER
    };
    let front =
        if bucket.mirrored { vk::FrontFace::CLOCKWISE } else { vk::FrontFace::COUNTER_CLOCKWISE };
    recorder.set_tests(front, !bucket.double_sided, strict);
}
