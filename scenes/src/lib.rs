#![doc = include_str!("../README.md")]

mod error;
mod open;
mod recipe;
mod sample;
mod stage;

pub use error::Error;
pub use open::{OpenOptions, open};
pub use sample::{Sample, samples};
pub use stage::Stage;
