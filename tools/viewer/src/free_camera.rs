//! The camera that the user steers.

use glam::{DQuat, DVec2, DVec3};
use scene::{Camera, Lens};

const RADIANS_PER_POINT: f64 = 0.004;
/// Flying across the scene takes this long at first.
const CROSSING_SECONDS: f64 = 40.0;
/// The wheel doubles speed or distance in this many points.
const POINTS_PER_DOUBLING: f64 = 160.0;
/// The gaze stays this far from the vertical, in radians, where turning would become a roll.
const POLE: f64 = 0.01;
/// Speed and distance stay within these shares of the scene's size.
const SHARES: (f64, f64) = (1e-5, 100.0);

/// One frame's keys and mouse.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Steering {
    /// Seconds of travel to the right, up and forward.
    pub(crate) travel: DVec3,
    /// Drags in points, with y down.
    pub(crate) turn: DVec2,
    pub(crate) pan: DVec2,
    pub(crate) wheel: f64,
}

pub(crate) struct FreeCamera {
    pub(crate) camera: Camera,
    pub(crate) orbits: bool,
    /// In the scene's units a second.
    pub(crate) speed: f64,
    scene_size: f64,
}

impl FreeCamera {
    pub(crate) fn new(camera: Camera, scene_size: f64) -> Self {
        Self { camera, orbits: false, speed: scene_size / CROSSING_SECONDS, scene_size }
    }

    /// Returns whether the camera moved.
    pub(crate) fn steer(&mut self, steering: &Steering) -> bool {
        let before = self.camera;
        if steering.wheel != 0.0 {
            self.roll_wheel((steering.wheel / POINTS_PER_DOUBLING).exp2());
        }
        if steering.turn != DVec2::ZERO {
            self.turn(steering.turn * RADIANS_PER_POINT);
        }
        let ([right, top, forward], camera) = (self.axes(), &mut self.camera);
        let reach = if self.orbits { camera.eye.distance(camera.target) } else { 4.0 * self.speed };
        let (travel, pan) = (steering.travel * self.speed, steering.pan * reach * 0.0015);
        let up = camera.up.normalize();
        let step = right * (travel.x - pan.x) + up * travel.y + top * pan.y + forward * travel.z;
        camera.eye += step;
        camera.target += step;
        *camera != before
    }

    fn axes(&self) -> [DVec3; 3] {
        let forward = (self.camera.target - self.camera.eye).normalize_or(DVec3::NEG_Z);
        let right = forward.cross(self.camera.up).normalize_or(DVec3::X);
        [right, right.cross(forward), forward]
    }

    fn roll_wheel(&mut self, factor: f64) {
        let limit =
            |length: f64| length.clamp(SHARES.0 * self.scene_size, SHARES.1 * self.scene_size);
        let (forward, camera) = (self.axes()[2], &mut self.camera);
        match camera.lens {
            Lens::OrthoHeight(height) => camera.lens = Lens::OrthoHeight(limit(height / factor)),
            _ if self.orbits => {
                let distance = limit(camera.eye.distance(camera.target) / factor);
                camera.eye = camera.target - forward * distance;
            }
            _ => self.speed = limit(self.speed * factor),
        }
    }

    fn turn(&mut self, angles: DVec2) {
        let ([right, _, forward], camera) = (self.axes(), &mut self.camera);
        let up = camera.up.normalize();
        let from_top = forward.angle_between(up);
        let down = (from_top + angles.y).clamp(POLE, std::f64::consts::PI - POLE) - from_top;
        let turn = DQuat::from_axis_angle(up, -angles.x) * DQuat::from_axis_angle(right, -down);
        let gaze = turn * (camera.target - camera.eye);
        if self.orbits {
            camera.eye = camera.target - gaze;
        } else {
            camera.target = camera.eye + gaze;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steered(orbits: bool, scene_size: f64, steering: Steering) -> Camera {
        let mut free = FreeCamera::new(Camera::new(DVec3::Z, DVec3::ZERO), scene_size);
        free.orbits = orbits;
        assert_eq!(free.steer(&steering), steering != Steering::default());
        free.camera
    }

    #[test]
    fn speed_follows_the_scene() {
        for size in [1e-3, 1.0, 1e5] {
            let travel = DVec3::Z * CROSSING_SECONDS;
            let eye = steered(false, size, Steering { travel, ..Steering::default() }).eye;
            assert!((1.0 - eye.z - size).abs() < 1e-9 * size);
            assert_eq!(steered(false, size, Steering::default()).eye, DVec3::Z);
        }
    }

    #[test]
    fn flying_turns_about_the_eye_and_orbiting_about_the_target() {
        let turn = DVec2::X * std::f64::consts::FRAC_PI_2 / RADIANS_PER_POINT;
        let [flown, orbited] =
            [false, true].map(|it| steered(it, 1.0, Steering { turn, ..Steering::default() }));
        assert!(flown.eye == DVec3::Z && flown.target.abs_diff_eq(DVec3::Z + DVec3::X, 1e-9));
        assert!(orbited.target == DVec3::ZERO && orbited.eye.abs_diff_eq(-DVec3::X, 1e-9));
    }

    #[test]
    fn the_camera_neither_flips_over_nor_reaches_its_target() {
        let wild = Steering { turn: DVec2::Y * 1e6, wheel: 1e9, ..Steering::default() };
        let eye = steered(true, 1.0, wild).eye;
        assert!(eye.y > 0.0 && eye.z > 0.0 && (eye.length() - SHARES.0).abs() < 1e-12, "{eye}");
    }
}
