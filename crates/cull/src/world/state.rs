//! The host's side of a world: its objects, and when to lay them out or rebuild the tree.

use bvh::{Aabb, Bvh};

use super::{
    layout::{Layout, unique_id},
    placement::Placement,
};
use crate::{Error, Object, ObjectId, Result};

/// Squares of coordinates must stay far from the end of single precision.
const MAX_COORDINATE: f32 = 1e15;
/// About how many tests of a loose object cost as much as one object's share of a rebuild.
const TESTS_PER_REBUILT_OBJECT: u64 = 16;

pub(crate) struct Entry {
    pub(crate) object: Object,
    pub(crate) hidden: bool,
    /// `None` until the next layout, if its batch was full.
    slot: Option<u32>,
}

impl Entry {
    fn shown_triangles(&self) -> u64 {
        let draw = &self.object.draw;
        u64::from(!self.hidden) * u64::from(draw.index_count / 3) * u64::from(draw.instance_count)
    }
}

pub(crate) struct State {
    entries: Vec<Option<Entry>>,
    free_ids: Vec<u32>,
    limit: usize,
    pub(crate) layout: Layout,
    pub(crate) placement: Placement,
    /// Differs between any two builds of the tree.
    pub(crate) build: u64,
    /// The number of shown objects, and of their triangles.
    pub(crate) shown: (u64, u64),
    pub(super) auto_rebuild: bool,
    /// The slots changed since the last `settle`, and for each slot whether it is among them.
    changed: Vec<u32>,
    is_changed: Vec<bool>,
    needs_layout: bool,
    needs_rebuild: bool,
    /// Tests spent on loose objects at rest since the last build.
    wasted_tests: u64,
}

pub(super) fn check_bounds(id: ObjectId, bounds: &Aabb) -> Result<()> {
    let sound =
        bounds.is_valid() && bounds.min.abs().max(bounds.max.abs()).max_element() <= MAX_COORDINATE;
    if sound { Ok(()) } else { Err(Error::BadBounds(id.0)) }
}

impl State {
    pub(super) fn new(limit: usize) -> Self {
        Self {
            entries: Vec::new(),
            free_ids: Vec::new(),
            limit,
            layout: Layout::default(),
            placement: Placement::default(),
            build: 0,
            shown: (0, 0),
            auto_rebuild: true,
            changed: Vec::new(),
            is_changed: Vec::new(),
            needs_layout: true,
            needs_rebuild: false,
            wasted_tests: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len() - self.free_ids.len()
    }

    /// Every object's number stays below this until the next layout.
    pub(crate) fn id_limit(&self) -> usize {
        // A new number is made only when none is free, so it is below the number of objects.
        self.entries.len().max(self.layout.objects.len())
    }

    pub(super) fn entry(&self, id: ObjectId) -> Result<&Entry> {
        self.entries.get(id.0 as usize).and_then(Option::as_ref).ok_or(Error::NoSuchObject(id.0))
    }

    pub(crate) fn slot_of(&self, id: ObjectId) -> Option<u32> {
        self.entry(id).ok()?.slot
    }

    /// The object in a slot, unless the slot is empty or the object hidden.
    pub(crate) fn shown_in(&self, slot: u32) -> Option<&Object> {
        let entry = self.entry(ObjectId(*self.layout.objects.get(slot as usize)?)).ok()?;
        (!entry.hidden).then_some(&entry.object)
    }

    pub(super) fn insert(&mut self, object: Object) -> Result<ObjectId> {
        let id = ObjectId(self.free_ids.last().copied().unwrap_or(self.entries.len() as u32));
        check_bounds(id, &object.bounds)?;
        if self.len() >= self.limit {
            return Err(Error::TooManyObjects { count: self.len() + 1, limit: self.limit });
        }
        if self.free_ids.pop().is_none() {
            self.entries.push(None);
        }
        let slot = self.layout.take(id.0, &object);
        self.needs_layout |= slot.is_none();
        self.replace(id, Some(Entry { object, hidden: false, slot }));
        Ok(id)
    }

    pub(super) fn remove(&mut self, id: ObjectId) -> Result<()> {
        if let Some(slot) = self.entry(id)?.slot {
            self.layout.release(slot);
        }
        self.replace(id, None);
        self.free_ids.push(id.0);
        Ok(())
    }

    pub(super) fn change(&mut self, id: ObjectId, change: impl FnOnce(&mut Entry)) -> Result<()> {
        let mut entry = Entry { ..*self.entry(id)? };
        change(&mut entry);
        self.replace(id, Some(entry));
        Ok(())
    }

    fn replace(&mut self, id: ObjectId, new: Option<Entry>) {
        let share = |entry: &Option<Entry>| {
            entry.as_ref().map_or((0, 0), |it| (u64::from(!it.hidden), it.shown_triangles()))
        };
        let stored = &mut self.entries[id.0 as usize];
        let (before, after) = (share(stored), share(&new));
        self.shown = (
            self.shown.0 - before.0 + after.0,
            self.shown.1.wrapping_sub(before.1).wrapping_add(after.1),
        );
        let slot = new.as_ref().or(stored.as_ref()).and_then(|entry| entry.slot);
        *stored = new;
        if let Some(slot) = slot
            && !std::mem::replace(&mut self.is_changed[slot as usize], true)
        {
            self.changed.push(slot);
        }
    }

    pub(super) fn request_rebuild(&mut self) {
        self.needs_rebuild = true;
    }

    pub(super) fn is_settled(&self) -> bool {
        self.changed.is_empty() && !self.needs_layout && !self.needs_rebuild
    }

    /// Brings the layout and the tree up to date, and returns the slots that changed within them.
    pub(super) fn settle(&mut self) -> Result<Vec<u32>> {
        if self.needs_layout {
            self.lay_out()?;
            self.build_tree(|_, _| true)?;
            return Ok(Vec::new());
        }
        let mut moving = 0;
        for &slot in &self.changed {
            let bounds = self.shown_in(slot).map(|object| object.bounds);
            self.placement.update(slot, bounds.as_ref());
            moving += usize::from(self.placement.is_loose(slot));
        }
        // As in renting or buying: rebuild once doing without has cost as much.
        self.wasted_tests += (self.placement.loose.len() - moving) as u64;
        let pays = self.wasted_tests > TESTS_PER_REBUILT_OBJECT * self.len() as u64;
        if self.needs_rebuild || (pays && self.auto_rebuild) {
            self.build_tree(|state, slot| {
                !(state.is_changed[slot as usize] && state.placement.is_loose(slot))
            })?;
        }
        for &slot in &self.changed {
            self.is_changed[slot as usize] = false;
        }
        Ok(std::mem::take(&mut self.changed))
    }

    fn lay_out(&mut self) -> Result<()> {
        let objects = self.entries.iter().flatten().map(|entry| &entry.object);
        self.layout = Layout::new(objects, &self.layout, self.limit)?;
        for (id, entry) in (0..).zip(&mut self.entries) {
            if let Some(entry) = entry {
                entry.slot = self.layout.take(id, &entry.object);
            }
        }
        self.changed.clear();
        self.is_changed = vec![false; self.layout.objects.len()];
        self.needs_layout = false;
        Ok(())
    }

    fn build_tree(&mut self, at_rest: impl Fn(&Self, u32) -> bool) -> Result<()> {
        let boxes = self
            .entries
            .iter()
            .flatten()
            .filter_map(|entry| Some((entry.slot?, entry.object.bounds)));
        let tree = Bvh::build_numbered(boxes.filter(|&(slot, _)| at_rest(self, slot))).map_err(
            |error| match error {
                bvh::Error::BadBox(slot) => Error::BadBounds(self.layout.objects[slot]),
                _ => Error::TooManyObjects { count: self.len(), limit: self.limit },
            },
        )?;
        self.placement = Placement::new(tree, self.layout.objects.len());
        for &slot in &self.changed {
            let bounds = self.shown_in(slot).map(|object| object.bounds);
            self.placement.update(slot, bounds.as_ref());
        }
        (self.build, self.wasted_tests, self.needs_rebuild) = (unique_id(), 0, false);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use glam::Vec3;

    use super::*;

    fn cube(x: f32) -> Object {
        Object::new(
            Aabb::new(Vec3::new(x, 0.0, 0.0), Vec3::new(x + 1.0, 1.0, 1.0)),
            Default::default(),
        )
    }

    fn row(count: u16) -> State {
        let mut state = State::new(100_000);
        for x in 0..count {
            state.insert(cube(x.into())).unwrap();
        }
        state.settle().unwrap();
        state
    }

    fn move_to(state: &mut State, id: u32, x: f32) {
        state.change(ObjectId(id), |entry| entry.object = cube(x)).unwrap();
    }

    #[test]
    fn only_changed_slots_are_reported_and_moving_objects_cause_no_rebuild() {
        let mut state = row(100);
        let build = state.build;
        for frame in 0..5000_u16 {
            move_to(&mut state, 7, 500.0);
            move_to(&mut state, 7, 200.0 + f32::from(frame));
            assert_eq!(state.settle().unwrap(), [7]);
        }
        assert_eq!((state.build, &state.placement.loose[..]), (build, &[7][..]));
        move_to(&mut state, 7, 7.0);
        state.settle().unwrap();
        assert!(state.placement.loose.is_empty(), "back in its leaf, it is in the tree again");
    }

    #[test]
    fn objects_at_rest_return_to_the_tree_while_moving_ones_stay_out() {
        let mut state = row(100);
        (0..50).for_each(|id| move_to(&mut state, id, 1000.0 + id as f32));
        for frame in 0..40_u16 {
            move_to(&mut state, 99, 300.0 + f32::from(frame));
            state.settle().unwrap();
        }
        assert_eq!(state.placement.loose, [99]);
        assert_eq!(state.placement.tree.leaf_count(0), 99);
    }

    #[test]
    fn adding_objects_one_by_one_lays_out_rarely() {
        let mut state = row(1);
        let mut layouts = std::collections::HashSet::new();
        for x in 0..3000_u16 {
            state.insert(cube(x.into())).unwrap();
            state.settle().unwrap();
            layouts.insert(state.layout.id);
        }
        assert!(layouts.len() <= 12, "{} layouts", layouts.len());
    }

    #[test]
    fn bad_input_is_refused_and_changes_nothing() {
        let mut state = State::new(32);
        for x in [f32::NAN, f32::INFINITY, 1e20] {
            assert_eq!(state.insert(cube(x)), Err(Error::BadBounds(0)));
        }
        assert_eq!(state.remove(ObjectId(0)), Err(Error::NoSuchObject(0)));
        (0..32).for_each(|id| assert_eq!(state.insert(cube(0.0)), Ok(ObjectId(id))));
        assert_eq!(state.insert(cube(0.0)), Err(Error::TooManyObjects { count: 33, limit: 32 }));
        state.remove(ObjectId(5)).unwrap();
        assert_eq!(state.insert(cube(0.0)), Ok(ObjectId(5)));
    }
}
