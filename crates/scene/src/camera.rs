use glam::DVec3;

/// How a camera projects.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Lens {
    /// Perspective, with this vertical field of view in degrees.
    Fov(f64),
    /// Orthographic, showing this height.
    OrthoHeight(f64),
}

/// A viewpoint, in the scene's own coordinates.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// Where it stands.
    pub eye: DVec3,
    /// What it looks at.
    pub target: DVec3,
    /// Which way is up in the picture.
    pub up: DVec3,
    /// How it projects.
    pub lens: Lens,
    /// The distance to the near plane; without it, one that suits the scene.
    pub near: Option<f64>,
    /// The distance to the far plane; without it, nothing is too far.
    pub far: Option<f64>,
}

impl Camera {
    /// An upright camera with a field of view of 60 degrees.
    pub fn new(eye: DVec3, target: DVec3) -> Self {
        Self { eye, target, up: DVec3::Y, lens: Lens::Fov(60.0), near: None, far: None }
    }
}
