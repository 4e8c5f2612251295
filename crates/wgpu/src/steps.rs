//! The culler's own commands. wgpu lets no encoder mix raw commands with its own, so each step has
//! an encoder to itself.

use hroc::{Culler, DrawList, Hroc, World, ash::vk};
use wgpu::hal::api::Vulkan;

use crate::{Error, Gpu, Result};

/// A step, and the list that the application draws after it.
pub(crate) struct Recorded {
    pub(crate) encoder: wgpu::CommandEncoder,
    pub(crate) reads_depth: bool,
    pub(crate) list: Option<DrawList>,
}

/// Records all steps of a frame, the first of them into `first`.
///
/// # Safety
/// As for [`Culler::steps`] and [`hroc::Steps::record`].
pub(crate) unsafe fn record(
    gpu: &Gpu,
    first: wgpu::CommandEncoder,
    (culler, world): (&mut Hroc, &World),
    frame: &hroc::Frame,
) -> Result<Vec<Recorded>> {
    let (mut first, mut recorded) = (Some(first), Vec::new());
    // SAFETY: the caller's promise.
    let mut steps = unsafe { culler.steps(world, frame) }?;
    while let Some(step) = steps.next_step() {
        let mut encoder = first.take().unwrap_or_else(|| gpu.encoder(step.name));
        // SAFETY: the caller's promise.
        let list = with_commands(&mut encoder, |raw| unsafe { steps.record(step, raw) })?;
        recorded.push(Recorded { encoder, reads_depth: step.depth.is_some(), list });
    }
    steps.finish()?;
    // An empty viewport has no steps, but what is in `first` must still arrive.
    recorded.extend(first.map(|encoder| Recorded { encoder, reads_depth: false, list: None }));
    if let Some((last, list)) = recorded.last_mut().zip(culler.visible().list) {
        last.list = Some(list);
    }
    for Recorded { encoder, list, .. } in &mut recorded {
        if list.iter().flat_map(DrawList::batches).any(|batch| batch.count.is_none()) {
            show_to_shaders(gpu, encoder)?;
        }
    }
    Ok(recorded)
}

/// With `VALIDATION_INDIRECT_CALL`, wgpu reads commands that have no count in a compute shader.
fn show_to_shaders(gpu: &Gpu, encoder: &mut wgpu::CommandEncoder) -> Result<()> {
    let barriers = [vk::MemoryBarrier2::default()
        .src_stage_mask(vk::PipelineStageFlags2::COMPUTE_SHADER)
        .src_access_mask(vk::AccessFlags2::SHADER_WRITE)
        .dst_stage_mask(vk::PipelineStageFlags2::COMPUTE_SHADER)
        .dst_access_mask(vk::AccessFlags2::SHADER_READ)];
    let info = vk::DependencyInfo::default().memory_barriers(&barriers);
    with_commands(encoder, |commands| {
        // SAFETY: the command buffer is recording, outside a render pass.
        unsafe { gpu.adopted().raw().cmd_pipeline_barrier2(commands, &info) };
        Ok(())
    })
}

/// Lends the command buffer of an encoder that holds none of wgpu's own commands.
pub(crate) fn with_commands<T>(
    encoder: &mut wgpu::CommandEncoder,
    record: impl FnOnce(vk::CommandBuffer) -> hroc::Result<T>,
) -> Result<T> {
    // SAFETY: the command buffer is neither ended nor freed.
    let recorded =
        unsafe { encoder.as_hal_mut::<Vulkan, _, _>(|hal| hal.map(|it| record(it.raw_handle()))) };
    // There is none on a lost device.
    Ok(recorded.ok_or(Error::Refused)??)
}
