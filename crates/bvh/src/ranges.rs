use std::{collections::BTreeMap, ops::Range};

/// Hands out runs of indices, the lowest that fit first.
#[derive(Debug, Default)]
pub struct Ranges {
    /// The start and end of each gap below `end`. No two touch.
    gaps: BTreeMap<u32, u32>,
    end: u32,
}

impl Ranges {
    /// No index from here on is taken.
    pub fn end(&self) -> u32 {
        self.end
    }

    /// Takes `len` indices in a row, and returns the first.
    pub fn take(&mut self, len: u32) -> u32 {
        let Some((&start, &end)) = self.gaps.iter().find(|(start, end)| **end - **start >= len)
        else {
            self.end += len;
            return self.end - len;
        };
        self.gaps.remove(&start);
        if start + len < end {
            self.gaps.insert(start + len, end);
        }
        start
    }

    /// Gives back indices that were taken.
    pub fn release(&mut self, Range { mut start, end }: Range<u32>) {
        if let Some((&before, _)) = self.gaps.range(..start).next_back().filter(|it| *it.1 == start)
        {
            self.gaps.remove(&before);
            start = before;
        }
        let end = self.gaps.remove(&end).unwrap_or(end);
        if end == self.end {
            self.end = start;
        } else {
            self.gaps.insert(start, end);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gaps_join_and_are_used_again() {
        let mut ranges = Ranges::default();
        assert_eq!([3, 4, 5, 6].map(|len| ranges.take(len)), [0, 3, 7, 12]);
        [0..3, 7..12, 3..7].into_iter().for_each(|run| ranges.release(run));
        assert_eq!([13, 10, 2].map(|len| ranges.take(len)), [18, 0, 10]);
        [12..18, 0..12, 18..31].into_iter().for_each(|run| ranges.release(run));
        assert_eq!(ranges.end(), 0);
    }
}
