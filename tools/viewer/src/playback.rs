//! The scene's camera paths, and a place on one of them.

use std::path::Path;

use render::Shot;
use scene::{Camera, CameraPath};
use scenes::Stage;

const STEP_SECONDS: f64 = 1.0 / 30.0;

/// The paths of a scene, one of which plays.
pub struct Playback {
    paths: Vec<(String, CameraPath)>,
    chosen: usize,
    time: f64,
    pub(crate) is_playing: bool,
    /// The times of the frames still to draw, last first, when their number is given.
    script: Option<Vec<f64>>,
}

impl Playback {
    /// Plays the path that `spec` names: in a loop by the clock, or once in `frames` frames.
    pub fn new(
        stage: &Stage,
        spec: Option<&Path>,
        frames: Option<u32>,
    ) -> Result<Self, scenes::Error> {
        let first = stage.path(spec)?;
        let script = frames.map(|frames| first.1.times(frames).collect::<Vec<_>>());
        let script = script.map(|times| times.into_iter().rev().collect());
        let names = stage.path_names();
        let paths =
            names.iter().map(|name| stage.path(Some(name.as_ref()))).collect::<Result<_, _>>()?;
        let mut playback = Self { paths, chosen: 0, time: 0.0, is_playing: true, script };
        let known = names.iter().position(|name| *name == first.0);
        let index = known.unwrap_or_else(|| playback.add(first.0, first.1));
        playback.choose(index);
        Ok(playback)
    }

    /// Returns the path's index.
    pub(crate) fn add(&mut self, name: String, path: CameraPath) -> usize {
        self.paths.push((name, path));
        self.paths.len() - 1
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.paths.iter().map(|(name, _)| name.as_str())
    }

    pub(crate) fn chosen(&self) -> (usize, &str) {
        (self.chosen, &self.paths[self.chosen].0)
    }

    /// Goes to the start of a path. After the last comes the first.
    pub(crate) fn choose(&mut self, index: usize) {
        self.chosen = index % self.paths.len();
        self.seek(0.0);
    }

    /// The seconds since the path's start, and its length.
    pub(crate) fn progress(&self) -> (f64, f64) {
        (self.time - self.path().start(), self.path().end() - self.path().start())
    }

    pub(crate) fn seek(&mut self, share: f64) {
        self.time = self.path().start() + share * self.progress().1;
    }

    pub(crate) fn step(&mut self, steps: f64) {
        self.time =
            (self.time + steps * STEP_SECONDS).clamp(self.path().start(), self.path().end());
    }

    /// Moves on by one frame that took `seconds`.
    pub(crate) fn advance(&mut self, seconds: f64) {
        let (passed, length) = self.progress();
        if let Some(script) = &mut self.script {
            self.time = script.pop().unwrap_or(self.time);
        } else if self.is_playing && length > 0.0 {
            self.time = self.path().start() + (passed + seconds) % length;
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        self.script.as_ref().is_some_and(Vec::is_empty)
    }

    pub(crate) fn camera(&self) -> Camera {
        self.path().at(self.time)
    }

    /// The shot with the scene as it is at this place on the path.
    pub(crate) fn pose(&self, shot: Shot) -> Shot {
        shot.during(self.path(), self.time)
    }

    fn path(&self) -> &CameraPath {
        &self.paths[self.chosen].1
    }
}
