//! Paths that are made to fit any scene.

use std::f64::consts::TAU;

use glam::DVec3;

use super::{CameraPath, Key};
use crate::{Animation, Camera, Scene, random::Random};

const SECONDS: f64 = 10.0;

impl CameraPath {
    /// Circles the scene once in ten seconds, from above, with all of it in view.
    pub fn orbit(scene: &Scene) -> Self {
        const STEPS: u32 = 72;
        let survey = Survey::new(scene);
        survey.path((0..=STEPS).map(|step| {
            let share = f64::from(step) / f64::from(STEPS);
            Key::new(
                share * SECONDS,
                Camera::new(survey.outside(0.6 + share * TAU, 0.45), survey.centre),
            )
        }))
    }

    /// Flies in from outside, crosses the scene at the height of most of its objects, and turns
    /// to look back from the other side, in ten seconds.
    pub fn through(scene: &Scene) -> Self {
        let survey = Survey::new(scene);
        let middle = survey.centre.with_y(survey.eye_level);
        // Even a wall is crossed, not skimmed.
        let half = survey.half_size.max(DVec3::splat(0.3 * survey.radius));
        let (ahead, aside) = (half * DVec3::new(0.8, 0.0, -1.0), half * DVec3::new(1.0, 0.0, 0.8));
        let key = |share: f64, progress: f64, gaze: DVec3| {
            let eye = middle + ahead * progress;
            Key::new(share * SECONDS, Camera::new(eye, eye + gaze))
        };
        let back = survey.centre - (middle + ahead * 1.5);
        survey.path([
            key(0.0, -1.5, survey.centre - (middle - ahead * 1.5)),
            key(0.15, -0.8, ahead),
            key(0.4, -0.2, ahead + aside * 0.4),
            key(0.6, 0.3, ahead - aside * 0.4),
            key(0.8, 0.7, -aside),
            key(1.0, 1.5, back),
        ])
    }

    /// Cuts between 21 seeded viewpoints in ten seconds: one in four outside, the others among the
    /// objects, and in a wide, low scene near the ground.
    pub fn jumps(scene: &Scene) -> Self {
        let survey = Survey::new(scene);
        let mut random = Random::new(0, &[]);
        survey.path((0..=20).map(|jump| {
            let time = f64::from(jump) / 20.0 * SECONDS;
            let mut between = |low, high| f64::from(random.between(low, high));
            let heading = between(0.0, 1.0) * TAU;
            if jump % 4 == 3 {
                let eye = survey.outside(heading, between(0.05, 0.9));
                return Key::cut(time, Camera::new(eye, survey.centre));
            }
            let gaze = direction(heading, between(-0.25, 0.15));
            let step_back = between(0.4, 1.5);
            let (centre, size) = random.pick(&survey.objects);
            let mut eye = centre - gaze * size.min(survey.radius) * step_back;
            if survey.half_size.y < 0.1 * survey.radius {
                eye.y = survey.eye_level;
            } else if random.chance(0.5) {
                // Stepping back from the walls of a room leads out of it.
                let room = survey.half_size * 0.8;
                eye = eye.clamp(survey.centre - room, survey.centre + room);
            }
            Key::cut(time, Camera::new(eye, eye + gaze * survey.radius))
        }))
    }
}

/// The measures of a scene that paths are fitted to, in the world's coordinates.
struct Survey {
    origin: DVec3,
    centre: DVec3,
    half_size: DVec3,
    /// Never zero.
    radius: f64,
    /// The centres and diagonals of some objects; never empty.
    objects: Vec<(DVec3, f64)>,
    eye_level: f64,
}

impl Survey {
    fn new(scene: &Scene) -> Self {
        let measure = |bounds: bvh::Aabb| {
            (bounds.center().as_dvec3(), bounds.max.as_dvec3() - bounds.min.as_dvec3())
        };
        let (centre, size) = scene.bounds().map_or((DVec3::ZERO, DVec3::ONE), measure);
        let smallest = ((centre + scene.origin()).length() * 1e-13).max(1e-12);
        let radius = if size == DVec3::ZERO { 1.0 } else { size.length() / 2.0 }.max(smallest);
        let instances = scene.instances();
        let mut random = Random::new(1, &[]);
        let mut objects: Vec<_> = (0..instances.len().min(1) * 255)
            .map(|_| random.pick(instances))
            .map(|it| measure(scene.meshes()[it.mesh as usize].bounds.transformed(&it.transform)))
            .map(|(centre, size)| (centre, size.length()))
            .collect();
        if objects.is_empty() {
            objects.push((centre, radius));
        }
        let median = |of: fn(&(DVec3, f64)) -> f64| {
            let mut values: Vec<f64> = objects.iter().map(of).collect();
            *values.select_nth_unstable_by(objects.len() / 2, f64::total_cmp).1
        };
        let (height, typical) = (median(|object| object.0.y), median(|object| object.1));
        // From within its own plane a flat scene cannot be seen, nor a terrain from underneath.
        let lowest = centre.y - size.y / 2.0 + 0.15 * typical;
        let eye_level = height.max(lowest);
        Self { origin: scene.origin(), centre, half_size: size / 2.0, radius, objects, eye_level }
    }

    /// A point from which the default field of view holds the whole scene.
    fn outside(&self, heading: f64, elevation: f64) -> DVec3 {
        self.centre + direction(heading, elevation) * self.radius * 2.05
    }

    /// Moves keys from the world into the scene's own coordinates.
    fn path(&self, keys: impl IntoIterator<Item = Key>) -> CameraPath {
        let place = |key: Key| {
            let (eye, target) = (key.camera.eye + self.origin, key.camera.target + self.origin);
            Key { camera: Camera::new(eye, target), ..key }
        };
        CameraPath { keys: keys.into_iter().map(place).collect(), animation: Animation::Rest }
    }
}

fn direction(heading: f64, elevation: f64) -> DVec3 {
    DVec3::new(heading.sin() * elevation.cos(), elevation.sin(), heading.cos() * elevation.cos())
}
