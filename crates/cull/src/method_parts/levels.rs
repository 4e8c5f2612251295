//! The ratio rule on the device; see `choose_levels.comp`.

use std::mem::offset_of;

use bytemuck::Zeroable;
use shaders::cull::{Choice, ChooseLevelsComp, Command, LevelTotals, LevelsPush, LowerLevel};
use vk_core::{Bindings, Buffer, Device, Pipeline, Resource, Use};

use super::{Recording, Worklist, Worklists, WorldSize};
use crate::{RatioRule, Result};

/// An object without a count is taken to show whole from this share of the image on.
const WHOLE_FROM: f32 = 0.02;
/// A count is worthless for an object that is smaller than this many of the camera's last step.
const STALE_STEPS: f32 = 2.0;

/// Chooses each drawn object's level of detail by what it showed in the last frame.
pub(super) struct Levels {
    rule: RatioRule,
    choose: Pipeline,
}

pub(super) struct LevelMemory {
    frames: u32,
    choices: Buffer,
    /// `LevelTotals`, then a word for each `ObjectId`. Once all is drawn, the method adds each
    /// object's visible pixels to its word.
    pub(super) counts: Buffer,
    /// The commands to pack from.
    pub(super) chosen: Buffer,
}

impl LevelMemory {
    pub(super) fn new(pass: &Recording<'_>) -> Result<Self> {
        let size = WorldSize::of(pass.world);
        let words = size_of::<LevelTotals>() as u32 / 4 + size.ids;
        Ok(Self {
            frames: 0,
            choices: pass.buffer::<Choice>("levels of detail", size.slots)?,
            counts: pass.buffer::<u32>("visible pixels", words)?,
            chosen: pass.buffer::<Command>("commands of the chosen levels", size.slots)?,
        })
    }

    /// Starts a frame, by transfers.
    pub(super) fn clear(&mut self, pass: &Recording<'_>, is_new: bool) {
        let recorder = pass.recorder();
        if is_new {
            self.frames = 0;
            [&self.choices, &self.chosen, &self.counts]
                .into_iter()
                .for_each(|it| recorder.fill(it, 0));
        } else {
            recorder.update(&self.counts, &LevelTotals::zeroed());
        }
        self.frames = self.frames.wrapping_add(1);
        for (name, offset) in [
            ("simplified", offset_of!(LevelTotals, simplified)),
            ("visible_pixels", offset_of!(LevelTotals, visible_pixels)),
            ("projected_pixels", offset_of!(LevelTotals, projected_pixels)),
        ] {
            pass.gauge(name, &self.counts, offset as u64);
        }
    }
}

impl Levels {
    pub(super) fn new(device: &Device, rule: RatioRule) -> Result<Self> {
        Ok(Self { rule, choose: Pipeline::compute(device, ChooseLevelsComp::SHADER, &[])? })
    }

    /// Writes [`LevelMemory::chosen`] for a set, after and before compute shaders.
    pub(super) fn choose(
        &self,
        pass: &Recording<'_>,
        memory: &LevelMemory,
        listed: Resource,
        (lists, tally): (&Worklists, Worklist),
    ) -> Result<()> {
        let (recorder, world) = (pass.recorder(), pass.world);
        let commands = (&world.copy.commands).into();
        let bindings = ChooseLevelsComp {
            view: pass.view(),
            listed,
            places: world.places(),
            records: world.records(),
            shapes: world.shapes(),
            commands,
            levels: world.lower_levels.buffer().map_or(commands, Into::into),
            choices: (&memory.choices).into(),
            counts: (&memory.counts).into(),
            chosen: (&memory.chosen).into(),
            heads: lists.bindings().0,
        };
        let push = self.push_constants(pass, memory.frames, tally);
        recorder.dispatch(&self.choose, &bindings, &push, [push.words, 1])?;
        recorder.barrier(&[Use::Compute], &[Use::Compute, Use::Indirect, Use::CopyFrom]);
        Ok(())
    }

    fn push_constants(&self, pass: &Recording<'_>, frames: u32, tally: Worklist) -> LevelsPush {
        let rated = self.rule.rated_pixels(pass.frame.depth.size);
        let [width, height] = pass.projection.block().size;
        let step = pass.earlier.map_or(0.0, |it| it.anchor().distance(pass.projection.anchor()));
        let level_bytes = pass.world.lower_levels.buffer().map_or(0, Buffer::size);
        LevelsPush {
            words: pass.world.words(),
            tally: tally.head,
            frame: frames.wrapping_add(1),
            ratio: self.rule.ratio,
            barely_visible: rated.start,
            max_visible: rated.end,
            whole_from: if frames == 1 { 1e-3 } else { WHOLE_FROM * width * height },
            stale_size: STALE_STEPS * step as f32,
            level_count: (level_bytes / size_of::<LowerLevel>() as u64) as u32,
        }
    }
}
