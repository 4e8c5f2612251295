//! Delay streams, after Frahling and Krokowski, "Online Occlusion Culling": a buffer holds back
//! polygons on their way to the screen, so that those which a later polygon hides are never drawn.
//! The buffer would be part of a GPU; this crate simulates it on the CPU and counts what it saves.
//!
//! Make a view's [`Stream`] once, from borrowed [`Object`]s, then pass it through any number of
//! [`Buffer`]s. Each [`Outcome`] holds the result in both of the paper's cost models.
//!
//! ```
//! use bvh::Aabb;
//! use delay_stream::{Buffer, Object, Strategy, Stream};
//! use glam::{Affine3A, Mat4, Vec3};
//!
//! // With this matrix positions are in clip space: y points down and a greater z is nearer.
//! let clip_from_world = Mat4::IDENTITY;
//! let triangle = |z| [Vec3::new(-1.0, -1.0, z), Vec3::new(-1.0, 1.0, z), Vec3::new(1.0, 1.0, z)];
//! let vertices = [triangle(0.25), triangle(0.75)].concat();
//! let bounds = Aabb::around(vertices.iter().copied());
//! let object = Object::new(bounds, Affine3A::IDENTITY, &vertices, &[0, 1, 2, 3, 4, 5]);
//!
//! let stream = Stream::new(clip_from_world, [64, 48], [object])?;
//! assert_eq!(stream.counts().depth_complexity(), 2.0);
//! for &strategy in Strategy::ALL {
//!     let buffer = Buffer::new(strategy, 40)?;
//!     let outcome = stream.simulate(buffer);
//!     assert_eq!((outcome.polygons_saved, outcome.hidden_pixels_saved), (0.5, 1.0));
//!     assert_eq!(&stream.image_through(buffer), stream.image());
//! }
//! # Ok::<(), delay_stream::Error>(())
//! ```

mod buffer;
mod clip;
mod counts;
mod error;
mod image;
mod object;
mod raster;
mod sequence;
mod standard_tests;
mod strategy;
mod stream;

pub use buffer::Buffer;
pub use counts::{Counts, Outcome};
pub use error::Error;
pub use image::{Image, Pixel};
pub use object::Object;
pub use strategy::Strategy;
pub use stream::Stream;
