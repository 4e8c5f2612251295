const TOTAL: u64 = 10_000;

/// The stretch of the caller's progress bar that belongs to one step.
#[derive(Clone, Copy)]
pub(crate) struct Progress<'a> {
    callback: &'a (dyn Fn(u64, u64) + Sync),
    start: u64,
    end: u64,
}

impl<'a> Progress<'a> {
    pub fn new(callback: &'a (dyn Fn(u64, u64) + Sync)) -> Self {
        Self { callback, start: 0, end: TOTAL }
    }

    pub fn halves(self) -> (Self, Self) {
        let middle = self.start.midpoint(self.end);
        (Self { end: middle, ..self }, Self { start: middle, ..self })
    }

    /// Reports that `done` of this step's `total` is done.
    pub fn report(self, done: u64, total: u64) {
        let length = self.end - self.start;
        let part = (length * done.min(total)).checked_div(total).unwrap_or(length);
        (self.callback)(self.start + part, TOTAL);
    }
}
