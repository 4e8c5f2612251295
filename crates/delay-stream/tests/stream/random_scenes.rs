use glam::{Quat, Vec4};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::*;

const SIZE: [u32; 2] = [61, 47];
const NEAR: f32 = 0.5;

/// From the origin along -z, with +y up and a field of view of 90 degrees.
pub(super) fn perspective(far: Option<f32>) -> Mat4 {
    let z = |far: f32| Vec4::new(0.0, 0.0, 1.0, far) * NEAR / (far - NEAR);
    Mat4::from_cols(Vec4::X, -Vec4::Y, far.map_or(Vec4::W * NEAR, z), -Vec4::Z).transpose()
}

/// The same view, 12 units across and from `NEAR` to 6 deep.
fn orthographic() -> Mat4 {
    let z = Vec4::new(0.0, 0.0, 1.0, 6.0) / (6.0 - NEAR);
    Mat4::from_cols(Vec4::X / 6.0, -Vec4::Y / 6.0, z, Vec4::W).transpose()
}

/// Instances of a triangle soup around the eye: cut by every plane, mirrored, double-sided.
struct Scene {
    vertices: Vec<Vec3>,
    indices: Vec<u32>,
    instances: Vec<(Affine3A, bool)>,
}

impl Scene {
    fn new(seed: u64) -> Self {
        let mut random = Pcg32::seed_from_u64(seed);
        let mut vector = || Vec3::from_array(random.random()) * 2.0 - 1.0;
        let vertices = (0..60).map(|_| vector()).collect();
        let instance = |index| {
            let (scale, rotation) = (vector() * 2.5, Quat::from_scaled_axis(vector() * 3.0));
            let place = vector() * 4.0 - Vec3::Z * 4.0;
            (Affine3A::from_scale_rotation_translation(scale, rotation, place), index % 3 == 0)
        };
        Self { vertices, indices: (0..60).collect(), instances: (0..30).map(instance).collect() }
    }

    fn stream(&self, view: Mat4) -> Stream<'_> {
        let objects = self.instances.iter().map(|&(transform, double_sided)| {
            object(transform, &self.vertices, &self.indices).double_sided(double_sided)
        });
        Stream::new(view, SIZE, objects).unwrap()
    }

    /// The object and the triangle that a ray meets first between `NEAR` and `far`, and where.
    fn trace(&self, eye: Vec3, ray: Vec3, far: f32) -> Option<((usize, usize), Vec3)> {
        let (mut nearest, mut hit) = (far, None);
        for (object, (transform, double_sided)) in self.instances.iter().enumerate() {
            // In the mesh's own space nothing is mirrored.
            let inverse = transform.inverse();
            let (from, along) = (inverse.transform_point3(eye), inverse.transform_vector3(ray));
            for (triangle, &[a, b, c]) in self.vertices.as_chunks().0.iter().enumerate() {
                let normal = (b - a).cross(c - a);
                let t = normal.dot(a - from) / normal.dot(along);
                let inside =
                    |(p, q): (Vec3, Vec3)| normal.dot((q - p).cross(from + along * t - p)) >= 0.0;
                if (NEAR..nearest).contains(&t)
                    && (*double_sided || normal.dot(along) < 0.0)
                    && [(a, b), (b, c), (c, a)].into_iter().all(inside)
                {
                    (nearest, hit) = (t, Some(((object, triangle), eye + ray * t)));
                }
            }
        }
        hit
    }
}

#[test]
fn the_image_is_what_rays_see() {
    let views =
        [(perspective(None), f32::MAX), (perspective(Some(5.0)), 5.0), (orthographic(), 6.0)];
    for (seed, (view, far)) in (0..9).zip(views.into_iter().cycle()) {
        let scene = Scene::new(seed);
        let stream = scene.stream(view);
        let mut wrong = 0;
        for (index, pixel) in (0..).zip(stream.image().pixels()) {
            let centre = |at: u32, side: u32| (2 * at + 1) as f32 / side as f32 - 1.0;
            let (x, y) = (centre(index % SIZE[0], SIZE[0]), -centre(index / SIZE[0], SIZE[1]));
            let hit = if view == orthographic() {
                scene.trace(Vec3::new(x, y, 0.0) * 6.0, Vec3::NEG_Z, far)
            } else {
                scene.trace(Vec3::ZERO, Vec3::new(x, y, -1.0), far)
            };
            wrong += u32::from(match (pixel, hit) {
                (Some(pixel), Some((source, point))) => {
                    (pixel.object, pixel.triangle) != source
                        || (pixel.depth - view.project_point3(point).z).abs() > 1e-3
                }
                _ => pixel.is_some() != hit.is_some(),
            });
        }
        // Snapping moves an edge by up to 1/512 of a pixel, across a few centres.
        assert!(wrong <= 14, "seed {seed}: {wrong} pixels");
        assert!(stream.counts().visible_pixels > 700, "seed {seed}: {stream:?}");
    }
}

#[test]
fn every_buffer_drops_polygons_and_leaves_the_same_image() {
    let views = [perspective(None), perspective(Some(5.0)), orthographic()];
    for (seed, view) in (0..24).zip(views.into_iter().cycle()) {
        let scene = Scene::new(seed);
        let stream = scene.stream(view);
        for buffer in buffers(&[1, 2, 7, 40, usize::MAX]).map(|buffer| buffer.seed(seed)) {
            assert_eq!(&stream.image_through(buffer), stream.image(), "{buffer:?}");
            let outcome = stream.simulate(buffer);
            assert!((0.0..=1.0).contains(&outcome.polygons_saved), "{outcome:?}");
            assert!((0.0..=1.0).contains(&outcome.hidden_pixels_saved), "{outcome:?}");
        }
        let mut shown: Vec<_> =
            stream.image().pixels().flatten().map(|pixel| (pixel.object, pixel.triangle)).collect();
        assert_eq!(shown.len() as u64, stream.counts().visible_pixels);
        shown.sort_unstable();
        shown.dedup();
        assert_eq!(shown.len() as u64, stream.counts().visible_polygons);
        for endless in buffers(&[usize::MAX]).map(|buffer| stream.simulate(buffer)) {
            assert_eq!(endless.drawn_polygons, shown.len() as u64);
            assert!(endless.polygons_saved > 0.0, "seed {seed} hides nothing");
        }
    }
}
