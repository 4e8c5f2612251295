//! What a driver's compiler says about the code that it made.

use ash::{khr::pipeline_executable_properties, vk};

use crate::{Context, Pipeline, Result};

/// The machine code of one stage of a pipeline.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Executable {
    /// The name of the shader that it was compiled from.
    pub shader: &'static str,
    /// The counts that the driver reports, under its own names, such as `VGPRs`.
    pub counts: Vec<(String, u64)>,
}

impl Pipeline {
    /// The compiler's statistics. There are none unless [`crate::Adapter::open`] was given
    /// `VK_KHR_pipeline_executable_properties`.
    pub fn executables(&self) -> Result<Vec<Executable>> {
        let (device, pipeline) = (self.0.handle.device(), self.0.handle.raw());
        if !device.pipeline_flags().contains(vk::PipelineCreateFlags::CAPTURE_STATISTICS_KHR) {
            return Ok(Vec::new());
        }
        let api = pipeline_executable_properties::Device::new(device.instance(), device.raw());
        let what = "asking for a pipeline's statistics";
        let info = vk::PipelineInfoKHR::default().pipeline(pipeline);
        // SAFETY: the feature is enabled, and the pipeline is of this device.
        let executables = unsafe { api.get_pipeline_executable_properties(&info) }.context(what)?;
        let describe = |(index, shader)| {
            let info = vk::PipelineExecutableInfoKHR::default().pipeline(pipeline);
            // SAFETY: as above, and the pipeline was created to capture statistics.
            let all =
                unsafe { api.get_pipeline_executable_statistics(&info.executable_index(index)) };
            let counts = all.context(what)?.iter().filter_map(count).collect();
            Ok(Executable { shader, counts })
        };
        // A driver may add stages of its own, such as an empty fragment shader.
        let ours = (0..).zip(&executables).filter_map(|(index, executable)| {
            let shader = self.0.layout.shaders.iter().find(|it| executable.stages.contains(it.1));
            Some((index, shader?.0))
        });
        ours.map(describe).collect()
    }
}

fn count(statistic: &vk::PipelineExecutableStatisticKHR<'_>) -> Option<(String, u64)> {
    let name = statistic.name_as_c_str().ok()?.to_string_lossy().into_owned();
    if statistic.format != vk::PipelineExecutableStatisticFormatKHR::UINT64 {
        return None;
    }
    // SAFETY: the format says which member of the union is set.
    Some((name, unsafe { statistic.value.u64 }))
}
