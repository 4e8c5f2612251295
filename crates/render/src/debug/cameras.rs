//! The overview's camera, and the shape of a frustum.

use cull::{Aabb, DepthMode};
use glam::{DMat4, DVec3, DVec4, Mat4, Vec3};
use scene::{Camera, Lens, Scene};

use crate::Shot;

/// A box around the scene and the eye, which is never a point.
fn surroundings(scene: &Scene, eye: Vec3) -> Aabb {
    let at_eye = Aabb::new(eye, eye);
    let all = scene.bounds().map_or(at_eye, |bounds| bounds.union(at_eye));
    if all.min == all.max { all.padded(1.0 + eye.length()) } else { all }
}

/// Looks straight down on the scene and on the eye of `culled`, with -Z at the top.
pub(super) fn from_above(scene: &Scene, culled: &Shot, size: [u32; 2]) -> Shot {
    let bounds = surroundings(scene, culled.eye);
    let (middle, extent) = (bounds.center().as_dvec3() + scene.origin(), bounds.size().as_dvec3());
    let height = extent.z.max(extent.x * f64::from(size[1]) / f64::from(size[0]));
    // The frustum's corners reach well above and below the scene.
    let reach = 8.0 * extent.length();
    let mut camera = Camera::new(middle + DVec3::Y * reach, middle);
    camera.lens = Lens::OrthoHeight(1.06 * height.max(0.01 * extent.y));
    (camera.near, camera.far) = (Some(0.0), Some(2.0 * reach));
    Shot::from_camera(scene, &camera, size)
}

/// Takes the box from (-1, -1, 0) to (1, 1, 1) to the frustum of `culled`, as `observer` sees it.
/// The frustum ends where the scene does.
pub(super) fn clip_from_frustum(scene: &Scene, culled: &Shot, observer: &Shot) -> Mat4 {
    let culled_from_world = culled.view.clip_from_world.as_dmat4();
    let near = f64::from(culled.view.depth == DepthMode::Reversed);
    let bounds = surroundings(scene, culled.eye);
    let depth_of = |corner: u32| {
        let upper = glam::BVec3::new(corner & 1 != 0, corner & 2 != 0, corner & 4 != 0);
        let position = Vec3::select(upper, bounds.max, bounds.min);
        let clip = culled_from_world * position.as_dvec3().extend(1.0);
        (clip.w > 0.0).then(|| (clip.z / clip.w).clamp(0.0, 1.0))
    };
    let farther = |a: f64, b: f64| if (a - near).abs() > (b - near).abs() { a } else { b };
    let far = (0..8).filter_map(depth_of).fold(near, farther);
    // Counting from the far end keeps the tiny depths there exact.
    let depths =
        DMat4::from_cols(DVec4::X, DVec4::Y, DVec4::Z * (near - far), DVec4::new(0., 0., far, 1.));
    (observer.view.clip_from_world.as_dmat4() * culled_from_world.inverse() * depths).as_mat4()
}
