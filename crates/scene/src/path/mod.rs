//! Camera paths: keys over time, and the cameras between them.

mod automatic;
mod file;

use std::f64::consts::PI;

use glam::{DQuat, FloatExt};

use crate::{Animation, Camera, Error, Lens, camera::check_range};

/// A camera at a moment. It deserializes from a `[[key]]` table of a path file.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Key {
    /// In seconds.
    pub time: f64,
    /// The camera at that time.
    pub camera: Camera,
    /// Whether the key before is held until this one, instead of moving towards it.
    pub cut: bool,
}

impl Key {
    /// A key that the camera moves towards.
    pub fn new(time: f64, camera: Camera) -> Self {
        Self { time, camera, cut: false }
    }

    /// A key that the camera jumps to.
    pub fn cut(time: f64, camera: Camera) -> Self {
        Self { time, camera, cut: true }
    }

    fn check(&self) -> Result<(), String> {
        check_range("time", self.time, -1e12, 1e12)?;
        self.camera.check()
    }
}

/// At least one sound key, in order of time.
#[derive(Debug, Clone, PartialEq)]
pub struct CameraPath {
    keys: Vec<Key>,
    animation: Animation,
}

impl CameraPath {
    /// A path along which the scene rests. The error names the first bad key, counted from one.
    pub fn from_keys(keys: impl IntoIterator<Item = Key>) -> Result<Self, Error> {
        let keys: Vec<Key> = keys.into_iter().collect();
        if keys.is_empty() {
            return Err(Error::Invalid("a camera path needs at least one `key`".into()));
        }
        let mut latest = f64::NEG_INFINITY;
        for (number, key) in (1..).zip(&keys) {
            let refuse = |cause| Error::Invalid(format!("key {number}: {cause}"));
            key.check().map_err(refuse)?;
            if key.time < latest {
                return Err(refuse(format!("`time` goes back from {latest} to {}", key.time)));
            }
            latest = key.time;
        }
        Ok(Self { keys, animation: Animation::Rest })
    }

    /// Sets what plays along the path.
    #[must_use]
    pub fn animate(self, animation: impl Into<Animation>) -> Self {
        Self { animation: animation.into(), ..self }
    }

    /// What plays along the path.
    pub fn animation(&self) -> Animation {
        self.animation
    }

    /// Whether anything does.
    pub fn animated(&self) -> bool {
        self.animation != Animation::Rest
    }

    /// The keys.
    pub fn keys(&self) -> &[Key] {
        &self.keys
    }

    /// The time of the first key, in seconds.
    pub fn start(&self) -> f64 {
        self.keys[0].time
    }

    /// The time of the last key, in seconds.
    pub fn end(&self) -> f64 {
        self.keys[self.keys.len() - 1].time
    }

    /// `frames` evenly spaced times, from the first key to the last. One frame is the first key.
    pub fn times(&self, frames: u32) -> impl Iterator<Item = f64> + use<> {
        let (start, end) = (self.start(), self.end());
        (0..frames).map(move |frame| match frame {
            0 => start,
            _ if frame == frames - 1 => end,
            // Dividing last makes a frame that is meant to fall on a cut do so exactly.
            _ => start + (end - start) * f64::from(frame) / f64::from(frames - 1),
        })
    }

    /// The camera at `time` seconds. Before the first key and after the last it stands still.
    pub fn at(&self, time: f64) -> Camera {
        let passed = self.keys.partition_point(|key| key.time <= time);
        if passed == 0 || time == self.start() {
            return self.keys[0].camera;
        }
        let from = &self.keys[passed - 1];
        match self.keys.get(passed) {
            Some(to) if !to.cut && time > from.time => {
                between(&from.camera, &to.camera, (time - from.time) / (to.time - from.time))
            }
            _ => from.camera,
        }
    }
}

/// Moves every value linearly, except where that would give no camera at all.
fn between(from: &Camera, to: &Camera, share: f64) -> Camera {
    // Written as a step from `from`, so that what does not change stays the same to the last bit.
    let eye = from.eye + (to.eye - from.eye) * share;
    let mut target = from.target + (to.target - from.target) * share;
    let (gaze, last_gaze) = (from.target - from.eye, to.target - to.eye);
    if (gaze.normalize() + last_gaze.normalize()).length() < 1e-6 {
        // The eye would pass through the target: turn round instead.
        let [_, up, forward] = from.axes();
        let length = gaze.length().lerp(last_gaze.length(), share);
        target = eye + DQuat::from_axis_angle(up, PI * share) * forward * length;
    }
    let up = from.up + (to.up - from.up) * share;
    let mut camera = Camera { eye, target, up, ..*from };
    let mix = |from: f64, to: f64| from + (to - from) * share;
    let plane = |from: Option<f64>, to: Option<f64>| from.map(|at| mix(at, to.unwrap_or(at)));
    let lens = match (from.lens, to.lens) {
        (Lens::Fov(from), Lens::Fov(to)) => Some(Lens::Fov(mix(from, to))),
        (Lens::OrthoHeight(from), Lens::OrthoHeight(to)) => Some(Lens::OrthoHeight(mix(from, to))),
        _ => None,
    };
    if let Some(lens) = lens {
        (camera.lens, camera.near, camera.far) =
            (lens, plane(from.near, to.near), plane(from.far, to.far));
    }
    let only_moved = Camera { eye, target, ..*from };
    [camera, only_moved].into_iter().find(|camera| camera.check().is_ok()).unwrap_or(*from)
}
