use glam::{Affine3A, DMat3, DQuat, DVec3, Mat3, Quat, Vec3};

use crate::Aabb;

/// A box that may be turned. Around a turned object it is much tighter than an [`Aabb`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct OrientedBox {
    center: Vec3,
    half_size: Vec3,
    // Not a `Quat`, whose alignment would add a third to the size.
    rotation: [f32; 4],
}

impl OrientedBox {
    /// A box around `local` after any affine transform. Like [`Aabb::transformed`], it also holds
    /// every point that a GPU computes in single precision.
    pub fn new(local: &Aabb, transform: &Affine3A) -> Self {
        let (exact, aligned) = (transform.as_daffine3(), local.transformed(transform));
        let (low, high) = (local.min.as_dvec3(), local.max.as_dvec3());
        let edges = [0, 1, 2].map(|axis| exact.matrix3.col(axis) * (high[axis] - low[axis]) * 0.5);
        let frame = frame_along(edges);
        let half_size: DVec3 = edges.iter().map(|&edge| (frame.transpose() * edge).abs()).sum();
        let magnitude = exact.matrix3.abs() * low.abs().max(high.abs()) + exact.translation.abs();
        let rounding = 8.0 * f64::from(f32::EPSILON) * magnitude.length();
        let turned = Self {
            center: exact.transform_point3(low.midpoint(high)).as_vec3(),
            half_size: (half_size + rounding).as_vec3(),
            rotation: DQuat::from_mat3(&frame).as_quat().into(),
        };
        // A box that was not turned, or was sheared much, is better off aligned.
        let is_tighter =
            Aabb::new(-turned.half_size, turned.half_size).surface_area() < aligned.surface_area();
        if is_tighter || !aligned.is_valid() { turned } else { aligned.into() }
    }

    /// [`OrientedBox::new`] for those without our version of `glam`. The transform is a 4x4 matrix,
    /// given by columns.
    pub fn from_columns(local: &Aabb, transform: &[f32; 16]) -> Self {
        Self::new(local, &Affine3A::from_mat4(glam::Mat4::from_cols_array(transform)))
    }

    /// The middle of the box.
    pub fn center(&self) -> Vec3 {
        self.center
    }

    /// Half of each edge length.
    pub fn half_size(&self) -> Vec3 {
        self.half_size
    }

    /// From the box's axes to the world's.
    pub fn rotation(&self) -> Quat {
        Quat::from_array(self.rotation)
    }

    /// The axis-aligned box around this one.
    pub fn bounds(&self) -> Aabb {
        let reach = Mat3::from_quat(self.rotation()).abs() * self.half_size;
        let reach = reach + 2.0 * f32::EPSILON * (reach + self.center.abs());
        Aabb::new(self.center - reach, self.center + reach)
    }
}

impl From<Aabb> for OrientedBox {
    fn from(bounds: Aabb) -> Self {
        let center = bounds.center();
        let half_size = (bounds.max - center).max(center - bounds.min) * (1.0 + f32::EPSILON);
        Self { center, half_size, rotation: Quat::IDENTITY.into() }
    }
}

/// Right-handed unit axes along the longest edges, of which any may be zero.
fn frame_along(mut edges: [DVec3; 3]) -> DMat3 {
    edges.sort_by(|a, b| b.length_squared().total_cmp(&a.length_squared()));
    let x = edges[0].try_normalize().unwrap_or(DVec3::X);
    let across = x.cross(edges[1].normalize_or_zero());
    let z = if across.length_squared() > 1e-8 {
        across.normalize()
    } else {
        x.any_orthonormal_vector()
    };
    DMat3::from_cols(x, z.cross(x), z)
}
