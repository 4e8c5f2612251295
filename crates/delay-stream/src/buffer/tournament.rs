use super::count_step;

/// A key for each position, at first zero. Changing one takes O(log k) steps, and the position of
/// the least is always at hand.
pub(super) struct Tournament {
    /// Node `i` holds the lesser key and position of nodes `2i` and `2i + 1`. The second half are
    /// the leaves.
    nodes: Vec<(u64, usize)>,
}

impl Tournament {
    pub(super) fn new(positions: usize) -> Self {
        let mut nodes = vec![(0, 0); positions];
        nodes.extend((0..positions).map(|position| (0, position)));
        let mut tournament = Self { nodes };
        (1..positions).rev().for_each(|node| tournament.play(node));
        tournament
    }

    /// The least key and its position; among equals, the first position.
    pub(super) fn least(&self) -> (u64, usize) {
        self.nodes[1]
    }

    pub(super) fn set(&mut self, position: usize, key: u64) {
        let mut node = self.nodes.len() / 2 + position;
        self.nodes[node].0 = key;
        while node > 1 {
            node /= 2;
            self.play(node);
        }
    }

    fn play(&mut self, node: usize) {
        count_step();
        self.nodes[node] = self.nodes[2 * node].min(self.nodes[2 * node + 1]);
    }
}
