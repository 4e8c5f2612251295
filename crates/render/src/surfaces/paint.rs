//! The scene's geometry in a debug view's colours.

use ash::vk;
use cull::{DrawList, Result};
use scene::Alpha;
use shaders::render::{COAT_DEPTH, PaintFrag, PaintPush, PaintVert};
use vk_core::{Bindings, Buffer, Device, GraphicsDesc, Pipeline, Recorder};

use super::{Surfaces, geometry, set_tests};
use crate::{
    Shot,
    targets::{Targets, blended_color},
};

/// Linear.
const BACKGROUND: [f32; 3] = [0.0; 3];
const NORMAL_LOCATION: u32 = 1;

/// How to draw a list, and where.
#[derive(Clone, Copy)]
pub(crate) struct Paint<'a> {
    /// One of the `COAT_` constants of `paint.glsl`.
    pub(crate) coat: u32,
    pub(crate) color: [f32; 4],
    /// A word for each pixel, for `COAT_COUNT`.
    pub(crate) counts: &'a Buffer,
    pub(crate) shot: &'a Shot,
    pub(crate) targets: &'a Targets,
    pub(crate) clears: bool,
}

/// For opaque, masked and blended surfaces.
pub(super) struct PaintPipelines([Pipeline; 3]);

impl PaintPipelines {
    fn new(device: &Device, depth_format: vk::Format) -> Result<Self> {
        let (colors, mut attributes) = ([blended_color()], geometry::attributes());
        attributes.retain(|attribute| attribute.location != NORMAL_LOCATION);
        let create = |name, masked: bool, depth_write| {
            let constants = [masked.into()];
            let mut desc = GraphicsDesc::new(PaintVert::SHADER, Some(PaintFrag::SHADER));
            (desc.streams, desc.attributes) = (&geometry::STREAMS, &attributes);
            (desc.constants, desc.colors) = (&constants, &colors);
            (desc.depth_format, desc.depth_write) = (depth_format, depth_write);
            Pipeline::graphics(device, name, &desc)
        };
        Ok(Self([
            create("painted opaque surfaces", false, true)?,
            create("painted masked surfaces", true, true)?,
            create("painted blended surfaces", false, false)?,
        ]))
    }
}

impl Surfaces {
    /// One rendering pass over a list.
    pub(crate) fn paint(
        &mut self,
        recorder: Recorder<'_>,
        paint: &Paint<'_>,
        list: &DrawList,
    ) -> Result<()> {
        let Paint { shot, targets, .. } = *paint;
        let mut push = self.paint_constants(paint);
        let PaintPipelines([opaque, masked, blended]) = match &mut self.paint_pipelines {
            Some(pipelines) => &*pipelines,
            empty => empty.insert(PaintPipelines::new(recorder.device(), targets.depth.format())?),
        };
        targets.render_over(recorder, &shot.view, paint.clears.then_some(BACKGROUND), || {
            self.geometry.bind(recorder);
            for batch in list.batches() {
                let bucket = self.geometry.buckets.get(batch.bucket);
                let pipeline;
                (pipeline, push.alpha_cutoff, push.paint[3]) = match bucket.alpha {
                    // Glass has no depth to show.
                    Alpha::Blend if paint.coat == COAT_DEPTH => continue,
                    Alpha::Blend => (blended, 0.0, 0.4),
                    Alpha::Mask(cutoff) => (masked, cutoff, 1.0),
                    _ => (opaque, 0.0, 1.0),
                };
                let base_color = self.textures.get(bucket.texture_array);
                recorder.bind_pipeline(pipeline);
                recorder.bind(
                    pipeline,
                    &PaintFrag { base_color, counts: paint.counts.into() },
                    &push,
                )?;
                set_tests(recorder, shot, &bucket);
                // SAFETY: we are in the engine's pass, and the bucket's state is bound.
                unsafe { batch.draw(recorder.api(), recorder.raw()) };
            }
            Ok(())
        })
    }

    fn paint_constants(&self, paint: &Paint<'_>) -> PaintPush {
        let (eye, cull::Aabb { min, max }) = (paint.shot.eye, self.bounds);
        let farthest = (eye - min).abs().max((eye - max).abs()).length();
        PaintPush {
            clip_from_world: paint.shot.view.clip_from_world.to_cols_array_2d(),
            eye: eye.into(),
            alpha_cutoff: 0.0,
            paint: paint.color,
            distances: [eye.distance(eye.clamp(min, max)), farthest],
            coat: paint.coat,
            width: paint.targets.size()[0],
            scene_vertices: self.geometry.scene_vertices,
        }
    }
}
