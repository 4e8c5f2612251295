//! Projections of every kind, built without the scene crate's camera.

use cull::{DepthMode, View};
use glam::{DMat4, DVec2, DVec3, DVec4, Vec3, dvec4};
use render::Shot;

#[derive(Debug, Clone, Copy)]
pub struct Lens {
    /// The tangent of half the vertical angle; with `parallel`, half the height.
    pub half_height: f64,
    pub parallel: bool,
    pub near: f64,
    /// May be infinite unless `parallel`.
    pub far: f64,
    pub depth: DepthMode,
    /// Moves the picture, in normalized device coordinates: asymmetry, or jitter.
    pub shift: DVec2,
    /// Leans the near plane, as a mirror's view does.
    pub lean: f64,
    pub flipped: bool,
    pub aspect: f64,
}

pub const LENS: Lens = Lens {
    half_height: 0.5,
    parallel: false,
    near: 0.1,
    far: f64::INFINITY,
    depth: DepthMode::Reversed,
    shift: DVec2::ZERO,
    lean: 0.0,
    flipped: false,
    aspect: 1.5,
};

impl Lens {
    /// From the origin along -z.
    pub fn ahead(&self) -> Shot {
        self.shot(Vec3::ZERO, Vec3::NEG_Z)
    }

    pub fn shot(&self, eye: Vec3, direction: Vec3) -> Shot {
        let back = -direction.as_dvec3().normalize();
        let right = DVec3::Y.cross(back).try_normalize().unwrap_or(DVec3::X);
        let axes = [right, back.cross(right), back].map(|axis| axis.extend(0.0));
        let view =
            DMat4::from_cols(axes[0], axes[1], axes[2], eye.as_dvec3().extend(1.0)).inverse();
        Shot::new(
            View::new((self.projection() * view).as_mat4(), self.depth).flipped(self.flipped),
            eye,
        )
    }

    fn projection(&self) -> DMat4 {
        let Self { near, far, .. } = *self;
        let w = if self.parallel { DVec4::W } else { -DVec4::Z };
        let reach = if self.parallel { far - near } else { 1.0 - near / far };
        let forward = dvec4(self.lean, 0.0, -1.0, -near) / reach;
        let z = if self.depth == DepthMode::Forward { forward } else { w - forward };
        let x = DVec4::X / (self.half_height * self.aspect) + self.shift.x * w;
        let y = DVec4::Y / if self.flipped { self.half_height } else { -self.half_height }
            + self.shift.y * w;
        DMat4::from_cols(x, y, z, w).transpose()
    }
}
