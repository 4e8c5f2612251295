use std::{fmt, time::Instant};

/// Milliseconds by the wall clock, and those for which this thread ran. They differ on a busy
/// machine.
#[derive(Clone, Copy, Default)]
pub struct Time {
    pub wall: f64,
    pub running: f64,
}

impl Time {
    pub fn of<T>(work: impl FnOnce() -> T) -> (Self, T) {
        let (start, before) = (Instant::now(), running_ms());
        let result = work();
        (Self { wall: start.elapsed().as_secs_f64() * 1e3, running: running_ms() - before }, result)
    }

    pub fn with(self, other: Self, combine: fn(f64, f64) -> f64) -> Self {
        Self { wall: combine(self.wall, other.wall), running: combine(self.running, other.running) }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { wall: self.wall * factor, running: self.running * factor }
    }

    pub fn percent_of(self, whole: Self) -> Self {
        self.with(whole, |part, whole| 100.0 * part / whole)
    }

    pub fn mean(all: &[Self]) -> Self {
        let sum = all.iter().fold(Self::default(), |sum, &it| sum.with(it, |a, b| a + b));
        sum.times(1.0 / all.len() as f64)
    }

    pub fn worst(all: &[Self]) -> Self {
        all.iter().fold(Self::default(), |worst, &it| worst.with(it, f64::max))
    }
}

impl fmt::Display for Time {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:.2} [{:.2}]", self.wall, self.running)
    }
}

#[cfg(unix)]
fn running_ms() -> f64 {
    // SAFETY: zero is a valid `timespec`, and the call writes nothing else.
    let now = unsafe {
        let mut now = std::mem::zeroed();
        libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut now);
        now
    };
    now.tv_sec as f64 * 1e3 + now.tv_nsec as f64 * 1e-6
}

#[cfg(not(unix))]
fn running_ms() -> f64 {
    f64::NAN
}
