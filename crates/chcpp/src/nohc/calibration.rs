use std::fmt;

/// The times of the paper's Table 2 on one device, in nanoseconds. They decide which queries
/// [`crate::Nohc`] issues, and never what the picture shows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Calibration {
    /// Setting up the draw of one object in a multidraw.
    pub draw_setup: f32,
    /// One triangle.
    pub triangle: f32,
    /// One shaded fragment.
    pub fragment: f32,
    /// Setting up one query between draws, with both changes of state.
    pub query_setup: f32,
    /// One fragment of a query's box.
    pub query_fragment: f32,
    /// From issuing a query on an idle device to having its result.
    pub query_latency: f32,
    /// What a query adds to a draw that it surrounds.
    pub query_overhead: f32,
}

impl Calibration {
    /// The paper's N_q: with so many queries unanswered, the first should have finished.
    pub(super) fn parallel_queries(&self) -> usize {
        let quickest = self.query_setup.min(self.query_overhead + self.draw_setup);
        ((self.query_latency / quickest).ceil() as usize).saturating_add(1)
    }

    /// Each time with the name of its counter, which is in picoseconds.
    pub(crate) fn counters(&self) -> [(&'static str, f32); 7] {
        [
            ("draw_setup_ps", self.draw_setup),
            ("triangle_ps", self.triangle),
            ("fragment_ps", self.fragment),
            ("query_setup_ps", self.query_setup),
            ("query_fragment_ps", self.query_fragment),
            ("query_latency_ps", self.query_latency),
            ("query_overhead_ps", self.query_overhead),
        ]
    }
}

/// One line for each time.
impl fmt::Display for Calibration {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.counters().iter().try_for_each(|(name, time)| {
            writeln!(out, "{:<14} {time:>12.3} ns", name.trim_end_matches("_ps"))
        })
    }
}
