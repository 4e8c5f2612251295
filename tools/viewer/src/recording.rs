//! A camera path that is being flown.

use scene::{Camera, CameraPath, Key};

/// Cameras move linearly between keys, so more would only make the file longer.
const SECONDS_PER_KEY: f64 = 0.1;

pub(crate) struct Recording {
    keys: Vec<Key>,
}

impl Recording {
    pub(crate) fn new(camera: Camera) -> Self {
        Self { keys: vec![Key::new(0.0, camera)] }
    }

    pub(crate) fn seconds(&self) -> f64 {
        self.keys.last().map_or(0.0, |key| key.time)
    }

    /// Adds where the camera is, `seconds` after the last call.
    pub(crate) fn add(&mut self, seconds: f64, camera: Camera) {
        let key = Key::new(self.seconds() + seconds, camera);
        if let [.., earlier, last] = &self.keys[..] {
            let stands_still = earlier.camera == last.camera && last.camera == camera;
            if stands_still || last.time - earlier.time < SECONDS_PER_KEY {
                self.keys.pop();
            }
        }
        self.keys.push(key);
    }

    pub(crate) fn path(&self) -> Result<CameraPath, scene::Error> {
        CameraPath::from_keys(self.keys.iter().copied())
    }
}

#[cfg(test)]
mod tests {
    use glam::DVec3;

    use super::*;

    #[test]
    fn a_pause_costs_two_keys_and_the_flight_is_kept() {
        let at = |x: f64| Camera::new(DVec3::new(x, 0.0, 1.0), DVec3::ZERO);
        let mut recording = Recording::new(at(0.0));
        (1..=6400).for_each(|frame| recording.add(1.0 / 64.0, at(f64::from(frame.min(64)))));
        let path = recording.path().unwrap();
        assert!(path.keys().len() <= 12, "{}", path.keys().len());
        assert_eq!((path.end(), path.at(50.0)), (100.0, at(64.0)));
        assert!((path.at(0.5).eye.x - 32.0).abs() < 1e-9);
    }
}
