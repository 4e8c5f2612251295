//! Draws that only count samples. Masked surfaces count as solid.

use ash::vk;
use cull::{Probe, Result};
use shaders::render::{ProbePush, ProbeVert};
use vk_core::{Bindings, Device, GraphicsDesc, Pipeline, Recorder};

use super::{SurfaceFrame, Surfaces, geometry, set_tests};
use crate::targets::Targets;

/// The position and the transform's rows.
const LOCATIONS: [u32; 4] = [0, 4, 5, 6];

impl Surfaces {
    pub(crate) fn probe(
        &mut self,
        recorder: Recorder<'_>,
        frame: SurfaceFrame<'_>,
        probes: &[Probe],
    ) -> Result<()> {
        let SurfaceFrame { shot, targets, .. } = frame;
        let pipeline = match &mut self.probe_pipeline {
            Some(pipeline) => &*pipeline,
            empty => empty.insert(create(recorder.device(), targets)?),
        };
        let push = ProbePush { clip_from_world: shot.view.clip_from_world.to_cols_array_2d() };
        let depth = vk_core::Attachment::new(targets.depth.view(), vk_core::Use::DepthTarget);
        recorder.render(targets.size(), &[], Some(depth), || {
            targets.orient(recorder, &shot.view);
            self.geometry.bind(recorder);
            recorder.bind_pipeline(pipeline);
            recorder.bind(pipeline, &ProbeVert {}, &push)?;
            let (api, commands) = (recorder.api(), recorder.raw());
            for run in probes.chunk_by(|a, b| (a.bucket, a.depth_test) == (b.bucket, b.depth_test))
            {
                set_tests(recorder, shot, &self.geometry.buckets.get(run[0].bucket));
                // SAFETY: we are in the engine's pass, and the bucket's state is bound.
                unsafe {
                    if !run[0].depth_test {
                        api.cmd_set_depth_compare_op(commands, vk::CompareOp::ALWAYS);
                    }
                    run.iter().for_each(|probe| probe.draw(api, commands));
                }
            }
            Ok(())
        })
    }
}

fn create(device: &Device, targets: &Targets) -> Result<Pipeline> {
    let mut attributes = geometry::attributes();
    attributes.retain(|attribute| LOCATIONS.contains(&attribute.location));
    let mut desc = GraphicsDesc::new(ProbeVert::SHADER, None);
    (desc.streams, desc.attributes) = (&geometry::STREAMS, &attributes);
    (desc.depth_format, desc.depth_write) = (targets.depth.format(), false);
    desc.samples = targets.samples;
    Ok(Pipeline::graphics(device, "probes", &desc)?)
}
