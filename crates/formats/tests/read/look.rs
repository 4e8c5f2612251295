//! What one ray along the z axis sees of a scene, without lighting.

use glam::{DVec2, Vec2, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles};
use scene::{Alpha, Scene};

use crate::support::triangles_of;

pub const RED: [f32; 3] = [1.0, 0.0, 0.0];
pub const GREY: [f32; 3] = [0.55; 3];
/// The side of +Z.
pub const FRONT: f64 = 1.0;

/// The colour at `point` from the `side` of z, with texels taken as they are stored.
pub fn seen(scene: &Scene, point: DVec2, side: f64) -> Option<Vec3> {
    let mut layers = Vec::new();
    for instance in scene.instances() {
        let mesh = scene.meshes()[instance.mesh as usize];
        let material = &scene.materials()[mesh.material as usize];
        let indices = scene.indices()[mesh.first_index as usize..].chunks(3);
        let handed = f64::from(instance.transform.matrix3.determinant().signum());
        for (corners, indices) in triangles_of(scene, instance).into_iter().zip(indices) {
            let [a, b, c] = corners.map(|corner| corner.xy() - point);
            let areas = [b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)];
            let area: f64 = areas.iter().sum();
            let weights = areas.map(|part| part / area);
            let faces_away = area * side * handed < 0.0 && !material.double_sided;
            if faces_away || !weights.iter().all(|&weight| weight >= 0.0) {
                continue;
            }
            let mut color = Vec4::from(material.color);
            if let Some(texture) = material.texture.map(|index| &scene.textures()[index as usize]) {
                let uv = |corner: usize| {
                    scene.vertices()[(mesh.first_vertex + indices[corner]) as usize].uv
                };
                let uv: Vec2 =
                    (0..3).map(|corner| Vec2::from(uv(corner)) * weights[corner] as f32).sum();
                let [x, y] = [0, 1]
                    .map(|axis| (uv[axis].rem_euclid(1.0) * texture.size[axis] as f32) as u32);
                let texel: [u8; 4] = texture.rgba.as_chunks().0[(y * texture.size[0] + x) as usize];
                color *= Vec4::from(texel.map(f32::from)) / 255.0;
            }
            let alpha = if material.alpha == Alpha::Blend { color.w } else { 1.0 };
            layers.push((corners[0].z * side, color.xyz(), alpha));
        }
    }
    layers.sort_by(|a, b| a.0.total_cmp(&b.0));
    let over = |behind: Option<Vec3>, (_, color, alpha)| {
        Some(behind.unwrap_or_default().lerp(color, alpha))
    };
    layers.into_iter().fold(None, over)
}

#[track_caller]
pub fn assert_seen(scene: &Scene, point: DVec2, color: [f32; 3]) {
    let seen = seen(scene, point, FRONT);
    assert!(seen.is_some_and(|seen| seen.abs_diff_eq(color.into(), 0.01)), "{seen:?} at {point}");
}
