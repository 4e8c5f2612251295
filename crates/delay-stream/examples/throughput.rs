//! Times every strategy at three buffer sizes on a hard stream: 300,000 triangles from back to
//! front, so that nearly all of them pass the depth test.

use std::time::Instant;

use bvh::Aabb;
use delay_stream::{Buffer, Error, Object, Strategy, Stream};
use glam::{Affine3A, Mat4, Vec2};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

const TRIANGLES: u32 = 300_000;

fn main() -> Result<(), Error> {
    let mut random = Pcg32::seed_from_u64(0);
    let mut point = || Vec2::from_array(random.random()) * 2.0 - 1.0;
    let mut vertices = Vec::new();
    for triangle in 1..=TRIANGLES {
        let (centre, depth) = (point(), triangle as f32 / TRIANGLES as f32);
        vertices.extend((0..3).map(|_| (centre + point() * 0.05).extend(depth)));
    }
    let indices: Vec<_> = (0..3 * TRIANGLES).collect();
    let bounds = Aabb::around(vertices.iter().copied());
    let object = Object::new(bounds, Affine3A::IDENTITY, &vertices, &indices).double_sided(true);
    let sizes = |&strategy| [40, 200, 1000].map(|size| Buffer::new(strategy, size));
    let buffers = Strategy::ALL.iter().flat_map(sizes).collect::<Result<Vec<_>, _>>()?;

    let start = Instant::now();
    let stream = Stream::new(Mat4::IDENTITY, [1024, 768], [object])?;
    println!("stream: {:.2?} for {:?}", start.elapsed(), stream.counts());

    let start = Instant::now();
    let best = buffers.iter().map(|&it| stream.simulate(it).polygons_saved).fold(0.0, f64::max);
    println!("simulations: {:.2?}; the best saves {:.1}%", start.elapsed(), 100.0 * best);

    let start = Instant::now();
    for buffer in buffers {
        assert_eq!(&stream.image_through(buffer), stream.image(), "{buffer:?}");
    }
    println!("images: {:.2?}; all are the same", start.elapsed());
    Ok(())
}
