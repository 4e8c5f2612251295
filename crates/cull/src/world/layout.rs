//! Gives each object a slot: its place in draw order, and its bit in every set.

use std::{
    collections::BTreeMap,
    sync::atomic::{AtomicU64, Ordering},
};

use shaders::cull::NO_OBJECT;

use crate::{Error, Object, Result};

/// Sorts the batches that occlude before those that do not, and each part by bucket.
type Key = (bool, u32);

fn key(object: &Object) -> Key {
    (!object.occludes, object.bucket)
}

/// The slots of the objects that are drawn together. They start and end on a word of 32.
#[derive(Debug, Clone)]
pub(crate) struct BatchSlots {
    pub(crate) bucket: u32,
    pub(crate) occludes: bool,
    pub(crate) first: u32,
    /// No later slot of the batch has ever been taken.
    pub(crate) used: u32,
    pub(crate) capacity: u32,
    free: Vec<u32>,
}

#[derive(Debug, Default)]
pub(crate) struct Layout {
    /// Differs between any two layouts, also of different worlds.
    pub(crate) id: u64,
    pub(crate) batches: Vec<BatchSlots>,
    /// The object in each slot.
    pub(crate) objects: Vec<u32>,
}

pub(super) fn unique_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl Layout {
    /// Empty slots for `objects`. A batch that outgrew `earlier` gets room to grow on, so that
    /// adding objects one by one costs constant time on average.
    pub(super) fn new<'a>(
        objects: impl Iterator<Item = &'a Object>,
        earlier: &Self,
        limit: usize,
    ) -> Result<Self> {
        let mut counts: BTreeMap<Key, usize> = BTreeMap::new();
        for object in objects {
            *counts.entry(key(object)).or_default() += 1;
        }
        let total: usize = counts.values().sum();
        let roomy = |(&key, &count): (&Key, &usize)| {
            let had = earlier.find(key).map_or(0, |batch| earlier.batches[batch].capacity as usize);
            let spare = (count / 2).max(total / 16 / counts.len());
            if count > had && !earlier.objects.is_empty() { count + spare } else { count.max(had) }
        };
        let round = |count: usize| count.next_multiple_of(32);
        let mut capacities: Vec<_> = counts.iter().map(roomy).map(round).collect();
        if capacities.iter().sum::<usize>() > limit {
            capacities = counts.values().copied().map(round).collect();
        }
        let count = capacities.iter().sum();
        if count > limit {
            return Err(Error::TooManyObjects { count, limit });
        }
        let mut end = 0;
        let batch = |(&(blended, bucket), capacity): (&Key, usize)| {
            let (first, capacity) = (end, capacity as u32);
            end += capacity;
            BatchSlots { bucket, occludes: !blended, first, used: 0, capacity, free: Vec::new() }
        };
        let batches = counts.keys().zip(capacities).map(batch).collect();
        Ok(Self { id: unique_id(), batches, objects: vec![NO_OBJECT; count] })
    }

    fn find(&self, key: Key) -> Option<usize> {
        self.batches.binary_search_by_key(&key, |batch| (!batch.occludes, batch.bucket)).ok()
    }

    /// The index of the batch that a slot belongs to.
    pub(crate) fn batch_of(&self, slot: u32) -> usize {
        self.batches.partition_point(|batch| batch.first <= slot) - 1
    }

    /// Takes a free slot in the object's batch, if there is one.
    pub(super) fn take(&mut self, id: u32, object: &Object) -> Option<u32> {
        let index = self.find(key(object))?;
        let batch = &mut self.batches[index];
        let slot = batch.free.pop().or_else(|| {
            (batch.used < batch.capacity).then(|| {
                batch.used += 1;
                batch.first + batch.used - 1
            })
        })?;
        self.objects[slot as usize] = id;
        Some(slot)
    }

    pub(super) fn release(&mut self, slot: u32) {
        self.objects[slot as usize] = NO_OBJECT;
        let batch = self.batch_of(slot);
        self.batches[batch].free.push(slot);
    }
}
