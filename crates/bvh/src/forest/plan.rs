//! Which treelets to rebuild next.
//!
//! A generation is rebuilt when it is worn, and is merged with smaller ones when they reach half
//! its size. So there are few generations, and an item takes part in few merges.

use std::collections::BTreeMap;

use super::{
    job::Job,
    stand::{REST_FRAMES, Stand},
    treelet::{Generation, Pace},
};

/// Moving items wear out their treelets once their steps add up to this share of the nodes' edges.
const WORN_AT_DRIFT: f32 = 0.25;
/// A job may start beside a running one of its pace that is this many times as large. So a long
/// job holds up no short one, and few run at once.
const OVERTAKING_RATIO: usize = 4;

#[derive(Default)]
struct Wear {
    items: usize,
    leaves: usize,
    drift: f32,
    edges: f32,
    has_moved_lately: bool,
}

impl Wear {
    fn is_worn(&self, pace: Pace) -> bool {
        let has_drifted = self.items > 2 && self.drift > WORN_AT_DRIFT * self.edges;
        2 * self.items < self.leaves
            || (pace == Pace::Moving && (has_drifted || !self.has_moved_lately))
    }
}

/// The generations of one pace that no job works on, the smallest first.
fn idle_generations(stand: &Stand, jobs: &[Job], pace: Pace) -> Vec<(Generation, Wear)> {
    let mut all = BTreeMap::<_, Wear>::new();
    for treelet in stand.treelets.iter().flatten().filter(|it| it.generation.pace == pace) {
        let wear = all.entry(treelet.generation).or_default();
        wear.items += treelet.items as usize;
        wear.leaves += treelet.nodes().len().div_ceil(2);
        wear.drift += treelet.drift;
        wear.edges += treelet.edges;
        wear.has_moved_lately |= stand.now.wrapping_sub(treelet.moved_at) < REST_FRAMES;
    }
    let mut idle: Vec<_> =
        all.into_iter().filter(|it| !jobs.iter().any(|job| job.works_on(it.0))).collect();
    idle.sort_by_key(|it| it.1.items);
    idle
}

pub(super) fn next_job(stand: &mut Stand, jobs: &[Job], pace: Pace) -> Option<Job> {
    let running = jobs.iter().filter(|job| job.pace == pace);
    let room = running.map(|job| job.size / OVERTAKING_RATIO).min().unwrap_or(usize::MAX);
    let takes_strays = pace == Pace::Moving && stand.strays.len() <= room;
    let strays = if takes_strays { std::mem::take(&mut stand.strays) } else { Vec::new() };

    let idle = idle_generations(stand, jobs, pace);
    let (mut smaller, mut merged) = (strays.len(), 0);
    for (count, (_, wear)) in (1..).zip(&idle) {
        if wear.items <= 2 * smaller && smaller + wear.items <= room {
            merged = count;
        }
        smaller += wear.items;
    }
    let (mut inputs, mut size) = (Vec::new(), strays.len());
    for (rank, (generation, wear)) in idle.iter().enumerate() {
        if rank < merged || (wear.is_worn(pace) && size + wear.items <= room) {
            inputs.push(*generation);
            size += wear.items;
        }
    }
    (size > 0).then(|| Job::new(stand, pace, inputs, strays, size))
}
