/// What one frame drew and what it took.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// The objects drawn.
    pub drawn_objects: u64,
    /// Their triangles, if they are triangle lists.
    pub drawn_triangles: u64,
    /// The device memory that the culler holds, without the world's.
    pub bytes: u64,
    /// The method's own counts, such as `groups` or `queries`.
    pub counters: Vec<(&'static str, u64)>,
}

impl Stats {
    /// One of [`Stats::counters`], if the method has it.
    pub fn counter(&self, name: &str) -> Option<u64> {
        self.counters.iter().find(|(known, _)| *known == name).map(|&(_, count)| count)
    }

    pub(crate) fn add(&mut self, name: &'static str, count: u64) {
        match self.counters.iter_mut().find(|(known, _)| *known == name) {
            Some((_, total)) => *total += count,
            None => self.counters.push((name, count)),
        }
    }
}
