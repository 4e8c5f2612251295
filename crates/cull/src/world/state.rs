//! The host's side of a world: its objects, and what has changed since the last flush.

use std::ops::Range;

use bvh::{Aabb, Forest, OrientedBox, Pages};
use shaders::cull::{MAX_GROUP_LEAVES, Move, NO_NODE, NO_OBJECT};

use super::{
    device_bounds::{DeviceBounds, Sources},
    layout::Layout,
    options::coarseness,
};
use crate::{Error, Object, ObjectId, Result};

/// As in `world.glsl`.
const MAX_COORDINATE: f32 = 1e15;
/// The box of an object that may be anywhere.
pub(crate) const EVERYWHERE: Aabb = Aabb::from_corners([-MAX_COORDINATE; 3], [MAX_COORDINATE; 3]);

pub(crate) struct Entry {
    pub(crate) object: Object,
    pub(crate) hidden: bool,
    /// `None` until the next layout, if there was no room.
    slot: Option<u32>,
    /// Its place in the list of moves, if the move there is for its slot.
    last_move: u32,
}

impl Entry {
    /// Its share of [`State::shown`].
    fn shown(&self) -> (u64, u64) {
        let (draw, count) = (&self.object.draw, u64::from(!self.hidden));
        (count, count * u64::from(draw.index_count / 3) * u64::from(draw.instance_count))
    }

    fn queued_move<'a>(&self, moves: &'a mut [Move]) -> Option<&'a mut Move> {
        moves.get_mut(self.last_move as usize).filter(|it| Some(it.slot) == self.slot)
    }
}

/// What the device's copy lacks, unless [`Forest::build_id`] has changed.
#[derive(Default)]
pub(super) struct Changes {
    pub(super) moves: Vec<Move>,
    /// The slots with any other change. None of them has a move.
    pub(super) slots: Vec<u32>,
    pub(super) tree: bvh::Changes,
    pub(super) batches: bool,
}

pub(crate) struct State {
    entries: Pages<Option<Entry>>,
    /// No higher number has been given out.
    pub(super) id_count: u32,
    free_ids: Vec<u32>,
    limit: usize,
    pub(crate) layout: Layout,
    pub(crate) forest: Forest,
    /// The number of shown objects, and of their triangles.
    pub(crate) shown: (u64, u64),
    sources: Sources,
    /// Rises when the sources cover other objects.
    pub(crate) coverage: u64,
    pub(super) auto_rebuild: bool,
    pub(super) detail_first: bool,
    pub(super) changes: Changes,
    /// Whether each slot is among `changes.slots`.
    is_changed: Pages<bool>,
    is_settled: bool,
    needs_layout: bool,
    needs_rebuild: bool,
}

#[inline]
pub(super) fn check_bounds(id: ObjectId, bounds: &Aabb) -> Result<()> {
    let sound = EVERYWHERE.contains(bounds) && bounds.min.cmple(bounds.max).all();
    if sound { Ok(()) } else { Err(Error::BadBounds(id.0)) }
}

impl State {
    pub(super) fn new(limit: usize, node_limit: u32, threads: usize) -> Self {
        Self {
            entries: Pages::default(),
            id_count: 0,
            free_ids: Vec::new(),
            limit,
            layout: Layout::default(),
            forest: Forest::new(MAX_GROUP_LEAVES, node_limit, threads),
            shown: (0, 0),
            sources: Sources::default(),
            coverage: 0,
            auto_rebuild: true,
            detail_first: false,
            changes: Changes::default(),
            is_changed: Pages::default(),
            is_settled: false,
            needs_layout: true,
            needs_rebuild: false,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.id_count as usize - self.free_ids.len()
    }

    /// Every object's number stays below this until the number of slots changes.
    pub(crate) fn id_limit(&self) -> usize {
        // A new number is made only when none is free, so it is below the number of objects.
        self.layout.objects.len().max(self.id_count as usize)
    }

    #[inline]
    pub(super) fn entry(&self, id: ObjectId) -> Result<&Entry> {
        self.entries.get(id.0).and_then(Option::as_ref).ok_or(Error::NoSuchObject(id.0))
    }

    pub(crate) fn slot_of(&self, id: ObjectId) -> Option<u32> {
        self.entry(id).ok()?.slot
    }

    /// The object in a slot, unless the slot is empty or the object hidden.
    pub(crate) fn shown_in(&self, slot: u32) -> Option<&Object> {
        let entry = self.entries.get(*self.layout.objects.get(slot as usize)?)?.as_ref()?;
        (!entry.hidden).then_some(&entry.object)
    }

    /// All that the host knows of where a slot's shown object is.
    pub(crate) fn bounds_in(&self, slot: u32) -> Option<Aabb> {
        let bounds = self.shown_in(slot)?.bounds;
        let is_on_device = self.sources.covers(ObjectId(self.layout.objects[slot as usize]));
        Some(if is_on_device { EVERYWHERE } else { bounds })
    }

    pub(super) fn insert(&mut self, object: Object) -> Result<ObjectId> {
        let id = ObjectId(self.free_ids.last().copied().unwrap_or(self.id_count));
        check_bounds(id, &object.bounds)?;
        if self.len() >= self.limit {
            return Err(Error::TooManyObjects { count: self.len() + 1, limit: self.limit });
        }
        self.id_count += u32::from(self.free_ids.pop().is_none());
        let slot = (!self.needs_layout).then(|| self.layout.take(id.0, &object)).flatten();
        match slot {
            Some(slot) => self.forest.insert(slot, object.bounds),
            None => self.needs_layout = true,
        }
        self.replace(id, Some(Entry { object, hidden: false, slot, last_move: u32::MAX }));
        Ok(id)
    }

    pub(super) fn remove(&mut self, id: ObjectId) -> Result<()> {
        if let Entry { object, slot: Some(slot), .. } = *self.entry(id)? {
            self.layout.release(slot, &object);
            self.forest.remove(slot);
        }
        self.replace(id, None);
        self.free_ids.push(id.0);
        Ok(())
    }

    /// Gives an object a box that has been checked.
    #[inline]
    pub(super) fn move_to(
        &mut self,
        id: ObjectId,
        bounds: Aabb,
        oriented: Option<OrientedBox>,
    ) -> Result<()> {
        let Some(Some(entry)) = self.entries.get_mut(id.0) else {
            return Err(Error::NoSuchObject(id.0));
        };
        if (entry.object.bounds, entry.object.oriented) == (bounds, oriented) {
            return Ok(());
        }
        (entry.object.bounds, entry.object.oriented, self.is_settled) = (bounds, oriented, false);
        let Some(slot) = entry.slot else { return Ok(()) };
        let leaf = self.forest.move_to(slot, bounds).unwrap_or(NO_NODE);
        if oriented.is_some() || entry.hidden || self.is_changed.get(slot) == Some(&true) {
            return self.change(id, |_| {});
        }
        let moved = Move { low: bounds.min.into(), slot, high: bounds.max.into(), leaf };
        let moves = &mut self.changes.moves;
        if let Some(queued) = entry.queued_move(moves) {
            *queued = moved;
        } else {
            entry.last_move = moves.len() as u32;
            moves.push(moved);
        }
        Ok(())
    }

    /// Changes anything but an object's box and batch.
    pub(super) fn change(&mut self, id: ObjectId, change: impl FnOnce(&mut Entry)) -> Result<()> {
        let mut entry = Entry { ..*self.entry(id)? };
        change(&mut entry);
        self.replace(id, Some(entry));
        Ok(())
    }

    fn replace(&mut self, id: ObjectId, new: Option<Entry>) {
        let stored = self.entries.at(id.0);
        let [before, after] = [&*stored, &new].map(|it| it.as_ref().map_or((0, 0), Entry::shown));
        self.shown = (
            self.shown.0 - before.0 + after.0,
            self.shown.1.wrapping_sub(before.1).wrapping_add(after.1),
        );
        if let Some(queued) = stored.as_ref().and_then(|it| it.queued_move(&mut self.changes.moves))
        {
            queued.slot = NO_OBJECT;
        }
        let slot = new.as_ref().or(stored.as_ref()).and_then(|entry| entry.slot);
        (*stored, self.is_settled) = (new, false);
        if let Some(slot) = slot {
            self.forest.touch(slot);
            if !std::mem::replace(self.is_changed.at(slot), true) {
                self.changes.slots.push(slot);
            }
        }
    }

    pub(super) fn set_sources(&mut self, sources: Sources) {
        for id in self.sources.dropped_by(&sources, self.id_count).into_iter().flatten() {
            if let Ok(&Entry { object, slot: Some(slot), .. }) = self.entry(ObjectId(id)) {
                self.forest.move_to(slot, object.bounds);
                let unchanged = self.entry(ObjectId(id)).ok().map(|entry| Entry { ..*entry });
                self.replace(ObjectId(id), unchanged);
            }
        }
        self.coverage += u64::from(!self.sources.ranges().eq(sources.ranges()));
        (self.sources, self.is_settled) = (sources, false);
    }

    /// Each source that may have objects, and their numbers.
    pub(super) fn live_sources(&self) -> impl Iterator<Item = (&DeviceBounds, Range<u32>)> {
        self.sources.below(if self.len() > 0 { self.id_count } else { 0 })
    }

    /// Tells the forest where the device had an object some frames ago.
    pub(super) fn take_sample(&mut self, id: ObjectId, bounds: Aabb) {
        let is_useful =
            bounds != EVERYWHERE && check_bounds(id, &bounds).is_ok() && self.sources.covers(id);
        if let Some(slot) = self.slot_of(id).filter(|_| is_useful) {
            self.forest.move_to(slot, bounds);
        }
    }

    pub(super) fn request_rebuild(&mut self) {
        (self.needs_rebuild, self.is_settled) = (true, false);
    }

    pub(super) fn is_settled(&self) -> bool {
        self.is_settled
    }

    /// Brings the layout and the forest up to date. [`State::forget_changes`] follows.
    pub(super) fn settle(&mut self) -> Result<()> {
        let needed = self.len() + 32 * self.layout.batches.len();
        if self.needs_layout
            || (self.needs_rebuild && self.layout.objects.len() > 4 * needed + 4096)
        {
            self.lay_out()?;
        }
        // So many patches might not fit in a buffer.
        if self.needs_rebuild || self.changes.slots.len() > self.limit / 2 {
            self.forest.rebuild();
        } else {
            self.changes.tree = self.forest.settle(self.auto_rebuild);
        }
        self.changes.batches = self.layout.settle();
        (self.needs_rebuild, self.is_settled) = (false, true);
        Ok(())
    }

    pub(super) fn forget_changes(&mut self) {
        self.changes.slots.drain(..).for_each(|slot| *self.is_changed.at(slot) = false);
        self.changes.moves.clear();
        self.changes.tree = bvh::Changes::default();
    }

    fn lay_out(&mut self) -> Result<()> {
        let objects = self.entries.iter().filter_map(|(_, entry)| Some(&entry.as_ref()?.object));
        self.layout = Layout::new(objects, self.limit)?;
        self.forest.clear();
        let mut ids: Vec<_> = (0..self.id_count).collect();
        if self.detail_first {
            ids.sort_by_cached_key(|&id| {
                self.entries.at(id).as_ref().map(|it| coarseness(&it.object))
            });
        }
        for id in ids {
            if let Some(entry) = self.entries.at(id) {
                entry.slot = self.layout.take(id, &entry.object);
                entry.slot.into_iter().for_each(|it| self.forest.insert(it, entry.object.bounds));
            }
        }
        (self.needs_layout, self.needs_rebuild) = (false, true);
        Ok(())
    }
}

#[cfg(test)]
#[path = "state_tests.rs"]
mod tests;
