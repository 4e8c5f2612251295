//! The compute passes of a flush: apply the host's changes, read the engine's boxes, and refit.

use shaders::cull::{PatchComp, PatchPush, ReadBoundsComp, ReadBoundsPush, RefitComp, RefitPush};
use vk_core::{Bindings, Buffer, Device, Pipeline, Resource, Use};

use super::{device_copy::DeviceCopy, sampler::Sampler, staging::Staging, state::State};
use crate::{Result, method_parts::ALL_USES};

pub(super) struct Updater {
    patch: Pipeline,
    read_bounds: Pipeline,
    refit: Pipeline,
    pub(super) sampler: Sampler,
}

/// One flush's work.
pub(super) struct Update<'a> {
    pub(super) staging: Staging<'a>,
    pub(super) frame: usize,
    pub(super) state: &'a State,
    pub(super) copy: &'a DeviceCopy,
    /// Whether the copy was uploaded just now. Its leaves then have the boxes last sampled.
    pub(super) is_new: bool,
}

impl Updater {
    pub(super) fn new(device: &Device) -> Result<Self> {
        let fences = !device.quirks().breaks_at_memory_barriers;
        Ok(Self {
            patch: Pipeline::compute(device, PatchComp::SHADER, &[])?,
            read_bounds: Pipeline::compute(device, ReadBoundsComp::SHADER, &[])?,
            refit: Pipeline::compute(device, RefitComp::SHADER, &[fences.into()])?,
            sampler: Sampler::default(),
        })
    }

    /// Returns whether there was anything to record.
    pub(super) fn record(&mut self, update: &Update<'_>) -> Result<bool> {
        let Update { staging, state, copy, .. } = *update;
        let (recorder, changes, relinks) = (staging.recorder, &state.changes, state.relinks());
        let counts = [changes.moves.len(), changes.slots.len(), relinks.len()].map(|it| it as u32);
        let from_host = counts.iter().sum();
        let from_device: u32 = state.live_sources().map(|it| it.1.len() as u32).sum();
        let count = from_host + from_device;
        if count == 0 {
            return Ok(false);
        }
        let stale_leaves =
            Buffer::storage::<u32>(recorder.device(), "stale leaves", count as usize);
        let stale_leaves = staging.keep(stale_leaves?);
        let (nodes, waits, records) =
            ((&copy.nodes).into(), (&copy.waits).into(), (&copy.records).into());

        if from_host > 0 {
            let patches: Vec<_> = changes.slots.iter().map(|&slot| state.patch(slot)).collect();
            let bindings = PatchComp {
                nodes,
                waits,
                stale_leaves,
                moves: staging.input("object moves", &changes.moves)?,
                patches: staging.input("object changes", &patches)?,
                relinks: staging.input("leaf changes", &relinks)?,
                records,
                shapes: (&copy.shapes).into(),
                commands: (&copy.commands).into(),
                slots: (&copy.slots).into(),
            };
            let [move_count, patch_count, _] = counts;
            let first_relink = move_count + patch_count;
            for (first_thread, end) in [(0, first_relink), (first_relink, from_host)] {
                if first_thread < end {
                    let push = PatchPush { move_count, patch_count, first_thread, end };
                    recorder.barrier(ALL_USES, &[Use::Compute]);
                    recorder.dispatch(&self.patch, &bindings, &push, [end - first_thread, 1])?;
                }
            }
        }
        if from_device > 0 {
            self.read_sources(update, stale_leaves, from_host)?;
        }
        recorder.barrier(&[Use::Compute], &[Use::Compute, Use::Host]);
        let bindings = RefitComp { nodes, waits, stale_leaves, records };
        recorder.dispatch(&self.refit, &bindings, &RefitPush { count }, [count, 1])?;
        Ok(true)
    }

    fn read_sources(
        &mut self,
        update: &Update<'_>,
        stale_leaves: Resource,
        mut first_place: u32,
    ) -> Result<()> {
        let Update { staging, frame, state, copy, is_new } = *update;
        let (sampled, samples) = self.sampler.ask(frame, staging, state)?;
        for (source, objects) in state.live_sources() {
            let bindings = ReadBoundsComp {
                nodes: (&copy.nodes).into(),
                waits: (&copy.waits).into(),
                stale_leaves,
                source: Resource::Buffer(source.buffer),
                slots: (&copy.slots).into(),
                records: (&copy.records).into(),
                shapes: (&copy.shapes).into(),
                samples,
            };
            let push = ReadBoundsPush {
                first_object: objects.start,
                count: objects.len() as u32,
                first_low: source.corners[0] / 4,
                first_high: source.corners[1] / 4,
                stride: source.stride / 4,
                first_place,
                marks_all: is_new.into(),
                first_sampled: sampled.start,
                sample_count: sampled.len() as u32,
            };
            staging.recorder.barrier(ALL_USES, &[Use::Compute]);
            staging.recorder.dispatch(&self.read_bounds, &bindings, &push, [push.count, 1])?;
            first_place += push.count;
        }
        Ok(())
    }
}
