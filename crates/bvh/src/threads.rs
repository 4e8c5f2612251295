use std::{
    sync::{
        Mutex,
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    },
    thread,
};

/// An allowance of threads for one build. None outlives it.
pub(crate) struct Threads {
    spare: AtomicUsize,
}

impl Threads {
    /// The caller's thread is one of `count`.
    pub(crate) fn new(count: usize) -> Self {
        Self { spare: AtomicUsize::new(count.saturating_sub(1)) }
    }

    /// Runs both, at the same time if a thread is spare.
    pub(crate) fn join(&self, first: impl FnOnce(), second: impl FnOnce() + Send) {
        if self.spare.fetch_update(Relaxed, Relaxed, |spare| spare.checked_sub(1)).is_err() {
            first();
            return second();
        }
        let (second, one_is_done) = (Mutex::new(Some(second)), AtomicBool::new(false));
        let finish = || self.spare.fetch_add((!one_is_done.swap(true, Relaxed)).into(), Relaxed);
        let run_second = || {
            if let Some(second) = second.lock().ok().and_then(|mut it| it.take()) {
                second();
                finish();
            }
        };
        thread::scope(|scope| {
            let spawned = thread::Builder::new().spawn_scoped(scope, run_second);
            first();
            finish();
            if spawned.is_err() {
                run_second();
            }
        });
    }
}
