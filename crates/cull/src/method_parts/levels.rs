//! The ratio rule on the device; see `choose_levels.comp`.

use std::mem::offset_of;

use bytemuck::Zeroable;
use shaders::cull::{Choice, ChooseLevelsComp, Command, LevelTotals, LevelsPush, LowerLevel};
use vk_core::{Bindings, Buffer, Device, Pipeline, Resource, Use};

use super::{PerWorld, Recording};
use crate::{RatioRule, Result};

/// An object without a count is taken to show whole from this share of the image on.
const WHOLE_FROM: f32 = 0.02;
/// A count is worthless for an object that is smaller than this many of the camera's last step.
const STALE_STEPS: f32 = 2.0;

/// Chooses each drawn object's level of detail by what it showed in the last frame.
pub struct Levels {
    rule: RatioRule,
    choose: Pipeline,
    buffers: PerWorld<Buffers>,
}

struct Buffers {
    frames: u32,
    choices: Buffer,
    counts: Buffer,
    chosen: Buffer,
}

/// [`Levels`] during a frame.
#[derive(Clone, Copy)]
pub struct FrameLevels<'a> {
    choose: &'a Pipeline,
    buffers: &'a Buffers,
    push: LevelsPush,
}

impl Levels {
    /// Creates the pipeline.
    pub fn new(device: &Device, rule: RatioRule) -> Result<Self> {
        let choose = Pipeline::compute(device, ChooseLevelsComp::SHADER, &[])?;
        Ok(Self { rule, choose, buffers: PerWorld::default() })
    }

    /// Call it before [`Recording::end_setup`].
    pub fn begin(&mut self, pass: &Recording<'_>) -> Result<FrameLevels<'_>> {
        let (recorder, world) = (pass.recorder(), pass.world);
        let buffers = self.buffers.get(pass, |pass| {
            let words = size_of::<LevelTotals>() as u32 / 4 + world.id_limit();
            Ok(Buffers {
                frames: 0,
                choices: pass.buffer::<Choice>("levels of detail", world.slots())?,
                counts: pass.buffer::<u32>("visible pixels", words)?,
                chosen: pass.buffer::<Command>("commands of the chosen levels", world.slots())?,
            })
        })?;
        let is_first = buffers.frames == 0 || pass.earlier.is_none();
        if is_first {
            [&buffers.choices, &buffers.chosen].into_iter().for_each(|it| recorder.fill(it, 0));
        }
        buffers.frames = buffers.frames.wrapping_add(1);
        recorder.update(&buffers.counts, &LevelTotals::zeroed());
        for (name, offset) in [
            ("simplified", offset_of!(LevelTotals, simplified)),
            ("visible_pixels", offset_of!(LevelTotals, visible_pixels)),
            ("projected_pixels", offset_of!(LevelTotals, projected_pixels)),
        ] {
            pass.gauge(name, &buffers.counts, offset as u64);
        }
        let rated = self.rule.rated_pixels(pass.frame.depth.size);
        let [width, height] = pass.projection.block().size;
        let step =
            pass.earlier.as_ref().map_or(0.0, |it| it.anchor().distance(pass.projection.anchor()));
        let level_bytes = world.lower_levels.buffer().map_or(0, Buffer::size);
        let push = LevelsPush {
            words: world.words(),
            exclusion: 0,
            occluder_words: world.occluder_slots() / 32,
            frame: buffers.frames.wrapping_add(1),
            ratio: self.rule.ratio,
            barely_visible: rated.start,
            max_visible: rated.end,
            whole_from: if is_first { 1e-3 } else { WHOLE_FROM * width * height },
            stale_size: STALE_STEPS * step as f32,
            level_count: (level_bytes / size_of::<LowerLevel>() as u64) as u32,
        };
        Ok(FrameLevels { choose: &self.choose, buffers, push })
    }
}

impl FrameLevels<'_> {
    /// `LevelTotals`, then a word for each `ObjectId`. Once all is drawn, the method adds each
    /// object's visible pixels to its word.
    pub fn counts(&self) -> Resource {
        (&self.buffers.counts).into()
    }

    /// Returns the commands to pack a list from; the arguments are those of `pack.glsl`.
    pub(super) fn choose(
        &self,
        pass: &Recording<'_>,
        selected: Resource,
        excluded: Resource,
        exclusion: u32,
    ) -> Result<Resource> {
        let (recorder, world) = (pass.recorder(), pass.world);
        let (commands, chosen) = ((&world.copy.commands).into(), (&self.buffers.chosen).into());
        let bindings = ChooseLevelsComp {
            view: pass.view(),
            selected,
            excluded,
            records: world.records(),
            shapes: world.shapes(),
            commands,
            levels: world.lower_levels.buffer().map_or(commands, Into::into),
            choices: (&self.buffers.choices).into(),
            counts: self.counts(),
            chosen,
        };
        let push = LevelsPush { exclusion, ..self.push };
        recorder.dispatch(self.choose, &bindings, &push, [push.words, 1])?;
        recorder.barrier(&[Use::Compute], &[Use::Compute]);
        Ok(chosen)
    }
}
