//! From a set of slots to draw commands and ids, in order; see `admit.comp` and `sums.glsl`.

use std::mem::offset_of;

use shaders::cull::{
    AdmitComp, AdmitPush, Command, IdsHead, PackIdsComp, PackScatterComp, PackSparseComp, RUN_BITS,
    RanksPush, SlotsPush, SumPlaces,
};
use vk_core::{Bindings, Buffer, Device, Pipeline, Resource, Use};

use super::{COMPUTE, Recording, Round, Sets, Worklist, WorklistPlan, WorldSize};
use crate::{Batch, BufferSpan, Error, Ids, Result};

/// How lists reach the engine.
#[derive(Debug, Clone, Copy)]
pub struct Packing {
    /// Whether to pack, where the device can draw with a count from a buffer.
    pub pack: bool,
    /// Whether to wait for each list's counts, and give them as `maxDrawCount`.
    pub readback: bool,
}

/// The memory of one list. No other list of the frame touches it, so it lasts.
pub(super) struct ListMemory {
    pub(super) tally: Worklist,
    at: SumPlaces,
    draws: Buffer,
    ids: Option<Buffer>,
}

/// The memory of a frame's lists.
pub(super) struct PackMemory {
    pub(super) lists: Vec<ListMemory>,
    /// The set of the list that was admitted last.
    pub(super) listed: Buffer,
    /// Zero at the start of a frame.
    pub(super) sums: Buffer,
    counts: Buffer,
}

impl PackMemory {
    pub(super) fn new(
        pass: &Recording<'_>,
        plan: &mut WorklistPlan,
        lists: u32,
        with_ids: bool,
    ) -> Result<Self> {
        let (size, words) = (WorldSize::of(pass.world), pass.world.words());
        let [short_runs, long_runs] = [1, 2].map(|level| (words >> (level * RUN_BITS)) + 1);
        let sums_per_list = size.batches + short_runs + long_runs;
        let id_words = size_of::<IdsHead>() as u32 / 4 + size.slots;
        let list = |index: u32| {
            let batches = index * sums_per_list;
            let short = batches + size.batches;
            Ok(ListMemory {
                tally: plan.add(0),
                at: SumPlaces { batches, short_runs: short, long_runs: short + short_runs },
                draws: pass.buffer::<Command>("draw commands", size.slots)?,
                ids: with_ids.then(|| pass.output_buffer("object ids", id_words)).transpose()?,
            })
        };
        let name = "draw counts for the host";
        Ok(Self {
            lists: (0..lists).map(list).collect::<Result<_>>()?,
            listed: pass.buffer::<u32>("objects of a list", words)?,
            sums: pass.buffer::<u32>("draw counts and prefix sums", lists * sums_per_list)?,
            counts: Buffer::readback::<u32>(pass.device(), name, size.batches as usize)?,
        })
    }
}

/// One list on its way to the engine.
#[derive(Clone, Copy)]
pub(super) struct Packed<'a> {
    pub(super) memory: &'a PackMemory,
    pub(super) list: &'a ListMemory,
}

pub(super) struct Packer {
    packing: Packing,
    admit: Pipeline,
    admit_history: Pipeline,
    admit_near: Pipeline,
    scatter: Pipeline,
    sparse: Pipeline,
    ids: Pipeline,
}

impl Packer {
    pub(super) fn new(device: &Device, packing: Packing) -> Result<Self> {
        Ok(Self {
            packing,
            admit: Pipeline::compute(device, AdmitComp::SHADER, &[0])?,
            admit_history: Pipeline::compute(device, AdmitComp::SHADER, &[1])?,
            admit_near: Pipeline::compute(device, AdmitComp::SHADER, &[0, 1])?,
            scatter: Pipeline::compute(device, PackScatterComp::SHADER, &[])?,
            sparse: Pipeline::compute(device, PackSparseComp::SHADER, &[])?,
            ids: Pipeline::compute(device, PackIdsComp::SHADER, &[])?,
        })
    }

    /// Whether this frame's lists have no gaps.
    pub(super) fn packs(&self, pass: &Recording<'_>) -> bool {
        // A count from a buffer cannot be split over several multidraws.
        let (device, batches) = (pass.device(), &pass.world.state.layout.batches);
        let fits = batches.iter().all(|it| it.used <= device.limits().max_draw_indirect_count);
        let has_counts = device.features().draw_indirect_count && fits;
        self.packing.pack && (has_counts || pass.progress.counts_on_host)
    }

    /// Each batch's count in the list that was admitted last, if that is worth a wait.
    fn host_counts<'a>(
        &self,
        pass: &mut Recording<'_>,
        of: Packed<'a>,
    ) -> Result<Option<&'a [u32]>> {
        let spares_loops = self.packing.pack && pass.device().quirks().loops_over_draws;
        if !self.packing.readback && !spares_loops {
            return Ok(None);
        }
        let batches = WorldSize::of(pass.world).batches as usize;
        let ranges = [(&of.memory.sums, 4 * u64::from(of.list.at.batches), batches)];
        let counts = match pass.read_back(&ranges, &of.memory.counts) {
            Err(Error::CannotSubmit) if !self.packing.readback => None,
            counts => Some(counts?),
        };
        pass.progress.counts_on_host = spares_loops && counts.is_some();
        Ok(counts)
    }

    /// Makes a list of the objects that passed and are not drawn, by the `rules` of `admit.comp`.
    pub(super) fn admit(
        &self,
        pass: &Recording<'_>,
        (sets, to): (Sets<'_>, Packed<'_>),
        rules: u32,
        round: Round,
    ) -> Result<()> {
        let (recorder, world, (heads, items)) =
            (pass.recorder(), pass.world, sets.lists.bindings());
        let bindings = AdmitComp {
            view: pass.view(),
            heads,
            items,
            records: world.records(),
            commands: (&world.copy.commands).into(),
            places: world.places(),
            passed: sets.passed,
            drawn: sets.drawn,
            listed: (&to.memory.listed).into(),
            sums: (&to.memory.sums).into(),
        };
        let (drawn_list, words) = (sets.drawn_list.into(), world.words());
        let push =
            AdmitPush { drawn_list, words, rules, tally: to.list.tally.head, at: to.list.at };
        let pipeline = match round {
            Round::First => &self.admit_history,
            Round::Near => &self.admit_near,
            Round::Last => &self.admit,
        };
        recorder.dispatch(pipeline, &bindings, &push, [words, 1])?;
        recorder.barrier(COMPUTE, &[Use::Compute, Use::Indirect, Use::CopyFrom]);
        Ok(())
    }

    /// Writes the commands of the list that was admitted last, and returns its batches.
    pub(super) fn commands(
        &self,
        pass: &mut Recording<'_>,
        Packed { memory, list }: Packed<'_>,
        commands: Resource,
        with_blended: bool,
    ) -> Result<Vec<Batch>> {
        let counts = self.host_counts(pass, Packed { memory, list })?;
        let (recorder, world, packs) = (pass.recorder(), pass.world, self.packs(pass));
        let (listed, draws) = ((&memory.listed).into(), (&list.draws).into());
        if packs {
            let (sums, places) = ((&memory.sums).into(), world.places());
            let push = RanksPush { words: world.words(), ids_per_workgroup: 1, at: list.at };
            let bindings = PackScatterComp { listed, sums, commands, places, draws };
            recorder.dispatch(&self.scatter, &bindings, &push, [push.words, 1])?;
        } else {
            let (bindings, slots) = (PackSparseComp { listed, commands, draws }, world.slots());
            recorder.dispatch(&self.sparse, &bindings, &SlotsPush { slots }, [slots, 1])?;
        }

        let (layout, first_count) = (&world.state.layout, 4 * u64::from(list.at.batches));
        let (buffer, mut batches) = (list.draws.raw(), Vec::new());
        for (number, batch) in layout.batches.iter().enumerate() {
            let max_count = counts.map_or(batch.used, |counts| counts[number].min(batch.used));
            if max_count == 0 || !(batch.occludes || with_blended) {
                continue;
            }
            let (bucket, occludes, offset) = (batch.bucket, batch.occludes, batch.offset());
            if packs && !pass.progress.counts_on_host {
                let count = Some((memory.sums.raw(), first_count + 4 * number as u64));
                batches.push(Batch { bucket, occludes, buffer, offset, max_count, count });
            } else {
                let count = if packs { max_count } else { batch.used };
                batches.extend(pass.counted_batches(batch, buffer, offset, count));
            }
        }
        Ok(batches)
    }

    /// Writes the ids of the list that was admitted last, if the frame asks for them.
    pub(super) fn ids(&self, pass: &Recording<'_>, from: Packed<'_>) -> Result<Option<Ids>> {
        let Some((per_workgroup, buffer)) = pass.frame.outputs.ids.zip(from.list.ids.as_ref())
        else {
            return Ok(None);
        };
        let bindings = PackIdsComp {
            listed: (&from.memory.listed).into(),
            sums: (&from.memory.sums).into(),
            records: pass.world.records(),
            ids: buffer.into(),
        };
        let ids_per_workgroup = per_workgroup.clamp(1, 1 << 30);
        let push = RanksPush { words: pass.world.words(), ids_per_workgroup, at: from.list.at };
        // The thread after the last word writes the head.
        pass.recorder().dispatch(&self.ids, &bindings, &push, [push.words + 1, 1])?;
        let (count, head) = (offset_of!(IdsHead, count) as u64, size_of::<IdsHead>() as u64);
        let span = |start, end: u64| BufferSpan::new(buffer.raw(), start, end - start);
        Ok(Some(Ids {
            whole: span(0, buffer.size()),
            dispatch: span(0, count),
            count: span(count, head),
            ids: span(head, buffer.size()),
        }))
    }
}
