#![doc = include_str!("../README.md")]

mod buffer;
mod clip;
mod counts;
mod early_culling;
mod error;
mod image;
mod object;
mod raster;
mod sequence;
mod strategy;
mod stream;

pub use buffer::Buffer;
pub use counts::{Counts, Outcome};
pub use error::Error;
pub use image::{Image, Pixel};
pub use object::Object;
pub use strategy::Strategy;
pub use stream::Stream;
