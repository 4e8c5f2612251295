//! Gives each object a slot: its place in a list of commands, and its bit in every set.

use std::{
    collections::BTreeMap,
    ops::Range,
    sync::atomic::{AtomicU64, Ordering},
};

use bvh::Ranges;
use shaders::cull::NO_OBJECT;

use crate::{Error, Object, Result};

/// Sorts the batches that occlude before those that do not, and each part by bucket.
type Key = (bool, u32);

fn key(object: &Object) -> Key {
    (!object.occludes, object.bucket)
}

/// The slots of objects that are drawn together. They start and end on a word of 32.
#[derive(Debug, Clone)]
pub(crate) struct BatchSlots {
    pub(crate) bucket: u32,
    pub(crate) occludes: bool,
    pub(crate) first: u32,
    /// No later slot of the batch is taken.
    pub(crate) used: u32,
    pub(crate) capacity: u32,
    free: Vec<u32>,
}

impl BatchSlots {
    fn new((blended, bucket): Key, first: u32, capacity: u32) -> Self {
        Self { bucket, occludes: !blended, first, used: 0, capacity, free: Vec::new() }
    }

    fn key(&self) -> Key {
        (!self.occludes, self.bucket)
    }

    fn slots(&self) -> Range<u32> {
        self.first..self.first + self.capacity
    }

    fn take(&mut self) -> Option<u32> {
        self.free.pop().or_else(|| {
            (self.used < self.capacity).then(|| {
                self.used += 1;
                self.first + self.used - 1
            })
        })
    }
}

/// A bucket that is new or full gets another batch, so no object has to change its slot.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    /// Differs between any two layouts, also of different worlds.
    pub(crate) id: u64,
    /// In draw order, which need not be that of their slots.
    pub(crate) batches: Vec<BatchSlots>,
    /// The object in each slot.
    pub(crate) objects: Vec<u32>,
    /// As of the last [`Layout::settle`]; 0 for a word that no batch has.
    batch_of_word: Vec<u32>,
    has_new_batches: bool,
    in_batches: Ranges,
    limit: u32,
}

impl Layout {
    /// Just enough empty slots for `objects`, in one batch for each bucket.
    pub(super) fn new<'a>(objects: impl Iterator<Item = &'a Object>, limit: usize) -> Result<Self> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(1);
        let mut counts: BTreeMap<Key, u32> = BTreeMap::new();
        for object in objects {
            *counts.entry(key(object)).or_default() += 1;
        }
        let mut in_batches = Ranges::default();
        let batch = |(key, count): (Key, u32)| {
            let capacity = count.next_multiple_of(32);
            BatchSlots::new(key, in_batches.take(capacity), capacity)
        };
        let batches = counts.into_iter().map(batch).collect();
        let count = in_batches.end() as usize;
        if count > limit {
            return Err(Error::TooManyObjects { count, limit });
        }
        Ok(Self {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            batches,
            objects: vec![NO_OBJECT; count],
            batch_of_word: Vec::new(),
            has_new_batches: true,
            in_batches,
            limit: limit as u32 / 32 * 32,
        })
    }

    /// The index of the batch that a slot belongs to.
    pub(crate) fn batch_of(&self, slot: u32) -> usize {
        self.batch_of_word[slot as usize / 32] as usize
    }

    fn batches_of(&self, key: Key) -> Range<usize> {
        self.batches.partition_point(|batch| batch.key() < key)
            ..self.batches.partition_point(|batch| batch.key() <= key)
    }

    /// Takes a free slot in the object's bucket. There is none only at the limit.
    pub(super) fn take(&mut self, id: u32, object: &Object) -> Option<u32> {
        let of_bucket = self.batches_of(key(object));
        let free = self.batches[of_bucket].iter_mut().find_map(BatchSlots::take);
        let slot = free.or_else(|| self.grow(key(object))?.take())?;
        self.objects[slot as usize] = id;
        Some(slot)
    }

    pub(super) fn release(&mut self, slot: u32, object: &Object) {
        self.objects[slot as usize] = NO_OBJECT;
        let of_bucket = self.batches_of(key(object));
        for batch in self.batches[of_bucket].iter_mut().filter(|it| it.slots().contains(&slot)) {
            batch.free.push(slot);
            if batch.free.len() == batch.used as usize {
                (batch.free, batch.used) = (Vec::new(), 0);
            }
        }
    }

    /// Gives a full bucket more slots, first those of batches that stand empty.
    fn grow(&mut self, key: Key) -> Option<&mut BatchSlots> {
        self.has_new_batches = true;
        for empty in self.batches.extract_if(.., |batch| batch.used == 0) {
            self.in_batches.release(empty.slots());
        }
        let of_bucket = self.batches_of(key);
        let capacities = self.batches[of_bucket.clone()].iter().map(|batch| batch.capacity);
        let (all, added) = (capacities.clone().sum::<u32>(), capacities.skip(1).sum::<u32>());
        // Small buckets grow fourfold and large ones by an eighth, but what is added keeps doubling.
        let wanted = (3 * all).clamp(128, 4096).max(all / 8).max(added).next_multiple_of(32);
        let first = self.in_batches.take(wanted);
        let end = (first + wanted).min(self.limit);
        if end < first + wanted {
            self.in_batches.release(end..first + wanted);
        }
        let slots = self.objects.len() as u32;
        if end > slots {
            let roomy = end.max(slots + slots / 8).next_multiple_of(32).min(self.limit);
            self.objects.resize(roomy as usize, NO_OBJECT);
        }
        let before = of_bucket.clone().find(|&index| self.batches[index].slots().end == first);
        if before.is_none() {
            self.batches.insert(of_bucket.end, BatchSlots::new(key, first, 0));
        }
        let batch = &mut self.batches[before.unwrap_or(of_bucket.end)];
        batch.capacity += end - first;
        Some(batch)
    }

    /// Numbers the batches, and returns whether they have changed.
    pub(super) fn settle(&mut self) -> bool {
        if self.has_new_batches {
            self.batch_of_word = vec![0; self.objects.len() / 32];
            for (index, batch) in (0..).zip(&self.batches) {
                self.batch_of_word[batch.first as usize / 32..][..batch.capacity as usize / 32]
                    .fill(index);
            }
        }
        std::mem::take(&mut self.has_new_batches)
    }
}
