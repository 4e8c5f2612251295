//! Which item is in which leaf of which treelet.

use std::ops::Range;

use super::treelet::{Generation, Pace, Treelet};
use crate::{Aabb, Bvh, Node, Pages, Ranges};

/// An item that has not moved for this many frames counts as still again.
pub(super) const REST_FRAMES: u32 = 300;
const NO_TREELET: u32 = u32::MAX;

#[derive(Debug, Clone, Copy)]
pub(super) struct Member {
    pub(super) bounds: Aabb,
    /// `NO_TREELET` until it is first planted.
    treelet: u32,
    leaf: u32,
    /// `None` while it counts as still.
    moved_at: Option<u32>,
}

impl Member {
    /// Its pace, after it has had the chance to come to rest.
    pub(super) fn review_pace(&mut self, now: u32) -> Pace {
        self.moved_at = self.moved_at.filter(|&then| now.wrapping_sub(then) < REST_FRAMES);
        self.pace()
    }

    pub(super) fn pace(&self) -> Pace {
        if self.moved_at.is_some() { Pace::Moving } else { Pace::Still }
    }

    pub(super) fn leaf(&self) -> Option<u32> {
        (self.treelet != NO_TREELET).then_some(self.leaf)
    }
}

/// What a copy of a forest's nodes needs to catch up.
#[derive(Debug, Default)]
pub struct Changes {
    /// The new treelets; see [`super::Forest::treelet`].
    pub planted: Vec<u32>,
    /// The leaves that fell vacant. No new treelet overlaps them.
    pub vacated: Vec<u32>,
}

#[derive(Debug, Default)]
pub(super) struct Stand {
    pub(super) members: Pages<Option<Member>>,
    pub(super) treelets: Vec<Option<Treelet>>,
    free_treelets: Vec<u32>,
    pub(super) nodes: Ranges,
    /// The nodes of treelets that fell empty. They are not used again in the same frame.
    felled: Vec<Range<u32>>,
    /// The items that have begun to move, and are still among still ones.
    pub(super) strays: Vec<u32>,
    pub(super) max_leaves: u32,
    pub(super) now: u32,
    changes: Changes,
}

impl Stand {
    pub(super) fn member(&self, item: u32) -> Option<&Member> {
        self.members.get(item)?.as_ref()
    }

    pub(super) fn treelet(&self, index: u32) -> Option<&Treelet> {
        self.treelets.get(index as usize)?.as_ref()
    }

    pub(super) fn treelet_of(&self, item: u32) -> Option<&Treelet> {
        self.treelet(self.member(item)?.treelet)
    }

    pub(super) fn insert(&mut self, item: u32, bounds: Aabb) {
        *self.members.at(item) =
            Some(Member { bounds, treelet: NO_TREELET, leaf: 0, moved_at: None });
    }

    pub(super) fn remove(&mut self, item: u32) {
        if let Some(member) = self.members.get_mut(item).and_then(Option::take) {
            self.vacate(member);
        }
    }

    pub(super) fn touch(&mut self, item: u32) {
        let index = self.member(item).map_or(NO_TREELET, |member| member.treelet);
        if let Some(Some(treelet)) = self.treelets.get_mut(index as usize) {
            treelet.edits += 1;
        }
    }

    /// Returns the item's leaf.
    #[inline]
    pub(super) fn move_to(&mut self, item: u32, bounds: Aabb) -> Option<u32> {
        let member = self.members.get_mut(item)?.as_mut()?;
        let before = std::mem::replace(&mut member.bounds, bounds);
        let treelet = self.treelets.get_mut(member.treelet as usize)?.as_mut()?;
        let step =
            ((bounds.min - before.min).abs() + (bounds.max - before.max).abs()).element_sum();
        if step > 0.0 {
            treelet.drift += 0.5 * step;
            treelet.edits += 1;
            treelet.moved_at = self.now;
            if member.moved_at.replace(self.now).is_none() && treelet.generation.pace == Pace::Still
            {
                self.strays.push(item);
            }
        }
        Some(member.leaf)
    }

    /// Builds treelets over items, none of which comes twice, and takes them from their old leaves.
    pub(super) fn plant(&mut self, items: &[u32], generation: Generation, threads: usize) {
        let boxes = items.iter().filter_map(|&item| Some((item, self.member(item)?.bounds)));
        let tree = Bvh::build_unchecked(boxes, threads);
        for top in tree.cut(self.max_leaves) {
            let root = self.nodes.take(tree.subtree_end(top) - top);
            let treelet = Treelet::new(&tree, top, root, generation, self.now);
            let index = self.free_treelets.pop().unwrap_or_else(|| {
                self.treelets.push(None);
                self.treelets.len() as u32 - 1
            });
            for (leaf, item) in (root..).zip(treelet.nodes().iter().map(Node::item)) {
                item.into_iter().for_each(|item| self.rehome(item, index, leaf, generation.pace));
            }
            self.treelets[index as usize] = Some(treelet);
            self.changes.planted.push(index);
        }
    }

    fn rehome(&mut self, item: u32, treelet: u32, leaf: u32, pace: Pace) {
        let Some(Some(member)) = self.members.get_mut(item) else { return };
        let before = std::mem::replace(member, Member { treelet, leaf, ..*member });
        if pace == Pace::Still && before.pace() == Pace::Moving {
            self.strays.push(item);
        }
        self.vacate(before);
    }

    fn vacate(&mut self, member: Member) {
        let Some(place) = self.treelets.get_mut(member.treelet as usize) else { return };
        let Some(treelet) = place else { return };
        treelet.vacate(member.leaf);
        self.changes.vacated.push(member.leaf);
        if treelet.items == 0 {
            self.felled.push(treelet.range());
            self.free_treelets.push(member.treelet);
            *place = None;
        }
    }

    /// Drops all treelets and builds new ones, without gaps between them.
    pub(super) fn replant(&mut self, threads: usize) {
        let (members, max_leaves) = (std::mem::take(&mut self.members), self.max_leaves);
        *self = Self { members, max_leaves, now: self.now, ..Self::default() };
        let mut piles = [Pace::Still, Pace::Moving].map(|pace| (pace, Vec::new()));
        let items: Vec<_> =
            self.members.iter().filter(|it| it.1.is_some()).map(|it| it.0).collect();
        for item in items {
            if let Some(member) = self.members.at(item) {
                member.treelet = NO_TREELET;
                piles[member.review_pace(self.now) as usize].1.push(item);
            }
        }
        for (pace, items) in piles {
            self.plant(&items, Generation::new(pace), threads);
        }
    }

    pub(super) fn end_frame(&mut self) -> Changes {
        self.felled.drain(..).for_each(|range| self.nodes.release(range));
        self.now = self.now.wrapping_add(1);
        std::mem::take(&mut self.changes)
    }
}
