//! The objects' simplified levels, by [`ObjectId`]. A world without any holds nothing for them.

use bytemuck::Zeroable;
use shaders::cull::LowerLevel;
use vk_core::{Buffer, Use};

use super::{encode::command, staging::Staging};
use crate::{ObjectId, Result, Simplified, method_parts::ALL_USES};

#[derive(Default)]
pub(crate) struct LowerLevels {
    levels: Vec<Option<Simplified>>,
    changed: Vec<u32>,
    /// The device's copy, and the build of the tree that it came with.
    copy: Option<(Buffer, u64)>,
}

impl LowerLevels {
    pub(crate) fn get(&self, id: ObjectId) -> Option<&Simplified> {
        self.levels.get(id.0 as usize)?.as_ref()
    }

    pub(super) fn set(&mut self, id: ObjectId, level: Option<Simplified>) {
        if level.is_some() || self.get(id).is_some() {
            self.levels.resize(self.levels.len().max(id.0 as usize + 1), None);
            self.levels[id.0 as usize] = level;
            self.changed.push(id.0);
        }
    }

    /// A `LowerLevel` for each of the first objects.
    pub(crate) fn buffer(&self) -> Option<&Buffer> {
        self.copy.as_ref().map(|(buffer, _)| buffer)
    }

    /// A new `build` uploads everything, because it may follow a flush that was discarded.
    pub(super) fn flush(&mut self, staging: Staging<'_>, build: u64) -> Result<()> {
        const NAME: &str = "simplified levels";
        let Staging { recorder, slot, .. } = staging;
        let (device, stride) = (recorder.device(), size_of::<LowerLevel>() as u64);
        let room = self.levels.len().next_power_of_two();
        match &mut self.copy {
            Some((buffer, of_build)) if *of_build == build => {
                let had = (buffer.size() / stride) as usize;
                staging.grow::<LowerLevel>(buffer, NAME, [had, room], 0)?;
            }
            _ if self.levels.is_empty() => {}
            _ => {
                let buffer = Buffer::storage::<LowerLevel>(device, NAME, room)?;
                recorder.fill(&buffer, 0);
                recorder.barrier(&[Use::CopyTo], ALL_USES);
                // Without an earlier copy, every level is among the changed ones already.
                if let Some(earlier) = self.copy.replace((buffer, build)) {
                    slot.retire(earlier);
                    let ids = 0..self.levels.len() as u32;
                    self.changed = ids.filter(|&id| self.levels[id as usize].is_some()).collect();
                }
            }
        }
        let Some((buffer, _)) = self.copy.as_ref().filter(|_| !self.changed.is_empty()) else {
            return Ok(());
        };
        self.changed.sort_unstable();
        self.changed.dedup();
        let levels: Vec<_> = self.changed.iter().map(|&id| self.on_device(ObjectId(id))).collect();
        let staging = Buffer::upload(device, "changed levels", &levels, Default::default())?;
        recorder.barrier(ALL_USES, &[Use::CopyTo]);
        let mut offset = 0;
        for run in self.changed.chunk_by(|a, b| a + 1 == *b) {
            let size = run.len() as u64 * stride;
            recorder.copy_range((&staging, offset), (buffer, u64::from(run[0]) * stride), size);
            offset += size;
        }
        recorder.barrier(&[Use::CopyTo], ALL_USES);
        slot.retire(staging);
        self.changed = Vec::new();
        Ok(())
    }

    fn on_device(&self, id: ObjectId) -> LowerLevel {
        // A coverage of zero would say that there is no level.
        let on_device = |level: &Simplified| LowerLevel {
            command: command(level.draw),
            coverage: if level.coverage > 1e-6 { level.coverage.min(1.0) } else { 1e-6 },
        };
        self.get(id).map_or(LowerLevel::zeroed(), on_device)
    }
}
