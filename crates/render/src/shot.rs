use cull::{DepthMode, View};
use glam::Vec3;
use scene::{Animation, Camera, CameraPath, Scene};

/// What one frame shows.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Shot {
    /// The projection.
    pub view: View,
    /// The camera's place in the world, for shading.
    pub eye: Vec3,
    /// The time at which to pose what moves, unless the scene rests.
    pub time: Option<f64>,
    /// What plays.
    pub animation: Animation,
}

impl Shot {
    /// A shot in which nothing moves.
    pub fn new(view: View, eye: Vec3) -> Self {
        Self { view, eye, time: None, animation: Animation::Rest }
    }

    /// What a camera sees in an image of `size`.
    pub fn from_camera(scene: &Scene, camera: &Camera, size: [u32; 2]) -> Self {
        let aspect = f64::from(size[0].max(1)) / f64::from(size[1].max(1));
        let view = View::new(camera.clip_from_world(scene, aspect), DepthMode::Reversed);
        Self::new(view, (camera.eye - scene.origin()).as_vec3())
    }

    /// Poses the scene as it is at `time` seconds along a path, whatever the camera.
    pub fn during(self, path: &CameraPath, time: f64) -> Self {
        Self { time: path.animated().then_some(time), animation: path.animation(), ..self }
    }

    /// What a path shows at `time` seconds.
    pub fn on(scene: &Scene, path: &CameraPath, time: f64, size: [u32; 2]) -> Self {
        Self::from_camera(scene, &path.at(time), size).during(path, time)
    }

    /// `frames` shots, evenly spaced over a path.
    pub fn along(scene: &Scene, path: &CameraPath, frames: u32, size: [u32; 2]) -> Vec<Self> {
        path.times(frames).map(|time| Self::on(scene, path, time, size)).collect()
    }
}
