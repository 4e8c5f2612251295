//! The steps of a frame, once its memory is cleared.

use shaders::cull::{
    JOINS_LIST, KEEPS_OTHERS, KEEPS_TAKEN, LISTS_DRAWN, STARTS_AFRESH, TAKES_BLENDED,
};
use vk_core::{Resource, Use};

use super::{OcclusionTest, Parts, Round, Sets, memory::Memory, tools::Tools};
use crate::{
    BufferSpan, DrawList, Error, Feedback, Phase, Result, Visible,
    method_parts::{
        ALL_USES, Recording, Target, packer::Packed, report::Gauge, visible_bits::VisibleBits,
    },
};

/// What is decided before a frame's first step.
#[derive(Clone, Copy, Default)]
pub(super) struct FramePlan {
    /// Whether tests follow the first list.
    pub(super) tests: bool,
    pub(super) has_near_round: bool,
    pub(super) filters: bool,
    pub(super) follows_cut: bool,
}

pub(super) struct RunningFrame<'a, T: OcclusionTest> {
    pub(super) tools: &'a Tools<T>,
    pub(super) memory: &'a Memory<T::Memory>,
    pub(super) plan: FramePlan,
}

/// `rule`, if it holds.
fn when(holds: bool, rule: u32) -> u32 {
    if holds { rule } else { 0 }
}

impl<T: OcclusionTest> RunningFrame<'_, T> {
    /// Lists what passed in the last frame and is still in a frustum.
    pub(super) fn first_round(
        &self,
        pass: &mut Recording<'_>,
        has_history: bool,
    ) -> Result<DrawList> {
        let (tools, plan, sets) = (self.tools, self.plan, self.sets());
        let is_due = |follows_cuts| !has_history || (plan.follows_cut && follows_cuts);
        let seeder = tools.seeder.as_ref().filter(|it| is_due(it.follows_cuts()));
        for view in self.memory.views.iter().filter(|_| seeder.is_some()) {
            pass.recorder().fill(&view.ranks, 0);
        }
        pass.recorder().barrier(&[Use::CopyTo], ALL_USES);
        if let Some(seeder) = seeder {
            pass.stage("choose occluders", |pass| {
                pass.for_each_view(|pass, index| {
                    seeder.record(pass, &self.memory.views[index].ranks, sets)
                })
            })?;
        }
        self.in_each_view(pass, T::forecast)?;
        pass.stage(if plan.tests { "pack occluders" } else { "pack" }, |pass| {
            let to = (sets, self.packed(0));
            if !plan.tests {
                tools.packer.admit(pass, to, STARTS_AFRESH | TAKES_BLENDED, Round::Last)?;
                return self.pack(pass, 0, Round::First);
            }
            let lists = when(tools.habits.lists_occluders || plan.filters, LISTS_DRAWN);
            pass.for_each_view(|pass, index| {
                // What one view leaves is kept for the next to look at.
                let keeps = when(index + 1 < self.memory.views.len(), KEEPS_OTHERS);
                let starts = if index == 0 { STARTS_AFRESH } else { JOINS_LIST };
                tools.packer.admit(pass, to, starts | keeps | lists, Round::First)
            })?;
            self.pack(pass, 0, Round::First)
        })
    }

    /// Tests, and lists what passes and is not drawn yet.
    pub(super) fn later_round(&self, pass: &mut Recording<'_>, round: Round) -> Result<DrawList> {
        self.in_each_view(pass, |test, pass, parts| test.test(pass, parts, round))?;
        // Blended objects wait for the last round. A filter starts from an empty set.
        let (is_last, filters) = (round == Round::Last, self.plan.filters);
        let rules = when(is_last, TAKES_BLENDED)
            | if filters { LISTS_DRAWN } else { KEEPS_TAKEN }
            | when(!(is_last && filters), KEEPS_OTHERS);
        let index = if is_last { 1 } else { 2 };
        pass.stage("pack occludees", |pass| {
            self.tools.packer.admit(pass, (self.sets(), self.packed(index)), rules, round)?;
            self.pack(pass, index, round)
        })
    }

    /// Finds what shows in the finished depth, as far as the method or the engine wants to know.
    pub(super) fn finish(
        &self,
        pass: &mut Recording<'_>,
        bits: &mut VisibleBits,
    ) -> Result<Visible> {
        if self.plan.filters {
            pass.stage("filter occluders", |pass| self.in_each_view(pass, T::filter))?;
        }
        if self.tools.habits.keeps_depth {
            self.in_each_view(pass, T::keep_depth)?;
        }
        let visible = if pass.frame.outputs.needs_result() {
            pass.stage("pack visible", |pass| self.result(pass, bits))?
        } else {
            Visible::default()
        };
        pass.close(&[Use::Compute, Use::Fragment, Use::CopyTo])?;
        Ok(visible)
    }

    fn result(&self, pass: &mut Recording<'_>, bits: &mut VisibleBits) -> Result<Visible> {
        let (packer, outputs) = (&self.tools.packer, pass.frame.outputs);
        let packed = self.packed(self.memory.packed.lists.len() - 1);
        let rules = STARTS_AFRESH | TAKES_BLENDED | when(self.plan.tests, KEEPS_TAKEN);
        packer.admit(pass, (self.sets(), packed), rules, Round::Last)?;
        let mut visible = Visible::default();
        if outputs.final_list {
            let batches = packer.commands(pass, packed, self.commands(pass), true)?;
            let (phase, ids) = (Phase::Visible, packer.ids(pass, packed)?);
            visible.list = Some(DrawList { batches, phase, first: false, flags: None, ids });
        }
        if let Some(buffer) = self.memory.bits.as_ref().filter(|_| outputs.has_bits()) {
            bits.record(pass, (&self.memory.packed.listed).into(), buffer)?;
            let span = BufferSpan::new(buffer.raw(), 0, buffer.size());
            visible.bits = outputs.device_bits.then_some(span);
        }
        pass.use_depth(Use::DepthTarget, &[Use::Compute, Use::CopyTo], &[Use::Any, Use::Host]);
        Ok(visible)
    }

    /// Makes the engine's list of the objects that were just admitted.
    fn pack(&self, pass: &mut Recording<'_>, index: usize, round: Round) -> Result<DrawList> {
        let (tools, memory, packed) = (self.tools, self.memory, self.packed(index));
        if let Some((levels, chosen)) = tools.levels.as_ref().zip(memory.levels.as_ref()) {
            let tally = (&memory.lists, packed.list.tally);
            levels.choose(pass, chosen, (&memory.packed.listed).into(), tally)?;
        }
        let is_last = round == Round::Last || !self.plan.tests;
        let batches = tools.packer.commands(pass, packed, self.commands(pass), is_last)?;
        let ids = tools.packer.ids(pass, packed)?;

        let name = if round == Round::First { "occluders" } else { "occludees" };
        let (buffer, offset) = (memory.lists.heads.raw(), packed.list.tally.head_offset());
        pass.report.gauges.borrow_mut().push(Gauge { name, buffer, offset, is_drawn: true });
        let max_draws = batches.iter().map(|batch| u64::from(batch.max_count)).sum();
        pass.count("max_draw_count", max_draws);
        if round == Round::First {
            pass.count("packed", tools.packer.packs(pass).into());
        }
        if tools.packer.packs(pass) {
            memory.lists.gauge(pass, "commands", packed.list.tally);
        } else {
            pass.count("commands", max_draws);
        }

        let mut also = Vec::from_iter(ids.map(|_| Use::Any));
        // If nothing is counted later, the figures leave under this list's barrier.
        if is_last && !self.plan.filters {
            pass.report.send(pass.recorder())?;
            also.push(Use::Host);
        }
        let writes_flags = tools.habits.feedback == Feedback::Flags;
        let flags = writes_flags.then(|| memory.flags.raw());
        Ok(DrawList { flags, ids, ..pass.list(batches, round.phase(), &also) })
    }

    fn commands(&self, pass: &Recording<'_>) -> Resource {
        self.memory.levels.as_ref().map_or(&pass.world.copy.commands, |it| &it.chosen).into()
    }

    fn packed(&self, index: usize) -> Packed<'_> {
        Packed { memory: &self.memory.packed, list: &self.memory.packed.lists[index] }
    }

    fn sets(&self) -> Sets<'_> {
        let (memory, plan) = (self.memory, self.plan);
        Sets {
            lists: &memory.lists,
            passed: (&memory.passed).into(),
            drawn: (&memory.drawn).into(),
            drawn_list: memory.drawn_list,
            occluder_tally: memory.packed.lists[0].tally.head,
            flags: (&memory.flags).into(),
            pixel_counts: memory.levels.as_ref().map(|it| (&it.counts).into()),
            near_tally: plan.has_near_round.then(|| memory.packed.lists[2].tally),
            filters: plan.filters,
            follows_cut: plan.follows_cut,
        }
    }

    fn in_each_view(
        &self,
        pass: &mut Recording<'_>,
        record: impl Fn(&T, &mut Recording<'_>, Parts<'_, T>) -> Result<()>,
    ) -> Result<()> {
        let views = &self.memory.views;
        pass.for_each_view(|pass, index| {
            let pipelines = self.tools.pipelines.known(Target::of(&pass.frame.depth));
            let parts = Parts {
                pipelines: pipelines.ok_or(Error::WrongStep)?,
                memory: &views[index].test,
                sets: self.sets(),
                is_last_view: index + 1 == views.len(),
            };
            record(&self.tools.test, pass, parts)
        })
    }
}
