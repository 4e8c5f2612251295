//! The public API, on geometry.

mod bad_input;
mod known_answers;
mod random_scenes;

use bvh::Aabb;
use delay_stream::{Buffer, Object, Strategy, Stream};
use glam::{Affine3A, Mat4, Vec3};

const QUAD: &[u32] = &[0, 1, 2, 2, 3, 0];

fn object<'a>(transform: Affine3A, vertices: &'a [Vec3], indices: &'a [u32]) -> Object<'a> {
    let bounds = Aabb::around(vertices.iter().copied()).transformed(&transform);
    Object::new(bounds, transform, vertices, indices)
}

/// A front-facing rectangle of the screen's full height, in clip space.
fn strip(left: f32, right: f32, depth: f32) -> [Vec3; 4] {
    [(left, -1.0), (left, 1.0), (right, 1.0), (right, -1.0)].map(|(x, y)| Vec3::new(x, y, depth))
}

/// The stream of one object in clip space, whose triangles therefore keep their order.
fn in_order<'a>(size: [u32; 2], vertices: &'a [Vec3], indices: &'a [u32]) -> Stream<'a> {
    Stream::new(Mat4::IDENTITY, size, [object(Affine3A::IDENTITY, vertices, indices)]).unwrap()
}

/// Every strategy at each size.
fn buffers(sizes: &[usize]) -> impl Iterator<Item = Buffer> {
    let all = |&size| Strategy::ALL.iter().map(move |&strategy| Buffer::new(strategy, size));
    sizes.iter().flat_map(all).map(Result::unwrap)
}
