use crate::error::{Result, fail};

const ALLOWANCE: u64 = 128 << 20;
const EXPANSION: u64 = 1000;

/// Ties what a model unpacks to the size of its files. Compression, and data that is referred to
/// many times, could otherwise make a few bytes ask for any amount of memory and time.
#[derive(Debug)]
pub(crate) struct Budget {
    left: u64,
}

impl Budget {
    pub fn new(file_bytes: u64) -> Self {
        let mut budget = Self { left: ALLOWANCE };
        budget.earn(file_bytes);
        budget
    }

    /// Takes account of one more file.
    pub fn earn(&mut self, file_bytes: u64) {
        self.left = self.left.saturating_add(file_bytes.saturating_mul(EXPANSION));
    }

    pub fn left(&self) -> u64 {
        self.left
    }

    /// Pays for `count` items of `size` bytes, before they are made.
    pub fn spend(&mut self, count: usize, size: usize) -> Result<()> {
        let Some(left) = self.left.checked_sub((count as u64).saturating_mul(size as u64)) else {
            fail!(
                "the model unpacks to more than its size can hold: the limit is {} MiB plus \
                 {EXPANSION} times the size of its files",
                ALLOWANCE >> 20
            );
        };
        self.left = left;
        Ok(())
    }
}
