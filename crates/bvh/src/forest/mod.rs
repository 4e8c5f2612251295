//! A hierarchy that follows a changing set of boxes, at a small cost in every frame.

mod job;
mod plan;
mod stand;
mod treelet;

use job::{Job, PLANTING_COST};
pub use stand::Changes;
use stand::Stand;
pub use treelet::Treelet;
use treelet::{Generation, Pace, next_serial};

use crate::Aabb;

/// A frame may spend on jobs what planting this many items costs.
const ITEMS_PER_FRAME: usize = 3072;
/// A busy frame may spend more: that of one item for this many moves, and of this many for each
/// arrival.
const MOVES_PER_ITEM: usize = 32;
const ITEMS_PER_ARRIVAL: usize = 2;

/// Small trees over numbered boxes, in one array of nodes.
///
/// The forest decides which item is in which leaf. Whoever keeps a copy of the nodes refits their
/// boxes. New items get a treelet of their own; treelets that are small or worn are rebuilt over
/// the following frames. All boxes given must be valid.
#[derive(Debug)]
pub struct Forest {
    stand: Stand,
    jobs: Vec<Job>,
    /// What jobs have spent beyond their allowance.
    debt: usize,
    arrivals: Vec<u32>,
    moves: usize,
    len: usize,
    node_count: u32,
    node_limit: u32,
    threads: usize,
    build_id: u64,
    shape_id: u64,
    roots: Vec<u32>,
    typical_size: f32,
    rough_bounds: Aabb,
}

impl Forest {
    /// An empty forest. `node_limit` is at least twice the most items. Only a whole build uses more
    /// than the caller's thread.
    pub fn new(max_leaves: u32, node_limit: u32, threads: usize) -> Self {
        let mut stand = Stand::default();
        stand.max_leaves = max_leaves.max(1);
        Self {
            stand,
            jobs: Vec::new(),
            debt: 0,
            arrivals: Vec::new(),
            moves: 0,
            len: 0,
            node_count: 0,
            node_limit,
            threads,
            build_id: next_serial(),
            shape_id: next_serial(),
            roots: Vec::new(),
            typical_size: 0.0,
            rough_bounds: Aabb::EMPTY,
        }
    }

    /// Removes all items.
    pub fn clear(&mut self) {
        *self = Self::new(self.stand.max_leaves, self.node_limit, self.threads);
    }

    /// Adds an item, or replaces it. It has a leaf after the next [`Forest::settle`].
    pub fn insert(&mut self, item: u32, bounds: Aabb) {
        self.remove(item);
        self.stand.insert(item, bounds);
        self.arrivals.push(item);
        self.len += 1;
    }

    /// Removes an item, if it is there.
    pub fn remove(&mut self, item: u32) {
        self.len -= usize::from(self.stand.member(item).is_some());
        self.stand.remove(item);
    }

    /// Gives an item a new box, and returns its leaf, which stays the same.
    #[inline]
    pub fn move_to(&mut self, item: u32, bounds: Aabb) -> Option<u32> {
        self.moves += 1;
        self.stand.move_to(item, bounds)
    }

    /// Counts some other change to an item among its treelet's [`Treelet::edits`].
    pub fn touch(&mut self, item: u32) {
        self.stand.touch(item);
    }

    /// Ends a frame: gives new items their leaves, and if `tidies`, rebuilds a little. After a
    /// change of [`Forest::build_id`], a copy takes all nodes and not the changes.
    pub fn settle(&mut self, tidies: bool) -> Changes {
        if tidies {
            self.tidy();
        }
        let mut arrivals = std::mem::take(&mut self.arrivals);
        arrivals.sort_unstable();
        arrivals.dedup();
        self.stand.plant(&arrivals, Generation::new(Pace::Still), 1);
        let end = self.stand.nodes.end();
        if end > self.node_limit {
            self.rebuild();
            return Changes::default();
        }
        if end > self.node_count {
            self.node_count = (end + (end / 4).max(1024)).min(self.node_limit);
        }
        // While nothing takes the strays, those that were removed would pile up.
        if self.stand.strays.len() > 2 * self.len {
            let mut strays = std::mem::take(&mut self.stand.strays);
            strays.sort_unstable();
            strays.dedup();
            strays.retain(|&item| self.stand.member(item).is_some());
            self.stand.strays = strays;
        }
        self.end_frame()
    }

    /// Ends a frame by building everything anew.
    pub fn rebuild(&mut self) {
        (self.jobs, self.arrivals, self.debt) = (Vec::new(), Vec::new(), 0);
        self.stand.replant(self.threads);
        (self.node_count, self.build_id) = (self.stand.nodes.end(), next_serial());
        self.end_frame();
    }

    /// Brings the boxes of the forest's own nodes up to date.
    pub fn refit(&mut self) {
        let Stand { treelets, members, .. } = &mut self.stand;
        for treelet in treelets.iter_mut().flatten().filter(|it| it.edits > 0) {
            treelet.refit(|item| Some(members.get(item)?.as_ref()?.bounds));
        }
    }

    fn tidy(&mut self) {
        for pace in [Pace::Still, Pace::Moving] {
            let job = plan::next_job(&mut self.stand, &self.jobs, pace);
            self.jobs.extend(job);
        }
        let busy = self.moves / MOVES_PER_ITEM + self.arrivals.len() * ITEMS_PER_ARRIVAL;
        let allowance = ITEMS_PER_FRAME.max(busy) * PLANTING_COST;
        while let Some(job) = self.jobs.first_mut().filter(|_| self.debt < allowance) {
            self.debt += job.step(&mut self.stand);
            self.jobs.rotate_left(1);
            self.jobs.retain(|job| !job.is_done());
        }
        self.debt = self.debt.saturating_sub(allowance);
    }

    fn end_frame(&mut self) -> Changes {
        let changes = self.stand.end_frame();
        self.moves = 0;
        if !changes.planted.is_empty() || self.treelets().count() != self.roots.len() {
            self.shape_id = next_serial();
            self.roots = self.treelets().map(Treelet::root).collect();
            let mut sizes: Vec<_> = self.treelets().map(|it| (it.typical_size, it.items)).collect();
            sizes.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut smaller = 0;
            let median = sizes.iter().find(|it| {
                smaller += it.1 as usize;
                2 * smaller > self.len
            });
            self.typical_size = median.map_or(0.0, |it| it.0);
            let tops = self.treelets().map(|it| it.nodes()[0].bounds());
            self.rough_bounds = tops.fold(Aabb::EMPTY, Aabb::union);
        }
        changes
    }

    /// The treelets, none of which is empty.
    pub fn treelets(&self) -> impl Iterator<Item = &Treelet> + Clone {
        self.stand.treelets.iter().flatten()
    }

    /// A treelet that the last [`Changes`] name.
    pub fn treelet(&self, index: u32) -> Option<&Treelet> {
        self.stand.treelet(index)
    }

    /// The treelets' roots, as of the last frame's end.
    pub fn roots(&self) -> &[u32] {
        &self.roots
    }

    /// An item's leaf.
    pub fn leaf_of(&self, item: u32) -> Option<u32> {
        self.stand.member(item)?.leaf()
    }

    /// Every node's index is below this. It grows in large steps, and only a whole build lowers it.
    pub fn node_count(&self) -> u32 {
        self.node_count
    }

    /// Differs between any two whole builds.
    pub fn build_id(&self) -> u64 {
        self.build_id
    }

    /// Changes whenever a treelet comes or goes.
    pub fn shape_id(&self) -> u64 {
        self.shape_id
    }

    /// About the median diagonal of the boxes.
    pub fn typical_size(&self) -> f32 {
        self.typical_size
    }

    /// A box around the items as they were when a treelet last came or went.
    pub fn rough_bounds(&self) -> Aabb {
        self.rough_bounds
    }
}
