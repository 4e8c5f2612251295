//! From a set of slots to draw commands, in order; see `pack.glsl`.

use shaders::cull::{
    Command, PackCountComp, PackPush, PackScatterComp, PackSparseComp, RUN_BITS, Tally,
};
use vk_core::{Bindings, Buffer, Device, Pipeline, Use};

use super::{FrameLevels, PerWorld, Recording, runner::Gauge};
use crate::{Batch, Error, Result};

/// The batches' counts follow the tally in a buffer of sums.
const COUNTS_OFFSET: u64 = size_of::<Tally>() as u64;

/// How lists reach the engine.
#[derive(Debug, Clone, Copy)]
pub struct Packing {
    /// Whether to pack, where the device can draw with a count from a buffer.
    pub pack: bool,
    /// Whether to wait for each list's counts, and give them as `maxDrawCount`.
    pub readback: bool,
}

/// The objects of one list.
#[derive(Clone, Copy)]
pub struct Selection<'a> {
    set: &'a Buffer,
    without: Option<&'a Buffer>,
    occluders_only: bool,
}

impl<'a> Selection<'a> {
    /// All objects in a set.
    pub fn all(set: &'a Buffer) -> Self {
        Self { set, without: None, occluders_only: false }
    }

    /// A set that holds only objects that may occlude.
    pub fn occluders(set: &'a Buffer) -> Self {
        Self { occluders_only: true, ..Self::all(set) }
    }

    /// Leaves out the objects in another set.
    pub fn without(self, set: &'a Buffer) -> Self {
        Self { without: Some(set), ..self }
    }
}

struct Pipelines {
    count: Pipeline,
    scatter: Pipeline,
    sparse: Pipeline,
}

struct Buffers {
    /// One list's commands are drawn before the next is packed, so all share this.
    draws: Buffer,
    sums: Vec<Buffer>,
    counts: Buffer,
}

/// Packs a fixed number of lists each frame.
pub struct Packer {
    packing: Packing,
    lists: usize,
    pipelines: Pipelines,
    buffers: PerWorld<Buffers>,
}

/// A [`Packer`] during a frame.
pub struct FramePacker<'a> {
    packing: Packing,
    pipelines: &'a Pipelines,
    buffers: &'a Buffers,
    packed_lists: usize,
    /// What chooses the objects' levels of detail, if anything does.
    pub levels: Option<FrameLevels<'a>>,
}

impl Packer {
    /// A packer for `lists` lists a frame.
    pub fn new(device: &Device, packing: Packing, lists: usize) -> Result<Self> {
        let pipelines = Pipelines {
            count: Pipeline::compute(device, PackCountComp::SHADER, &[])?,
            scatter: Pipeline::compute(device, PackScatterComp::SHADER, &[])?,
            sparse: Pipeline::compute(device, PackSparseComp::SHADER, &[])?,
        };
        Ok(Self { packing, lists, pipelines, buffers: PerWorld::default() })
    }

    /// Clears the sums. Call it before [`Recording::end_setup`].
    pub fn begin(&mut self, pass: &Recording<'_>) -> Result<FramePacker<'_>> {
        let (device, batches) = (pass.recorder().device(), &pass.world.state.layout.batches);
        let buffers = self.buffers.get(pass, |pass| {
            let push = push_constants(pass, false);
            let words =
                COUNTS_OFFSET as u32 / 4 + push.long_runs + (push.words >> (2 * RUN_BITS)) + 1;
            Ok(Buffers {
                draws: pass.buffer::<Command>("draw commands", pass.world.slots())?,
                sums: (0..self.lists)
                    .map(|_| pass.buffer::<u32>("draw counts and prefix sums", words))
                    .collect::<Result<_>>()?,
                counts: Buffer::readback::<u32>(device, "draw counts for the host", batches.len())?,
            })
        })?;
        buffers.sums.iter().for_each(|sums| pass.recorder().fill(sums, 0));
        // A count from a buffer cannot be split over several multidraws.
        let fits =
            batches.iter().all(|batch| batch.used <= device.limits().max_draw_indirect_count);
        let pack = self.packing.pack && device.features().draw_indirect_count && fits;
        pass.count("packed", pack.into());
        Ok(FramePacker {
            packing: Packing { pack, ..self.packing },
            pipelines: &self.pipelines,
            buffers,
            packed_lists: 0,
            levels: None,
        })
    }
}

impl FramePacker<'_> {
    /// Writes the commands of a set that compute shaders can already read. The last list's draws
    /// must be ordered before compute shaders too.
    pub fn pack(
        &mut self,
        pass: &mut Recording<'_>,
        selection: Selection<'_>,
    ) -> Result<Vec<Batch>> {
        let sums = self
            .buffers
            .sums
            .get(self.packed_lists)
            .ok_or(Error::BadFrame("the method packed too many lists"))?;
        self.packed_lists += 1;
        self.dispatch(pass, selection, sums)?;
        let name = if self.packed_lists > 1 { "occludees" } else { "occluders" };
        pass.report.gauges.borrow_mut().push((Gauge::Drawn(name), sums.raw(), 0));

        let layout = &pass.world.state.layout;
        let ranges = [(sums, COUNTS_OFFSET, layout.batches.len())];
        let counts = self
            .packing
            .readback
            .then(|| pass.read_back(&ranges, &self.buffers.counts))
            .transpose()?;
        let (buffer, mut batches) = (self.buffers.draws.raw(), Vec::new());
        for (index, batch) in layout.batches.iter().enumerate() {
            let max_count = counts.map_or(batch.used, |counts| counts[index]);
            if max_count == 0 || (selection.occluders_only && !batch.occludes) {
                continue;
            }
            let (bucket, occludes, offset) = (batch.bucket, batch.occludes, batch.offset());
            if self.packing.pack {
                let count = Some((sums.raw(), COUNTS_OFFSET + 4 * index as u64));
                batches.push(Batch { bucket, occludes, buffer, offset, max_count, count });
            } else {
                batches.extend(pass.counted_batches(batch, buffer, offset, batch.used));
            }
        }
        let max_draws = batches.iter().map(|batch| u64::from(batch.max_count)).sum();
        pass.count("max_draw_count", max_draws);
        if self.packing.pack {
            pass.gauge("commands", sums, 0);
        } else {
            pass.count("commands", max_draws);
        }
        Ok(batches)
    }

    fn dispatch(
        &self,
        pass: &Recording<'_>,
        selection: Selection<'_>,
        sums: &Buffer,
    ) -> Result<()> {
        let (recorder, copy) = (pass.recorder(), pass.world.copy);
        let push = push_constants(pass, selection.without.is_some());
        let (selected, excluded) =
            (selection.set.into(), selection.without.unwrap_or(selection.set).into());
        let commands = match &self.levels {
            Some(levels) => levels.choose(pass, selected, excluded, push.exclusion)?,
            None => (&copy.commands).into(),
        };
        let places = (&copy.places).into();
        let (sums, draws) = (sums.into(), (&self.buffers.draws).into());
        let count = PackCountComp { selected, excluded, commands, places, sums };
        recorder.dispatch(&self.pipelines.count, &count, &push, [push.words, 1])?;
        if self.packing.pack {
            recorder.barrier(&[Use::Compute], &[Use::Compute]);
            let scatter = PackScatterComp { selected, excluded, commands, places, sums, draws };
            recorder.dispatch(&self.pipelines.scatter, &scatter, &push, [push.words, 1])?;
        } else {
            let sparse = PackSparseComp { selected, excluded, commands, draws };
            recorder.dispatch(&self.pipelines.sparse, &sparse, &push, [pass.world.slots(), 1])?;
        }
        Ok(())
    }
}

fn push_constants(pass: &Recording<'_>, exclude: bool) -> PackPush {
    let (words, short_runs) = (pass.world.words(), pass.world.state.layout.batches.len() as u32);
    let long_runs = short_runs + (words >> RUN_BITS) + 1;
    PackPush { words, exclusion: if exclude { u32::MAX } else { 0 }, short_runs, long_runs }
}
