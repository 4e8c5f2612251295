use glam::{DMat4, DVec3, DVec4, Mat4};

use crate::Scene;

/// The range of lengths that a single-precision projection can hold with room to spare.
const SHORTEST: f64 = 1e-15;
const LONGEST: f64 = 1e15;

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

    /// From the world (the scene's coordinates minus [`Scene::origin`]) to Vulkan's clip space,
    /// with y down and reversed depth: 1 at the near plane, 0 at the far plane or at infinity.
    /// `aspect` is width over height. The matrix is finite and invertible for every camera that a
    /// [`crate::CameraPath`] gives.
    pub fn clip_from_world(&self, scene: &Scene, aspect: f64) -> Mat4 {
        let aspect = if aspect.is_normal() && aspect > 0.0 { aspect } else { 1.0 };
        let eye = self.eye - scene.origin();
        let [right, up, forward] = self.axes();
        let along = |axis: DVec3| axis.extend(-axis.dot(eye));
        let distance = along(forward);
        let (near, far) = self.depth_range(scene, eye, forward);
        let (half_height, z, w) = match self.lens {
            Lens::Fov(degrees) => {
                let finite = |far: f64| (DVec4::W * far - distance) * (near / (far - near));
                let z = self.far.map_or(DVec4::W * near, |_| finite(far));
                ((degrees.to_radians() / 2.0).tan(), z, distance)
            }
            Lens::OrthoHeight(height) => {
                (height / 2.0, (DVec4::W * far - distance) / (far - near), DVec4::W)
            }
        };
        let (x, y) = (along(right) / (half_height * aspect), along(-up) / half_height);
        DMat4::from_cols(x, y, z, w).transpose().as_mat4()
    }

    /// Unit vectors to the picture's right, to its top and into it.
    pub(crate) fn axes(&self) -> [DVec3; 3] {
        let forward = (self.target - self.eye).normalize_or(DVec3::NEG_Z);
        // Looking straight along `up` leaves the roll open: put north at the top, as on a map.
        let right = [self.up.normalize_or_zero(), DVec3::NEG_Z, DVec3::Y]
            .map(|up| forward.cross(up))
            .into_iter()
            .find(|right| right.length() > 1e-9)
            .map_or(DVec3::X, DVec3::normalize);
        [right, right.cross(forward), forward]
    }

    /// The distances to the near plane and to a far plane that is given or holds the scene.
    fn depth_range(&self, scene: &Scene, eye: DVec3, forward: DVec3) -> (f64, f64) {
        let focus = self.eye.distance(self.target);
        let (middle, diagonal) = match scene.bounds() {
            Some(bounds) if bounds.min != bounds.max => {
                let (min, max) = (bounds.min.as_dvec3(), bounds.max.as_dvec3());
                (forward.dot(min.midpoint(max) - eye), min.distance(max))
            }
            _ => (focus, focus),
        };
        // Single precision cannot tell apart planes that are closer than this.
        let resolution = (eye.length() * 1e-6).max(SHORTEST);
        // Reversed depth keeps its precision however close the near plane is.
        let close = (diagonal * 1e-5).min(focus * 1e-2).max(resolution);
        // Three times the scene's radius leaves room for objects that move.
        let reach = 1.5 * diagonal;
        let fitted = match self.lens {
            Lens::Fov(_) => close,
            Lens::OrthoHeight(_) => close.max(middle - reach),
        };
        let near = self.near.unwrap_or(self.far.map_or(fitted, |far| fitted.min(far * 0.5)));
        let far = self.far.unwrap_or((middle + reach).max(near + diagonal));
        (near, far.max(near * (1.0 + 1e-6) + resolution))
    }

    /// Says what is wrong with the camera, in the words of a path file.
    pub(crate) fn check(&self) -> Result<(), String> {
        for (name, vector) in [("eye", self.eye), ("target", self.target), ("up", self.up)] {
            for value in vector.to_array() {
                check_range(name, value, -LONGEST, LONGEST)?;
            }
        }
        if self.eye.distance(self.target) < SHORTEST {
            return Err("`eye` and `target` are the same point".into());
        }
        if self.up.length() < SHORTEST {
            return Err("`up` has no length".into());
        }
        let nearest = match self.lens {
            Lens::Fov(degrees) => check_range("fov", degrees, 0.001, 179.9).map(|()| SHORTEST),
            Lens::OrthoHeight(height) => {
                check_range("ortho_height", height, SHORTEST, LONGEST).map(|()| 0.0)
            }
        }?;
        self.near.map_or(Ok(()), |near| check_range("near", near, nearest, LONGEST))?;
        self.far.map_or(Ok(()), |far| check_range("far", far, SHORTEST, LONGEST))?;
        match (self.near, self.far) {
            (Some(near), Some(far)) if near >= far => {
                Err(format!("`near` ({near:?}) must be less than `far` ({far:?})"))
            }
            _ => Ok(()),
        }
    }
}

pub(crate) fn check_range(name: &str, value: f64, min: f64, max: f64) -> Result<(), String> {
    if (min..=max).contains(&value) {
        return Ok(());
    }
    let plain = |bound: f64| match bound.abs() {
        0.0 | 1e-4..1e6 => format!("{bound}"),
        _ => format!("{bound:e}"),
    };
    Err(format!("`{name}` must be from {} to {}, not {value:?}", plain(min), plain(max)))
}
