use glam::{Mat4, Vec3, Vec4};

use crate::Aabb;

/// The six planes of a Vulkan clip volume (`-w <= x, y <= w` and `0 <= z <= w`) in world space.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frustum {
    planes: [Vec4; 6],
}

impl Frustum {
    /// The frustum of any projection, with forward or reversed depth. A plane at infinity keeps
    /// everything.
    pub fn new(clip_from_world: Mat4) -> Self {
        let rows = clip_from_world.as_dmat4().transpose();
        let (x, y, z, w) = (rows.x_axis, rows.y_axis, rows.z_axis, rows.w_axis);
        let planes = [w + x, w - x, w + y, w - y, z, w - z].map(|plane| {
            let unit = (plane / plane.truncate().length()).as_vec4();
            if unit.is_finite() { unit } else { Vec4::W }
        });
        Self { planes }
    }

    /// Unit normals that point inward, with their offsets: the four sides, then `z = 0`, `z = w`.
    pub fn planes(&self) -> [Vec4; 6] {
        self.planes
    }

    /// False only if `bounds` lies wholly outside one plane.
    pub fn may_see(&self, bounds: &Aabb) -> bool {
        self.planes.iter().all(|plane| {
            let normal = plane.truncate();
            let innermost = Vec3::select(normal.cmpge(Vec3::ZERO), bounds.max, bounds.min);
            normal.dot(innermost) + plane.w >= 0.0
        })
    }
}
