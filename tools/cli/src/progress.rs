use indicatif::{ProgressBar, ProgressStyle};

/// A bar on standard error, shown only on a terminal and removed on drop.
pub struct Progress(ProgressBar);

impl Progress {
    pub fn new(label: &str, steps: usize) -> Self {
        let style = ProgressStyle::with_template("{msg} [{bar:30}] {percent}%, {eta} left");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        let bar = ProgressBar::new(steps as u64)
            .with_style(style)
            .with_message(crate::output::plain(label));
        if steps > 0 {
            bar.tick();
        }
        Self(bar)
    }

    pub fn step(&self) {
        self.0.inc(1);
    }

    pub fn set(&self, done: u64, total: u64) {
        self.0.set_length(total);
        self.0.set_position(done);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
